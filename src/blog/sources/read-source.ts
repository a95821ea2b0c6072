// Reads the text of a post's source, with what is wrong with the file itself.

import { readFileSync, statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { type Diagnostic, type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { HALF_SAVED_MS, statsOf } from "../../base/files/stats.ts";
import { type Decoded, decode } from "../../base/text/decode.ts";
import type { Complaints } from "../../engine/report.ts";

const MAX_SOURCE_BYTES = 2 * 1024 * 1024;

/** `text` is missing when the file cannot be read. `unsaved` takes the place of the file. */
export async function readSourceText(
  path: string,
  file: string,
  unsaved?: string,
): Promise<Complaints & { readonly text?: string }> {
  const decoded = unsaved === undefined ? await readWhenSaved(path, file) : asSaved(unsaved, file);
  return "severity" in decoded ? { diagnostics: [decoded] } : { text: decoded.text, problems: fileWarnings(decoded) };
}

/** A build that is under way can meet a file that an editor has emptied and not yet written. */
async function readWhenSaved(path: string, file: string): Promise<Decoded | Diagnostic> {
  for (;;) {
    const startedAt = Date.now();
    const decoded = readSource(path, file);
    if ("severity" in decoded || decoded.text) return decoded;
    if (Math.abs(startedAt - (statsOf(path)?.mtimeMs ?? 0)) > HALF_SAVED_MS) return decoded;
    await sleep(10);
  }
}

function readSource(path: string, file: string): Decoded | Diagnostic {
  try {
    if (statSync(path).size <= MAX_SOURCE_BYTES) return decode(readFileSync(path));
  } catch (thrown) {
    return fileError(file, "read", thrown);
  }
  return tooLarge(file);
}

const asSaved = (text: string, file: string): Decoded | Diagnostic =>
  Buffer.byteLength(text) <= MAX_SOURCE_BYTES ? { text } : tooLarge(file);

function tooLarge(file: string): Diagnostic {
  return {
    severity: "error",
    code: "source-too-large",
    file,
    message: "This file is past the limit of 2 MB for a source.",
    remedy: "Move data into a file of its own, or split the post.",
  };
}

function fileWarnings({ text, guessedAt }: Decoded): Problem[] {
  if (!text.trim()) {
    const remedy = "Write it, or move it to code/_drafts/.";
    return [warningAt("empty-post", { start: 0, end: 0 }, "This file is empty, and so is its post.", remedy)];
  }
  if (guessedAt === undefined) return [];
  const message = "This is not UTF-8, so it was read as Windows-1252.";
  return [warningAt("legacy-encoding", { start: guessedAt, end: guessedAt + 1 }, message, "Save the file as UTF-8.")];
}
