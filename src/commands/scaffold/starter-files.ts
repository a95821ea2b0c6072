// The files that `init` creates, with their paths in the blog.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { packagePath } from "../../base/files/package-files.ts";
import { writeFrontMatter } from "../../document/front-matter/write.ts";
import type { NewFiles } from "./init-part.ts";
import { ownManifest } from "./own-tarball.ts";
import {
  currentTheme,
  existingPage,
  hasOwnSearch,
  ORIGINS_FILE,
  originsJson,
  SEARCH,
  withOrigins,
} from "./theme-files.ts";

export const starter = (name: string): string => readFileSync(packagePath(`scaffold/starter/${name}`), "utf8");

/** The author's time zone, so that a post dated today is not in the site's future. */
export function localZone(): string {
  const zone: string | undefined = Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone?.includes("/") && zone !== "Etc/Unknown" ? zone : "UTC";
}

/** A page is skipped if the folder has it in another place or form, such as `about.md` at the root, or `index.md`. */
export function siteFiles(root: string): NewFiles {
  const config = writeFrontMatter({ title: basename(root), timezone: localZone() }) + starter("config.yml");
  const leftOut = hasOwnSearch(root) ? SEARCH : [];
  const theme = [...currentTheme()].filter(
    ([file]) => !leftOut.includes(file) && (existingPage(root, file) ?? file) === file,
  );
  // Layouts that are there already came from some other theme.
  const origins: NewFiles = existsSync(join(root, "templates/default.html"))
    ? []
    : [
        [
          ORIGINS_FILE,
          originsJson(
            withOrigins(
              new Map(),
              theme.filter(([file]) => !existsSync(join(root, file))),
            ),
          ),
        ],
      ];
  return [["_config.yml", config], ...theme, ...origins];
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
