// Finds the compiler of a version that a comparison names. A project installs one under an alias.

import { createRequire } from "node:module";
import { ancestorsOf } from "../../../base/files/paths.ts";
import { declaredIn, packageFolder, readManifest } from "../../dependencies/packages.ts";
import type { Usage } from "../../dependencies/usage.ts";

/** Returns nothing for tsblog's own compiler. */
export function findCompiler(
  version: string,
  from: string,
  usage: Usage,
): { folder: string } | { message: string; remedy: string } | undefined {
  const own: string = createRequire(import.meta.url)("typescript/package.json").version;
  const matches = (installed: string | undefined): boolean => `${installed}.`.startsWith(`${version}.`);
  if (matches(own)) return undefined;
  if (Number.parseInt(version, 10) >= 7)
    return {
      message: `Of TypeScript 7 and later, only tsblog's own ${own} can be compared.`,
      remedy: `Write \`${Number.parseInt(own, 10)}\`.`,
    };
  const usual = `typescript${version.replaceAll(".", "")}`;
  // Each alias brings a `tsc` that competes for node_modules/.bin, so only the packages themselves are looked at.
  const declared = ancestorsOf(from).flatMap((folder) => declaredIn(readManifest(folder), "devDependencies"));
  const name = [usual, ...declared].find((each) => {
    const manifest = readManifest(packageFolder(each, from) ?? from);
    return manifest.name === "typescript" && matches(manifest.version);
  });
  usage.package(name ?? usual);
  const folder = name && packageFolder(name, from);
  return folder
    ? { folder }
    : {
        message: `TypeScript ${version} is not installed.`,
        remedy: `Install it: npm install -D ${usual}@npm:typescript@${version}`,
      };
}
