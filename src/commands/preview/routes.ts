// Finds what GitHub Pages would answer for a URL. It looks only at the site's list of files, never at the disk.
import { escapePath, percentDecode } from "../../jekyll/ruby/urls.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";

export type Route = { readonly redirect: string } | { readonly file?: SiteFile; readonly status: 200 | 404 };

export function route({ files, baseurl }: Site, pathname: string): Route {
  const missing = { file: files.get("404.html") ?? files.get("404/index.html"), status: 404 } as const;
  let path: string;
  try {
    path = decodeURIComponent(pathname);
  } catch {
    return missing;
  }
  if (baseurl && (path === "/" || path === baseurl)) return { redirect: encodeURI(`${baseurl}/`) };
  if (!path.startsWith(`${baseurl}/`)) return missing;
  const inner = path.slice(baseurl.length + 1);
  const names =
    inner === "" || inner.endsWith("/") ? [`${inner}index.html`, `${inner}index.htm`] : [inner, `${inner}.html`];
  const file = names.map((name) => files.get(name)).find(Boolean);
  if (file) return { file, status: 200 };
  return files.has(`${inner}/index.html`) ? { redirect: `${pathname}/` } : missing;
}

export const addressOf = ({ baseurl }: Site, { url }: SiteFile): string => escapePath(baseurl + percentDecode(url));

export function splitUrl(url: string): { readonly pathname: string; readonly search: string } {
  const [pathname = "", search = ""] = url.split(/(\?.*)/s);
  return { pathname, search };
}

export const isLoopback = (host: string): boolean =>
  /^(?:(?:.+\.)?localhost\.?|127(?:\.\d+){3}|\[?::1\]?)$/i.test(host);
