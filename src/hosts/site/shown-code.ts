// What a reader sees of a fence, worked out without the compiler. It is for a host's search and feeds, which cannot wait.

import { isNotation } from "../../engine/read/notations/read-notations.ts";

export function shownCode(code: string): string {
  if (/\/\*\*\*\s*hide\s*\*/.test(code)) return "";
  return code
    .replace(/^[\s\S]*^\s*\/\/\s*---cut(?:-before)?---.*\n?/m, "")
    .replace(/^\s*\/\/\s*---cut-after---[\s\S]*/m, "")
    .replace(/^\s*\/\/\s*---cut-start---[\s\S]*?---cut-end---.*\n?/gm, "")
    .replace(/^[ \t]*(\/\/.*|\/\*\*\*.*\*\/)\n?/gm, (line, comment: string) =>
      /^\/\*|^\/\/ ?@include:/.test(comment) || (isNotation(comment) && !comment.includes("[!code")) ? "" : line,
    );
}
