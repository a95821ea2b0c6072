// Finds a file by its composed (NFC) name. macOS may keep `é` decomposed on disk, while git and Linux have it composed.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Returns the path as the disk spells it. Case must match on every system, as it must on GitHub Pages. */
export function spellingOnDisk(root: string, file: string): string | undefined {
  const found: string[] = [];
  try {
    for (const part of file.normalize().split("/")) {
      const names = part === ".." || part === "." ? [part] : readdirSync(join(root, ...found));
      const name = names.includes(part) ? part : names.find((other) => other.normalize() === part);
      if (name === undefined) return undefined;
      found.push(name);
    }
  } catch {
    // A part of the path is not a folder, or cannot be read.
    return undefined;
  }
  return found.join("/");
}

/** The absolute path of a file that a trailer names. */
export function pathOnDisk(root: string, file: string): string {
  const path = join(root, file);
  return /^\p{ASCII}*$/u.test(file) || existsSync(path) ? path : join(root, spellingOnDisk(root, file) ?? file);
}
