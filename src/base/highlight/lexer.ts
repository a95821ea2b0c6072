// Colours TypeScript from its text alone: for signatures, which are not valid code, and for code that no compiler sees.
import type { Token, TokenKind } from "./token.ts";

const words = (list: string): Set<string> => new Set(list.split(" "));
const RESERVED = words(
  "await break case catch class const continue debugger default delete do else enum export extends finally for " +
    "function if implements import in instanceof interface let new return super switch this throw try typeof var " +
    "while with yield",
);
/** These words are keywords only if a space and then an operand follow. */
const CONTEXTUAL = words(
  "abstract accessor as asserts async declare from get infer is keyof module namespace of override private " +
    "protected public readonly satisfies set static type unique using",
);
const CONSTANTS = words("true false null undefined NaN Infinity");
const PRIMITIVES = words("any bigint boolean never number object string symbol unknown void");

const LEXEME =
  /(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))|("(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\[\s\S])*')|(\d[\w.]*)|([#\p{ID_Start}_$][\p{ID_Continue}$]*)|[`{}/]/gu;
const TEMPLATE_REST = /(?:[^`\\$]|\\[\s\S]|\$(?!\{))*(?:`|\$\{)?/y;
const PATTERN_REST = /(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,200}\]){1,500}\/[a-z]*/y;

/** These are keywords only in some places, and common names too. */
const ALSO_NAMES = words("from get module set");

export const isKeyword = (word: string): boolean =>
  !ALSO_NAMES.has(word) && [RESERVED, CONTEXTUAL, CONSTANTS, PRIMITIVES].some((each) => each.has(word));

/** The token kind of a keyword: constants and primitive types have their own colours. */
export function keywordKind(word: string): TokenKind {
  return CONSTANTS.has(word) ? "n" : PRIMITIVES.has(word) ? "t" : "k";
}

export function lexTypeScript(code: string): Token[] {
  const tokens: Token[] = [];
  /** For each open brace, whether it belongs to a template. */
  const braces: boolean[] = [];
  LEXEME.lastIndex = 0;
  for (let match = LEXEME.exec(code); match; match = LEXEME.exec(code)) {
    const [text, comment, string, number, word] = match;
    const start = match.index;
    let end = start + text.length;
    let kind: TokenKind | undefined;
    if (word) kind = wordKind(word, code, start, end);
    else if (comment || string || number) kind = comment ? "c" : string ? "s" : "n";
    else if (text === "{") braces.push(false);
    else if (text === "`" || (text === "}" && braces.pop())) {
      end = endOf(TEMPLATE_REST, code, end) ?? end;
      if (code[end - 1] === "{") braces.push(true);
      kind = "s";
    } else if (text === "/" && /(?:^|[(,=:[!&|?;{]|return)\s*$/.test(code.slice(Math.max(0, start - 12), start))) {
      const patternEnd = endOf(PATTERN_REST, code, end);
      if (patternEnd) [end, kind] = [patternEnd, "s"];
    }
    if (kind) tokens.push({ start, end, kind });
    LEXEME.lastIndex = end;
  }
  return tokens;
}

function endOf(pattern: RegExp, code: string, from: number): number | undefined {
  pattern.lastIndex = from;
  return pattern.test(code) ? pattern.lastIndex : undefined;
}

function wordKind(word: string, code: string, start: number, end: number): TokenKind | undefined {
  const after = code.slice(end, end + 2);
  const isMember = (code[start - 1] === "." && code[start - 2] !== ".") || after[0] === ":" || after === "?:";
  if (!isMember) {
    if (RESERVED.has(word) || CONSTANTS.has(word) || PRIMITIVES.has(word)) return keywordKind(word);
    if (CONTEXTUAL.has(word) && /^ [\w"'`{[(*#$]/.test(after)) return "k";
  }
  if (/^[A-Z]/.test(word) && !isMember) return "t";
  if (after[0] === "(" || /^<\S/.test(after)) return "f";
  return isMember ? "v" : undefined;
}
