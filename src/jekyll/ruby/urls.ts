// Percent-encoding and the joining of URLs, with Jekyll's results.
import { type Data, isNil, toText } from "./values.ts";

function percentEncode(text: string, unsafe: RegExp): string {
  return text.replace(unsafe, (run) => Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"));
}

export function percentDecode(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

export const escapePath = (path: string): string => percentEncode(path, /[^\w\-.~!$&'()*+,;=:@/]+/g);
export const escapeForm = (text: string): string => percentEncode(text, /[^\w\-.~* ]+/g).replaceAll(" ", "+");
export const escapeUri = (uri: string): string => percentEncode(percentDecode(uri), /[^\w\-.~!$&'()*+,;=:@/?#[\]]+/g);
export const isAbsoluteUrl = (url: string): boolean => /^[a-z][a-z\d+.-]*:/i.test(url);

const withLeadingSlash = (path: string): string => (path === "" || path.startsWith("/") ? path : `/${path}`);

export function relativeUrl(config: Readonly<Data>, url: string): string {
  if (isAbsoluteUrl(url)) return url;
  return normalize(withLeadingSlash(toText(config.baseurl).replace(/\/$/, "")) + withLeadingSlash(url));
}

export function absoluteUrl(config: Readonly<Data>, url: string): string {
  if (isAbsoluteUrl(url)) return url;
  return isNil(config.url) ? relativeUrl(config, url) : normalize(toText(config.url) + relativeUrl(config, url));
}

function normalize(url: string): string {
  const [, origin = "", path = "", rest = ""] = /^((?:[a-z][a-z\d+.-]*:)?\/\/[^/?#]*)?([^?#]*)(.*)$/is.exec(url) ?? [];
  const segments: string[] = [];
  const parts = path.split("/");
  parts.forEach((part, index) => {
    const isDots = part === "." || part === "..";
    if (part === ".." && segments.length > 1) segments.pop();
    if (!isDots) segments.push(percentEncode(percentDecode(part).normalize("NFKC"), /[^\w\-.~!$&'()*+,;=:@]+/g));
    else if (index === parts.length - 1) segments.push("");
  });
  const normalPath = segments.join("/") || (/^https?:/i.test(origin) ? "/" : "");
  return origin.toLowerCase() + normalPath + percentEncode(rest, /[^!-~]+|["<>]/g);
}
