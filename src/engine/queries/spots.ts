// The way from an offset in the author's file to the offsets in a document's programs.

import { atOrigin, type MappedText, originOf } from "../../base/text/mapped-text.ts";
import { overlapping, spanAt, textOf } from "../../base/text/spans.ts";
import { type Block, type Code, type InlineCode, type Program, programsOf } from "../model/code.ts";
import { withSpaceAround } from "../read/script/additions.ts";

export interface Spot {
  readonly program: Program;
  readonly at: number;
}

/** Each offset in `mapped` that comes from this offset of the author's file. */
export function offsetsFrom({ text, anchors }: MappedText, origin: number): number[] {
  return anchors.flatMap((anchor, index) => {
    const offset = anchor.at + origin - anchor.origin;
    return offset >= anchor.at && offset < (anchors[index + 1]?.at ?? text.length + 1) ? offset : [];
  });
}

/** The offset of the author's own code. What joins two fences, and the blocks that tsblog adds, do not count. */
export function offsetIn({ source, regions, blocks, includedPath }: Program, origin: number): number | undefined {
  if (includedPath) return undefined;
  const added = blocks.filter(({ addedFor }) => addedFor).map(withSpaceAround);
  const isWritten = (at: number): boolean =>
    (regions?.some(({ start, end }) => start <= at && at <= end) ?? true) &&
    !added.some(({ start, end }) => start < at && at < end);
  return offsetsFrom(source, origin).find(isWritten);
}

/** The `{ts} value` or `name{:ts}` that has this offset. */
export const inlineAt = ({ inlines }: Code, origin: number): InlineCode | undefined =>
  inlines.find(({ code }) => originOf(code, 0) <= origin && origin <= originOf(code, code.text.length));

/** Where a block that tsblog has added repeats the name at `origin`. A mention has it once for each reading. */
export function copiesIn({ script, text }: Code, block: Block, origin: number): number[] {
  const names = script.files.flatMap(({ syntax }) => overlapping(syntax.names, block));
  return names.flatMap((name) => {
    const written = atOrigin(script.source, name);
    const isCopy = textOf(text, written) === textOf(script.source.text, name);
    return isCopy && written.start <= origin && origin <= written.end ? name.start + origin - written.start : [];
  });
}

/** Leaves out mentions, whose meaning only the compiler can tell. */
export function spotAt(code: Code, origin: number): Spot | undefined {
  const { script, sidePrograms } = code;
  const inline = inlineAt(code, origin);
  if (inline) {
    const block = inline.kind === "value" ? inline.block : undefined;
    const at = block && offsetsFrom(script.source, origin).findLast((each) => spanAt([block], each));
    return at === undefined ? undefined : { program: script, at };
  }
  // A fence in a script's prose lies inside the script too, so the script comes last.
  return [...sidePrograms, script].flatMap((program) => {
    const at = offsetIn(program, origin);
    return at === undefined ? [] : { program, at };
  })[0];
}

/** Whether the compiler sees what is written here. It does not see prose, front matter, notations or most commands. */
export function isCodeAt({ program, at }: Spot): boolean {
  const { compilerText, files } = program;
  const comment = files.map(({ syntax }) => spanAt(syntax.comments, at - 1)).find(Boolean);
  if (!comment || (at === comment.end && program.source.text.startsWith("*/", at - 2))) return true;
  return compilerText.slice(comment.start, comment.end).trim() !== "";
}

/** The name of the `file=` fence that holds this offset. */
export const projectFileAt = (code: Code, origin: number): string | undefined =>
  programsOf(code).find((program) => program.projectFile && offsetIn(program, origin) !== undefined)?.projectFile?.name;
