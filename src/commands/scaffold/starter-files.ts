// The files that `init` creates, with their paths in the blog.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { packagePath } from "../../base/files/package-files.ts";
import { readText } from "../../base/files/read-text.ts";
import { isFile } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";
import { writeFrontMatter } from "../../document/front-matter/write.ts";
import type { NewFiles } from "./init-part.ts";
import { ownFiles, ownManifest } from "./own-tarball.ts";

/** tsblog's own site and a new blog share these. */
const THEME = ["templates", "public/icon.svg", "public/style.css"];
const PAGES = ["404.html", "about.md", "archive.html", "index.html", "tags.html", "feed.xml"];
export const SEARCH_KEY = "templates/includes/search-key.html";
export const SEARCH = ["search.html", "zz-search.json", "public/search.js", "public/search.css", SEARCH_KEY];

export const starter = (name: string): string => readFileSync(packagePath(`scaffold/starter/${name}`), "utf8");

/** The author's time zone, so that a post dated today is not in the site's future. */
export function localZone(): string {
  const zone: string | undefined = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone?.includes("/") && zone !== "Etc/Unknown" ? zone : "UTC";
}

/** A page is skipped if it exists with another extension, such as `index.md`. */
export function siteFiles(root: string): NewFiles {
  const taken = readdirSync(root);
  const stemOf = (name: string): string => name.replace(/\.(?:html|md|markdown)$/i, "").toLowerCase();
  const pages = PAGES.filter((page) => !taken.some((name) => name !== page && stemOf(name) === stemOf(page)));
  const config = writeFrontMatter({ title: basename(root), timezone: localZone() }) + starter("config.yml");
  const search = hasOwnSearch(root) ? [] : SEARCH.filter((file) => file !== SEARCH_KEY);
  return [["_config.yml", config], ...ownFiles([...THEME, ...pages, ...search])];
}

/** Whether the blog has a search that is not ours, whose addresses or files ours would collide with. */
export function hasOwnSearch(root: string): boolean {
  if (readText(join(root, "search.html")).includes("/public/search.js") && isFile(join(root, "zz-search.json")))
    return false;
  const pages = [...readdirSync(root), ...walk(root, "_pages", () => {})].filter((file) =>
    /\.(?:html|md|markdown)$/i.test(file),
  );
  return (
    readdirSync(root).some((name) => /^search(?:\.(?:html|md|markdown|json))?$/i.test(name)) ||
    ["public/search.js", "public/search.css"].some((file) => isFile(join(root, file))) ||
    pages.some((file) => /^permalink: *["']?\/search\/?["']?\s*$/m.test(readText(join(root, file))))
  );
}

export function packageJson(tsblog: string): string {
  const manifest = {
    private: true,
    type: "module",
    scripts: { build: "tsblog build", check: "tsblog check", serve: "tsblog serve" },
    // The build brings Node's types along, but an editor looks for them here.
    devDependencies: { "@types/node": ownManifest().dependencies["@types/node"], tsblog },
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}
