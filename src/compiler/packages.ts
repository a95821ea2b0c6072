// The blog's npm packages, found as Node finds them.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { nearestFolder } from "../nearest-folder.ts";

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
