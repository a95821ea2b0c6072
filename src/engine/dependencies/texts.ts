// The text of a project's files: what an editor holds unsaved, or else what is on the disk.

import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { isFile } from "../../base/files/stats.ts";
import { decode } from "../../base/text/decode.ts";

const EXTENSIONS = [".ts", ".tsx", ".d.ts", ".js", ".jsx"];

export class Texts {
  readonly #unsaved = new Map<string, string>();

  /** Without `text`, the file is read from the disk again. */
  setUnsaved(path: string, text: string | undefined): void {
    if (text === undefined) this.#unsaved.delete(path);
    else this.#unsaved.set(path, text);
  }

  isUnsaved(path: string): boolean {
    return this.#unsaved.has(path);
  }

  /** Returns nothing for a file that cannot be read. */
  read(path: string): string | undefined {
    try {
      return this.#unsaved.get(path) ?? decode(readFileSync(path)).text;
    } catch {
      return undefined;
    }
  }

  /** The file that a relative import means, if that has never been saved. The compiler finds all others. */
  resolveUnsaved(specifier: string, folder: string): string | undefined {
    if (this.#unsaved.size === 0) return undefined;
    const found = candidatesFor(specifier, folder).find((path) => this.#unsaved.has(path) || isFile(path));
    return found && !isFile(found) ? found : undefined;
  }
}

/** The files that a relative import may mean, in the compiler's order. */
export function candidatesFor(specifier: string, folder: string): string[] {
  if (!/^\.\.?(?:\/|$)/.test(specifier)) return [];
  const base = resolve(folder, specifier);
  const written = [base.replace(/\.([cm]?)jsx?$/, ".$1ts"), base.replace(/\.jsx?$/, ".tsx"), base];
  return [
    ...written,
    ...[base, join(base, "index")].flatMap((stem) => EXTENSIONS.map((extension) => stem + extension)),
  ];
}
