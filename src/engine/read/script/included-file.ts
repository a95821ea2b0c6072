// Reads the file that an `include-file` command names.

import { dirname, extname, isAbsolute, resolve } from "node:path";
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { statsOf } from "../../../base/files/stats.ts";
import { atOrigin, type MappedText, mappedAt } from "../../../base/text/mapped-text.ts";
import { linesOf } from "../../../base/text/spans.ts";
import type { Block, Part, Program } from "../../model/code.ts";
import { codeExtensionOf } from "../../model/syntax.ts";
import type { Reader } from "../reader.ts";
import type { FileItem } from "./blocks.ts";

export interface IncludedFile {
  /** Absolute. */
  readonly path: string;
  readonly text: string;
  readonly part: Part;
}

const MAX_BYTES = 2 * 1024 * 1024;

/** TypeScript and JavaScript are checked, and shown with tooltips. Any other text is only highlighted. */
export async function readIncludedFile(
  item: FileItem,
  script: MappedText,
  postPath: string,
  { parse, texts }: Reader,
): Promise<IncludedFile | Problem> {
  const refuse = (reason: string, remedy: string): Problem =>
    errorAt("cannot-include-file", item, `\`${item.path}\` cannot be included: ${reason}.`, remedy);
  if (isAbsolute(item.path))
    return refuse("its path would differ on another machine", "Give its path from this post's folder.");
  const path = resolve(dirname(postPath), item.path);
  const stats = statsOf(path);
  if (!stats?.isFile() && !texts.isUnsaved(path))
    return refuse("there is no such file", "Give its path from this post's folder, with its extension.");
  if ((stats?.size ?? 0) > MAX_BYTES) return refuse("it is past the limit of 2 MB", "Link to it instead.");
  const text = texts.read(path);
  if (text === undefined) return refuse("it cannot be read", "Check its permissions.");
  if (text.includes("\0")) return refuse("it is not text", "Link to it, or show it as an image.");
  const code = text.trimEnd();
  const language = codeExtensionOf(path);
  if (!language) {
    const info = { language: extname(path).slice(1), role: "file", title: item.title, highlighted: [] } as const;
    return { path, text, part: { kind: "fence", code, info, origin: atOrigin(script, item) } };
  }
  const whole = { start: 0, end: text.length };
  const lines = linesOf(code).map((line) => ({ ...line, marks: [], words: [] }));
  const block: Block = { ...whole, title: item.title, isShown: true, evaluation: "skip", lines, notations: [] };
  const program: Program = {
    isFence: false,
    includedPath: path,
    language,
    source: mappedAt(text, 0),
    compilerText: text,
    files: [{ ...whole, syntax: await parse(text, language) }],
    blocks: [block],
    compilerOptions: [],
    hasTooltips: true,
  };
  return { path, text, part: { kind: "code", program, block } };
}
