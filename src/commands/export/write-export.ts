// Puts an export on disk: all of its files, or none.
import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { FileWriter } from "../../base/files/file-writer.ts";

/** `output` is absolute. Returns the errors, if there are any. */
export function writeExport(output: string, text: string, assets: ReadonlyMap<string, Uint8Array>): Diagnostic[] {
  const folder = dirname(output);
  const store = new FileWriter(folder, false);
  const added: string[] = [];
  // The document comes last, so that it never names an image that is missing.
  for (const [file, content] of [...assets, [basename(output), text] as const]) {
    try {
      const isNew = !existsSync(join(folder, file));
      store.write(file, content);
      if (isNew) added.push(file);
    } catch (thrown) {
      for (const each of added) store.remove(each);
      return [{ ...fileError(file, "written", thrown), remedy: "Check the folder, or name another place with -o." }];
    }
  }
  return [];
}
