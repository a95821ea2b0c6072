// The files that `init` creates, with their paths in the blog.
import { readFileSync } from "node:fs";
import { packagePath } from "../files/package-files.ts";
import { writeFrontMatter } from "../post/front-matter/write.ts";
import type { NewFiles } from "./init-part.ts";
import { ownFiles, ownManifest } from "./own-tarball.ts";

/** tsblog's own site and a new blog share these. */
const THEME = ["templates", "public/icon.svg", "public/style.css"];
const PAGES = ["404.html", "about.md", "archive.html", "index.html", "tags.html"];

export const starter = (name: string): string => readFileSync(packagePath(`starter/${name}`), "utf8");

/** The author's time zone, so that a post dated today is not in the site's future. */
export function localZone(): string {
  const zone: string | undefined = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone?.includes("/") && zone !== "Etc/Unknown" ? zone : "UTC";
}

/** `taken` lists the blog's folder. A page is skipped if it exists with another extension, such as `index.md`. */
export function siteFiles(title: string, taken: readonly string[]): NewFiles {
  const stemOf = (name: string): string => name.replace(/\.(?:html|md|markdown)$/i, "").toLowerCase();
  const pages = PAGES.filter((page) => !taken.some((name) => name !== page && stemOf(name) === stemOf(page)));
  const config = writeFrontMatter({ title, timezone: localZone() }) + starter("config.yml");
  return [["_config.yml", config], ...ownFiles([...THEME, ...pages])];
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
