// How a blog depends on tsblog, and whether GitHub's runner, which has only the repository, can install that.
import { existsSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { packagePath } from "../../base/files/package-files.ts";
import { isWithin, relativePath } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";

/** The fields that tsblog reads from a package.json or from npm's lock file. */
export interface NpmFile {
  readonly dependencies?: Readonly<Record<string, unknown>>;
  readonly devDependencies?: Readonly<Record<string, unknown>>;
  readonly scripts?: unknown;
  readonly packageManager?: unknown;
  readonly resolved?: string;
  readonly packages?: Readonly<Record<string, NpmFile | undefined>>;
}

/** Empty when the file is missing or is not JSON. */
export function readNpmFile(path: string): NpmFile {
  try {
    return JSON.parse(readText(path)) ?? {};
  } catch {
    return {};
  }
}

export const readManifest = (folder: string): NpmFile => readNpmFile(join(folder, "package.json"));

export function declaredDependency(root: string): string | undefined {
  const { dependencies, devDependencies } = readManifest(root);
  const spec = devDependencies?.tsblog ?? dependencies?.tsblog;
  return typeof spec === "string" ? spec : undefined;
}

/** The path of a tarball or folder dependency, relative to the blog's root. Undefined for any other kind. */
export function localPath(root: string, spec: string): string | undefined {
  const isPath = /^(?:file:|link:|[./\\]|[a-z]:[/\\])/i.test(spec);
  return isPath ? relativePath(root, resolve(root, spec.replace(/^(?:file|link):/, ""))) : undefined;
}

export function isOutOfReach(root: string, spec: string): boolean {
  const path = localPath(root, spec);
  if (path === undefined) return spec.startsWith("git+file:");
  return !isWithin(root, resolve(root, path)) || !existsSync(resolve(root, path));
}

/** The URL that npm installed the running tsblog from, if that URL is public. */
export function publicOrigin(): string | undefined {
  const folder = resolve(packagePath("."));
  const { packages } = readNpmFile(join(dirname(folder), ".package-lock.json"));
  const resolved = packages?.[`node_modules/${basename(folder)}`]?.resolved ?? "";
  // npm records every repository on GitHub with ssh, for which the runner has no key.
  const url = resolved.replace(/^git\+ssh:\/\/git@github\.com\//, "git+https://github.com/");
  // A user name or a query may be a credential, which must not be committed.
  return /^(?:git\+)?https:\/\/[^@/]+\/[^?]*$/.test(url) ? url : undefined;
}
