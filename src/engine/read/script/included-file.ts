// Reads the file that an `include-file` command names.

import { dirname, extname, isAbsolute, resolve } from "node:path";
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { isFile, statsOf } from "../../../base/files/stats.ts";
import { atOrigin, type MappedText, mappedAt } from "../../../base/text/mapped-text.ts";
import { linesOf, textOf } from "../../../base/text/spans.ts";
import type { Block, Part, Program } from "../../model/code.ts";
import { codeExtensionOf } from "../../model/syntax.ts";
import type { Reader } from "../reader.ts";
import type { FileItem } from "./blocks.ts";
import { dedent } from "./comment-text.ts";
import { findFilePart } from "./file-parts.ts";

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
  const { path, partName } = includedPath(postPath, item);
  const stats = statsOf(path);
  if (!stats?.isFile() && !texts.isUnsaved(path))
    return refuse("there is no such file", "Give its path from this post's folder, with its extension.");
  if ((stats?.size ?? 0) > MAX_BYTES) return refuse("it is past the limit of 2 MB", "Link to it instead.");
  const text = texts.read(path);
  if (text === undefined) return refuse("it cannot be read", "Check its permissions.");
  if (text.includes("\0")) return refuse("it is not text", "Link to it, or show it as an image.");
  const code = text.trimEnd();
  const language = codeExtensionOf(path);
  const syntax = language ? await parse(text, language) : undefined;
  const found = partName === undefined ? undefined : findFilePart(code, partName, syntax);
  if (Array.isArray(found)) return refuse(...found);
  const shown = found ? dedent(code, linesOf(code).slice(found.from, found.to)) : linesOf(code);
  const firstNumber = found && found.from + 1;
  if (!language || !syntax) {
    const info = {
      language: extname(path).slice(1),
      role: "file",
      title: item.title,
      highlighted: [],
      firstNumber,
    } as const;
    return {
      path,
      text,
      part: {
        kind: "fence",
        code: shown.map((line) => textOf(code, line)).join("\n"),
        info,
        origin: atOrigin(script, item),
      },
    };
  }
  const whole = { start: 0, end: text.length };
  const lines = shown.map((line) => ({ ...line, marks: [], words: [] }));
  const block: Block = {
    ...whole,
    firstNumber,
    title: item.title,
    isShown: true,
    evaluation: "skip",
    lines,
    notations: [],
  };
  const program: Program = {
    isFence: false,
    includedPath: path,
    language,
    source: mappedAt(text, 0),
    compilerText: text,
    files: [{ ...whole, syntax }],
    blocks: [block],
    compilerOptions: [],
    hasTooltips: true,
  };
  return { path, text, part: { kind: "code", program, block } };
}

/** A `#` starts the name of a part, unless the file's own name has one. */
export function includedPath(documentPath: string, { path: written }: FileItem): { path: string; partName?: string } {
  const whole = resolve(dirname(documentPath), written);
  const [, file, partName] = /^(.+)#([^#/]+)$/.exec(written) ?? [];
  return file && !isFile(whole)
    ? { path: resolve(dirname(documentPath), file), partName: partName?.trim() }
    : { path: whole };
}
