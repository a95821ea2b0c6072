// Lists the files under a folder of the blog, following links.
import { readdirSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { isFolder } from "./stats.ts";

/** Paths are from `root`, with forward slashes, sorted. Hidden folders and `node_modules` are left out. */
export function walk(root: string, folder: string, onError: (folder: string, thrown: unknown) => void): string[] {
  const files: string[] = [];
  const visit = (path: string, above: readonly string[]): void => {
    try {
      const real = realpathSync.native(join(root, path));
      if (above.includes(real)) return;
      for (const entry of readdirSync(real, { withFileTypes: true })) {
        const { name } = entry;
        const isInner = entry.isDirectory() || (entry.isSymbolicLink() && isFolder(join(real, name)));
        if (!isInner) files.push(`${path}/${name}`);
        else if (!name.startsWith(".") && name !== "node_modules") visit(`${path}/${name}`, [...above, real]);
      }
    } catch (thrown) {
      onError(path, thrown);
    }
  };
  if (isFolder(join(root, folder))) visit(folder, []);
  return files.sort();
}
