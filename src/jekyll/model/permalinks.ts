// From a permalink pattern to a URL, and from a URL to the file that is written.
import { posix } from "node:path";
import { escapePath, percentDecode } from "../ruby/urls.ts";
import { toText } from "../ruby/values.ts";
import type { Entry } from "./entry.ts";
import type { Settings } from "./settings.ts";

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);

const postPattern = ({ config }: Settings): string => STYLES.get(toText(config.permalink)) ?? toText(config.permalink);

/** The ending of post URLs (a slash, an extension or neither), which pages and collections share. */
export const urlSuffix = (settings: Settings): string => /(?:\/|:output_ext)$/.exec(postPattern(settings))?.[0] ?? "";

export function collectionPattern(label: string, settings: Settings): string {
  const own = toText(settings.collections.get(label)?.permalink);
  return own || (label === "posts" ? postPattern(settings) : `/:collection/:path${urlSuffix(settings)}`);
}

/** A placeholder that has no value stays as it is written. */
export function fillPattern(pattern: string, placeholder: (name: string) => string | undefined): string {
  const url = pattern.replace(/:([a-z]+(?:_[a-z]+)*)/g, (written, name: string) => {
    const value = placeholder(name);
    return value === undefined ? written : escapePath(value);
  });
  return `/${url}`.replaceAll("..", "/").replaceAll("./", "").replace(/\/+/g, "/");
}

/** Where a collection's file with no front matter goes. `name` is its path in the collection. */
export function staticPlace(collection: string, name: string, settings: Settings): Pick<Entry, "url" | "destination"> {
  const { dir, base, name: stem, ext } = posix.parse(name);
  const pattern = collectionPattern(collection, settings);
  if (settings.build.jekyll === 4) {
    const placeholders = new Map(Object.entries({ collection, path: posix.join(dir, stem), name: stem }));
    const url = decodeURI(fillPattern(pattern, (key) => placeholders.get(key) ?? "").replace(/\/?$/, () => ext));
    return { url, destination: url.slice(1) };
  }
  // Jekyll 3 fills in no name, and writes the file under its own name into the folder above that URL.
  const placeholders = new Map(Object.entries({ collection, path: name, name: "", title: "", output_ext: "" }));
  const url = fillPattern(pattern, (key) => placeholders.get(key)).replace(/\/$/, "");
  return { url, destination: posix.join("/", posix.dirname(url), base).slice(1) };
}

export function destinationOf(url: string, extension: string): string {
  const path = posix.join("/", percentDecode(url).replaceAll("\\", "/")).slice(1);
  if (path === "" || path.endsWith("/")) return `${path}index${extension}`;
  return path.endsWith(extension) ? path : path + extension;
}

export function formatOf(path: string, { markdownExtensions }: Settings): Entry["format"] {
  const extension = posix.extname(path);
  if (markdownExtensions.has(extension.toLowerCase())) return "markdown";
  return extension === ".scss" ? "scss" : extension === ".sass" ? "indented" : "plain";
}

/** The output file's extension. An extension in the file's own permalink takes precedence. */
export function outputExtension(path: string, format: Entry["format"], permalink: unknown): string {
  const usual = format === "plain" ? posix.extname(path) : format === "markdown" ? ".html" : ".css";
  return (!toText(permalink).endsWith("/") && posix.extname(toText(permalink))) || usual;
}
