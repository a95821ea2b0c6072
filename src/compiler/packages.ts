// The blog's npm packages, found as Node finds them.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export function packageNameOf(specifier: string): string | undefined {
  return /^(?:@[^/]+\/)?[^./#@:][^/:]*(?=\/|$)/.exec(specifier)?.[0];
}

export function packageFolder(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return folder;
  return dirname(from) === from ? undefined : packageFolder(name, dirname(from));
}

export function installedVersion(name: string, from: string): string | undefined {
  const folder = packageFolder(name, from);
  try {
    return folder && String(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version ?? "");
  } catch {
    return undefined;
  }
}
