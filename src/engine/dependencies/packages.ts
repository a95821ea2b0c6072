// The blog's npm packages, found as Node finds them.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ancestorsOf, nearestFolder, withSlashes } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { statsOf } from "../../base/files/stats.ts";

/** The folder itself, and the files in it that npm, pnpm and Yarn rewrite at each install. */
const SIGNS_OF_INSTALL = ["", ".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"];

export function packageNameOf(specifier: string): string | undefined {
  return /^(?:@[^/]+\/)?[^./#@:][^/:]*(?=\/|$)/.exec(specifier)?.[0];
}

export function packageFolder(name: string, from: string): string | undefined {
  const holder = nearestFolder(from, (folder) => existsSync(join(folder, "node_modules", name, "package.json")));
  return holder && join(holder, "node_modules", name);
}

export function installedVersion(name: string, from: string): string | undefined {
  const folder = packageFolder(name, from);
  try {
    return folder && String(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version ?? "");
  } catch {
    return undefined;
  }
}

/** Changes whenever packages that `from` can reach are installed or removed. */
export function installTimes(from: string): (number | undefined)[] {
  return ancestorsOf(from).flatMap((folder) =>
    SIGNS_OF_INSTALL.map((name) => statsOf(join(folder, "node_modules", name))?.mtimeMs),
  );
}

/** The innermost installed package that holds this path. */
export function packageHolding(path: string): { name: string; folder: string } | undefined {
  const [folder, name] = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^.@\\/][^\\/]*)(?=[\\/]|$)/.exec(path) ?? [];
  return folder && name ? { name: withSlashes(name), folder } : undefined;
}

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly [field: string]: unknown;
}

/** Empty for a package.json that is missing or broken. */
export function readManifest(folder: string): Manifest {
  try {
    return Object(JSON.parse(readText(join(folder, "package.json"))));
  } catch {
    return {};
  }
}

export function declaredIn(manifest: Manifest, ...further: readonly string[]): string[] {
  const fields = ["dependencies", "optionalDependencies", "peerDependencies", ...further];
  return [...new Set(fields.flatMap((field) => Object.keys(manifest[field] ?? {})))];
}

export const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, "$1__")}`;
