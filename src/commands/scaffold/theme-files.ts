// The files of the theme, and where a blog keeps each.
import { readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { isFile, isFolder } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";
import { digest } from "../../base/text/digest.ts";
import { readBlogConfig } from "../../blog/config.ts";
import { folderSetting } from "../../jekyll/model/settings.ts";
import { ownFiles } from "./own-tarball.ts";

/** jekyll-paginate looks for `index.html` at the root, and jekyll-feed gives way only to a `feed.xml` there. */
const THEME = ["templates", "pages", "index.html", "feed.xml", "public/icon.svg", "public/style.css"];
export const SEARCH_KEY = "templates/includes/search-key.html";
export const SEARCH = ["pages/search.html", "pages/zz-search.json", "public/search.js", "public/search.css"];

/** Holds the theme as the blog last got it. `tsblog theme` tells the author's edits by it. */
export const ORIGINS_FILE = "templates/.origins.json";

/** By path in the theme, with LF line ends. */
export type ThemeTexts = ReadonlyMap<string, string>;

export function currentTheme(): ThemeTexts {
  const files = ownFiles([...THEME, ...SEARCH]).sort(([a], [b]) => (a < b ? -1 : 1));
  return new Map(files.map(([file, content]) => [file, content.toString().replaceAll("\r\n", "\n")]));
}

/** A minified script cannot be merged, so its digest is enough to record. */
export const comparable = (file: string, text: string): string => (file.endsWith(".js") ? digest(text) : text);

export const withOrigins = (origins: ThemeTexts, texts: Iterable<readonly [string, string]>): ThemeTexts =>
  new Map([...origins, ...[...texts].map(([file, text]) => [file, comparable(file, text)] as const)]);

/** A line of a file on each line, so that git can show and merge changes to it. */
export function originsJson(origins: ThemeTexts): string {
  const about =
    "The theme as this blog last got it, which `tsblog theme` compares with. Commit it, and do not edit it.";
  const files = [...origins].sort(([a], [b]) => (a < b ? -1 : 1)).map(([file, text]) => [file, text.split("\n")]);
  return `${JSON.stringify({ about, files: Object.fromEntries(files) }, null, 1)}\n`;
}

export async function hasOurTheme(root: string): Promise<boolean> {
  const config = (await readBlogConfig(root)).values;
  return (
    folderSetting(config?.layouts_dir) === "templates" &&
    folderSetting(config?.includes_dir) === "templates/includes" &&
    isFile(join(root, "templates/page.html"))
  );
}

const PAGE_EXTENSION = /\.(?:html|md|markdown)$/i;
const stemOf = (name: string): string => name.replace(PAGE_EXTENSION, "").toLowerCase();
const namesIn = (root: string, folder: string): string[] =>
  isFolder(join(root, folder)) ? readdirSync(join(root, folder)) : [];

/** The blog's file for one of the theme's pages: at the root or in `pages/`, with any extension. */
export function existingPage(root: string, file: string): string | undefined {
  const folders = { pages: ["pages", ""], ".": [""] }[dirname(file)] ?? [];
  const name = basename(file);
  const found = folders.flatMap((folder) =>
    namesIn(root, folder)
      .filter((other) => PAGE_EXTENSION.test(other) === PAGE_EXTENSION.test(name) && stemOf(other) === stemOf(name))
      .map((other) => (folder ? `${folder}/${other}` : other)),
  );
  return found.find((path) => basename(path) === name) ?? found[0];
}

/** Blogs made before 0.3 have their pages at the root, and a page that they lack joins those. */
export function placeInBlog(root: string, file: string): string {
  if (dirname(file) !== "pages") return file;
  const name = basename(file);
  if (isFile(join(root, file))) return file;
  if (isFile(join(root, name))) return name;
  return ["archive.html", "tags.html", "search.html"].some((page) => isFile(join(root, "pages", page))) ? file : name;
}

/** Whether the blog has a search that is not ours, whose addresses or files ours would collide with. */
export function hasOwnSearch(root: string): boolean {
  const pathOf = (file: string): string => join(root, placeInBlog(root, file));
  if (readText(pathOf("pages/search.html")).includes("/public/search.js") && isFile(pathOf("pages/zz-search.json")))
    return false;
  const files = [...readdirSync(root), ...["_pages", "pages"].flatMap((folder) => walk(root, folder, () => {}))];
  return (
    files.some((file) => /^(?:pages\/)?search(?:\.(?:html|md|markdown|json))?$/i.test(file)) ||
    ["public/search.js", "public/search.css"].some((file) => isFile(join(root, file))) ||
    files.some(
      (file) => PAGE_EXTENSION.test(file) && /^permalink: *["']?\/search\/?["']?\s*$/m.test(readText(join(root, file))),
    )
  );
}
