// Decides whether a folder may be emptied and filled with the site.
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { isWithin } from "../base/files/paths.ts";
import { OUTPUT_MARKER } from "./model/content.ts";
import { folderSetting } from "./model/settings.ts";
import { field } from "./ruby/values.ts";
import { readFolder } from "./source/tree.ts";
import type { Site } from "./types.ts";

const SOURCE_FOLDERS = "code _posts _drafts _layouts _includes _data _sass templates public .git node_modules".split(
  " ",
);

/** Resolves symbolic links in the part of the path that exists. */
function realPath(path: string): string {
  if (existsSync(path)) return realpathSync.native(path);
  return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
}

function sourceFolders({ config, files }: Site): string[] {
  const configured = [config.layouts_dir, config.includes_dir, config.data_dir, field(config.sass, "sass_dir")];
  const publishing = [...files.values()].map(({ source = "" }) => source.slice(0, Math.max(0, source.indexOf("/"))));
  return [...new Set([...SOURCE_FOLDERS, ...configured.map(folderSetting), ...publishing])].filter(Boolean);
}

export function destinationError(site: Site, root: string, destination: string): Diagnostic | undefined {
  const refuse = (reason: string): Diagnostic => ({
    severity: "error",
    code: "bad-destination",
    message: `The site cannot be written to ${destination}: ${reason}.`,
    remedy: "Name a new or empty folder, such as _site.",
  });
  const folder = realPath(destination);
  if (isWithin(folder, realPath(root))) return refuse("the blog itself is there");
  const source = sourceFolders(site).find((name) => isWithin(realPath(join(root, name)), folder));
  if (source) return refuse(`${source}/ is for the blog's sources`);
  if (existsSync(folder) && !statSync(folder).isDirectory()) return refuse("it is a file");
  const isForeign = readFolder(folder).length > 0 && !existsSync(join(folder, OUTPUT_MARKER));
  return isForeign ? refuse("it holds files that tsblog did not put there") : undefined;
}
