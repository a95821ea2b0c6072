// Creates a file, and never overwrites one.
import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";

export function createFile(root: string, file: string, content: string | Uint8Array): "created" | "kept" | Diagnostic {
  const path = join(root, file);
  try {
    if (lstatSync(path, { throwIfNoEntry: false })) return "kept";
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: "wx" });
    return "created";
  } catch (thrown) {
    return fileError(file, "written", thrown);
  }
}
