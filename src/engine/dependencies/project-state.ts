// What decides how the code in a folder compiles, found without the compiler: its tsconfigs and declaration files.

import { basename, dirname, join, resolve } from "node:path";
import { nearestFolder, withSlashes } from "../../base/files/paths.ts";
import { isFile } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";
import { digest } from "../../base/text/digest.ts";
import { escapeRegExp } from "../../base/text/escape.ts";
import type { Manifest } from "./packages.ts";
import { readManifest } from "./packages.ts";
import { sortedRecord } from "./record.ts";
import type { Tsconfig } from "./tsconfig.ts";
import { referencesOf, tsconfigChain } from "./tsconfig.ts";

export interface ProjectState {
  /** The nearest, those that it extends, and those that it refers to. */
  readonly tsconfigs: readonly Tsconfig[];
  /** Absolute. It may hold more than the compiler loads, but never fewer. */
  readonly declarationFiles: readonly string[];
}

const DECLARATION_FILE = /\.d\.[cm]?ts$/;

/** With no tsconfig.json, the declaration files in `sourceFolder` are used. */
export function readProjectState(nearest: string | undefined, sourceFolder: string | undefined): ProjectState {
  if (!nearest) return { tsconfigs: [], declarationFiles: sourceFolder ? declarationsUnder(sourceFolder) : [] };
  const own = tsconfigChain(nearest);
  const chains = [own, ...referencesOf(own.at(-1) as Tsconfig).map((path) => tsconfigChain(path))];
  return { tsconfigs: chains.flat(), declarationFiles: [...new Set(chains.flatMap(includedDeclarations))].sort() };
}

function includedDeclarations(chain: readonly Tsconfig[]): string[] {
  const home = dirname(chain.at(-1)?.path ?? "");
  const patterns = (field: "include" | "exclude" | "files"): string[] | undefined => {
    const holder = chain.findLast(({ json }) => Array.isArray(json[field]));
    return holder?.json[field]?.map((pattern) =>
      resolve(dirname(holder.path), String(pattern).replace("${configDir}", home)),
    );
  };
  const excluded = (patterns("exclude") ?? []).map(globPattern);
  return (patterns("include") ?? (patterns("files") ? [] : [home])).flatMap((pattern) => {
    const included = globPattern(pattern);
    const found = declarationsUnder(pattern.replace(/[\\/][^\\/]*[*?].*/, ""));
    return found.filter(
      (path) => included.test(withSlashes(path)) && !excluded.some((each) => each.test(withSlashes(path))),
    );
  });
}

function declarationsUnder(path: string): string[] {
  const files = isFile(path) ? [basename(path)] : walk(dirname(path), basename(path), () => {});
  return files.filter((file) => DECLARATION_FILE.test(file)).map((file) => join(dirname(path), file));
}

/** A tsconfig's pattern matches a file, or a folder with all that is in it. */
function globPattern(glob: string): RegExp {
  const wildcards: Readonly<Record<string, string>> = { "/**": "(?:/[^/]+)*", "*": "[^/]*", "?": "[^/]" };
  const parts = withSlashes(glob).split(/(\/\*\*|\*|\?)/);
  return new RegExp(`^${parts.map((part) => wildcards[part] ?? escapeRegExp(part)).join("")}(?:/|$)`);
}

/** Comments, layout and the order of keys do not count. */
export function settingsHash({ json, fault }: Tsconfig): string {
  const options = sortedRecord(Object.entries(json.compilerOptions ?? {}));
  return digest(JSON.stringify([options, json.extends, json.files, fault?.reason]));
}

/** The fields of the nearest package.json that decide what an import in this folder means. Most edits change none. */
export function packageScopeOf(folder: string, repository: string): string {
  const holder = nearestFolder(folder, (each) => each === repository || isFile(join(each, "package.json")));
  const { type, imports, exports, name } = holder ? readManifest(holder) : ({} as Manifest);
  return JSON.stringify([type, imports, exports && [name, exports]]);
}
