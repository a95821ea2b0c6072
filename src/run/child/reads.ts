// Reports the files and folders that a post reads, so that a change to one makes the post stale.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

const READERS = [
  "readFile",
  "open",
  "createReadStream",
  "readdir",
  "opendir",
  "exists",
  "stat",
  "access",
  "openAsBlob",
  "copyFile",
];
const WRITERS = ["writeFile", "appendFile", "createWriteStream", "mkdir"];

function pathOf(target: unknown): string | undefined {
  if (target instanceof URL) return target.protocol === "file:" ? fileURLToPath(target) : undefined;
  return typeof target === "string" || Buffer.isBuffer(target) ? resolve(String(target)) : undefined;
}

export function trackReads(report: (path: string, at?: number) => void): void {
  const { now } = Date;
  /** A file that the run wrote first is its product, not its input. */
  const seen = new Map<string, "read" | "written">();
  const observe = (name: string, [target, flags]: unknown[]): void => {
    const path = pathOf(target);
    if (!path) return;
    const before = seen.get(path);
    if (WRITERS.includes(name) || (name === "open" && typeof flags === "string" && flags !== "r")) {
      seen.set(path, "written");
      if (before === "read") report(path);
    } else if (!before && (name.endsWith("dir") || !isFolder(path))) {
      // Only listing a folder makes it an input: asking whether it exists does not.
      seen.set(path, "read");
      report(path, name.endsWith("dir") ? undefined : now());
    }
  };
  const { statSync } = fs;
  const isFolder = (path: string): boolean => {
    try {
      return statSync(path).isDirectory();
    } catch {
      return false;
    }
  };
  for (const holder of [fs, fs.promises] as unknown as Record<string, unknown>[]) {
    for (const name of [...READERS, ...WRITERS]) {
      for (const key of [name, `${name}Sync`]) {
        const original = holder[key];
        if (typeof original !== "function") continue;
        holder[key] = new Proxy(original, {
          apply(call, self, values): unknown {
            observe(name, values);
            return Reflect.apply(call, self, values);
          },
        });
      }
    }
  }
  syncBuiltinESMExports();
}
