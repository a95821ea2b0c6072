// Finds a fence's code in the author's file, from what any Markdown parser tells of it.

import type { MappedText } from "../../base/text/mapped-text.ts";
import { atOrigin, joinMapped, mappedAt, originOf } from "../../base/text/mapped-text.ts";
import { linesOf } from "../../base/text/spans.ts";
import type { Fence } from "../model/document.ts";

export interface ParsedFence {
  readonly info: string;
  /** Without the line feed that ends its last line. */
  readonly code: string;
  /** Of its opening backticks, counted from 0. */
  readonly line: number;
  /** An indented block has no opening line. */
  readonly isIndented?: boolean;
}

/** Returns a function that places the fences of this Markdown. */
export function fencePlacer(markdown: MappedText): (fence: ParsedFence) => Fence {
  const lines = linesOf(markdown.text);
  const past = { start: markdown.text.length, end: markdown.text.length };
  return ({ info, code, line: top, isIndented }) => {
    // Markdown has taken quote marks and indentation from the start of each line, so lines are matched by their ends.
    const mapped = code.split("\n").map((line, index) => {
      const { start, end } = lines[top + (isIndented ? 0 : 1) + index] ?? past;
      return mappedAt(line, originOf(markdown, Math.max(start, end - line.length)));
    });
    return { info, code: joinMapped(mapped, "\n"), origin: atOrigin(markdown, lines[top] ?? past) };
  };
}
