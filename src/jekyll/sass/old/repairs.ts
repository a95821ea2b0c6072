// Rewrites what Dart Sass has just refused and Ruby Sass accepts. Only evaluating a stylesheet shows these places.
import type { Span } from "../../../base/text/spans.ts";
import { MARK } from "./expressions.ts";
import { isSymbol, tokenize } from "./tokens.ts";

/** What is left out of the CSS because only Ruby Sass can do it. */
export interface Loss {
  readonly ability: string;
  readonly remedy: string;
}

export interface Repair {
  readonly edits: readonly (Span & { readonly text: string })[];
  readonly loss?: Loss;
}

const COLOUR = String.raw`#[\da-f]+|[a-z]+|(?:rgb|hsl)a?\([^)]*\)`;
const COLOUR_ARITHMETIC = new RegExp(
  `^Undefined operation "(?:${COLOUR}|[-\\d.]+) ([-+*/%]) (?:${COLOUR}|[-\\d.]+)"`,
  "i",
);

/** `problem` has offsets in `code`. */
export function repairOf(
  code: string,
  problem: Span & { readonly message: string },
  isCompressed: boolean,
): Repair | undefined {
  const { start, end, message } = problem;
  if (message.includes("may no longer be extended")) {
    const text = /^\s*!optional/.test(code.slice(end)) ? `%${MARK}` : `%${MARK} !optional`;
    const loss = { ability: "extend a compound selector", remedy: "Extend a single class, or a %placeholder." };
    return { edits: [{ start, end, text }], loss };
  }
  const combinator = message === "expected selector." && /^\/[\w-]+\//.exec(code.slice(start))?.[0];
  if (combinator) {
    const loss = { ability: `read ${combinator}`, remedy: "Remove the rule, since browsers ignore it." };
    return { edits: [{ start, end: start + combinator.length, text: ` %${MARK} ` }], loss };
  }
  return (isCompressed && withoutComment(code, start)) || withColourArithmetic(code, problem);
}

/** Ruby Sass does not evaluate a comment that it leaves out. */
function withoutComment(code: string, offset: number): Repair | undefined {
  const [start, closer] = [code.lastIndexOf("/*", offset), code.indexOf("*/", offset)];
  const isInside = start >= 0 && closer > 0 && code.indexOf("*/", start) === closer && code[start + 2] !== "!";
  if (!isInside || tokenize(code).some((token) => token.start <= offset && offset < token.end)) return undefined;
  const edits = [...code.slice(start, closer).matchAll(/#\{/g)].map(({ index }) => ({
    start: start + index,
    end: start + index + 1,
    text: "",
  }));
  return edits.length > 0 ? { edits } : undefined;
}

function withColourArithmetic(
  code: string,
  { start, end, message }: Span & { readonly message: string },
): Repair | undefined {
  const sign = COLOUR_ARITHMETIC.exec(message)?.[1];
  const tokens = sign ? tokenize(code.slice(start, end)) : [];
  const operator = tokens.findLast(
    (token, index) => isSymbol(token, sign ?? "") && tokens[index - 1]?.kind !== "symbol",
  );
  if (!operator) return undefined;
  const edits = [
    { start, end: start, text: `calculate${MARK}(` },
    { start: start + operator.start, end: start + operator.end, text: `, "${sign}", ` },
    { start: end, end, text: ")" },
  ];
  return { edits };
}
