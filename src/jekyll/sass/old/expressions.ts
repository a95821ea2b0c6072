// Rewrites an expression so that Dart Sass evaluates it as Ruby Sass does, and finds what Ruby Sass cannot read in it.
import type { Span } from "../../../base/text/spans.ts";
import { REFUSALS, type Refusal } from "./refusals.ts";
import { isSymbol, nameOf, splitAt, type Token } from "./tokens.ts";

/** Ends a name that Dart Sass must not recognise. It is taken out of the CSS and of messages. */
export const MARK = "--tsblog";

export interface Rewriter {
  readonly text: string;
  /** Whether to have each value tested as it is written out. That changes some slashes, so the CSS is not kept. */
  readonly testsUnits: boolean;
  replace(span: Span, text: string): void;
  insert(offset: number, text: string): void;
  refuse(span: Span, refusal: Refusal): void;
}

/** Functions that only Dart Sass knows, and those that `functions.ts` replaces. */
const RENAMED = new Set(
  `clamp calc-size hypot sqrt pow exp log sign mod rem sin cos tan asin acos atan atan2 type attr
  hwb lab lch oklab oklch color rgb rgba hsl hsla`.split(/\s+/),
);
/** The function that tests another's arguments first. Spreading them also keeps Dart Sass from seeing a CSS function. */
const ARGUMENT_TESTS = new Map(
  Object.entries({
    spread: "min max round abs adjust-color scale-color change-color mix complement",
    filter: "grayscale invert opacity",
  }).flatMap(([test, names]) => names.split(" ").map((name) => [name, test] as const)),
);
const TAKE_FUNCTION_NAME = new Set(["function-exists", "get-function", "call"]);
const BINARY = ["+", "-", "*", "/", "%", "<", ">", "<=", ">=", "==", "!=", "="];

const insideOf = ({ start, end, text }: Token): Span => ({ start: start + text.length, end: end - 1 });

export function renameFunction(call: Token, out: Rewriter): void {
  if (RENAMED.has(nameOf(call))) out.insert(insideOf(call).start - 1, MARK);
}

/** `isMap` is set where any value may come before a colon. */
export function rewriteExpression(tokens: readonly Token[], out: Rewriter, isMap = false): void {
  tokens.forEach((token, index) => {
    const [before, after] = [tokens[index - 1], tokens[index + 1]];
    if (token.kind === "symbol") checkSymbol(token, before, after, isMap, out);
    else if (isCssMinMax(token)) keepAsText(token, out);
    else if (token.kind === "call") rewriteCall(token, out);
    else if (token.kind === "brackets") rewriteExpression(token.children, out, true);
    else if (token.kind === "raw" && nameOf(token) === "calc") keepAsText(token, out);
    else if (token.kind === "variable" && isOperand(tokens, index))
      out.replace(token, `(operand${MARK}(${token.text}))`);
    else if (token.kind === "string") rewriteText(token, /(?<!\\\r?)\r?\n/g, () => "\\a ", out);
    else rewriteInterpolations([token], out);
  });
}

/** For text that is no expression itself, such as a selector or the value of a custom property. */
export function rewriteInterpolations(tokens: readonly Token[], out: Rewriter): void {
  for (const token of tokens) {
    if (token.kind === "interpolation") rewriteValue(token.children, out);
    else rewriteInterpolations(token.children, out);
  }
}

/** For an expression whose value is written into the CSS. */
export function rewriteValue(tokens: readonly Token[], out: Rewriter): void {
  const [first, last] = [tokens[0], tokens.at(-1)];
  const isComputed = tokens.some(({ kind, text }) => /variable|call|brackets/.test(kind) || text === "*");
  const isTested = out.testsUnits && isComputed && first && last;
  if (isTested) out.insert(first.start, `written${MARK}(`);
  rewriteExpression(tokens, out);
  if (isTested) out.insert(last.end, ")");
}

function checkSymbol(
  token: Token,
  before: Token | undefined,
  after: Token | undefined,
  isMap: boolean,
  out: Rewriter,
): void {
  const nearInterpolation = before?.kind === "interpolation" || after?.kind === "interpolation";
  if (token.text === "." && before?.kind === "word" && after)
    out.refuse({ start: before.start, end: after.end }, REFUSALS.module);
  // Beside an interpolation, an operator is only text to Ruby Sass.
  else if (nearInterpolation && isSymbol(token, "*", "%", "<", ">", "<=", ">="))
    out.replace(token, `#{"${token.text}"}`);
  else if (
    isSymbol(token, ";", "{", "?") ||
    (token.text === ":" && !isMap && before?.kind !== "variable") ||
    (isSymbol(token, ...BINARY) && !nearInterpolation && (!after || isSymbol(after, ",")))
  )
    out.refuse(token, REFUSALS.value);
}

/** Whether a variable is a whole side of a sum, a difference or a division, where Dart Sass also accepts null. */
function isOperand(tokens: readonly Token[], index: number): boolean {
  return [index - 1, index + 1].some((middle) => {
    const [left, operator, right] = [tokens[middle - 1], tokens[middle], tokens[middle + 1]];
    if (!left || !operator || !right || !isSymbol(operator, "+", "-", "/")) return false;
    const isSpaced = left.end < operator.start && operator.end < right.start;
    const isValue = ({ kind, text }: Token): boolean =>
      !/symbol|interpolation/.test(kind) && !/^(?:and|or|not)$/.test(text);
    return (operator.text !== "-" || isSpaced) && isValue(left) && isValue(right);
  });
}

function rewriteCall(call: Token, out: Rewriter): void {
  const name = nameOf(call);
  renameFunction(call, out);
  const [first] = call.children;
  if (TAKE_FUNCTION_NAME.has(name) && first && RENAMED.has(out.text.slice(first.start, first.end).replace(/["']/g, "")))
    out.insert(first.end - Number(first.kind === "string"), MARK);
  const check = first && ARGUMENT_TESTS.get(name);
  if (check) out.insert(insideOf(call).start, `${check}${MARK}(`);
  rewriteExpression(call.children, out);
  if (check) out.insert(insideOf(call).end, ")...");
}

/** Ruby Sass leaves `min()` and `max()` to the browser only when they hold nothing but these. */
function isCssMinMax(call: Token): boolean {
  const isPlainValue = (token: Token): boolean =>
    token.kind === "number" ||
    token.kind === "interpolation" ||
    (token.text === "(" ? isPlainSum(token.children) : /^(?:calc|var|env)\($/i.test(token.text) || isCssMinMax(token));
  const isPlainSum = (tokens: readonly Token[]): boolean => {
    const shape = tokens.map((token, index) => {
      const next = tokens[index + 1];
      // A minus sign is part of a number only after white space.
      const isSign = token.text === "-" && next?.kind === "number" && next.start === token.end;
      if (isSign && token.start > (tokens[index - 1]?.end ?? call.start + call.text.length)) return "";
      return isSymbol(token, "+", "-", "*", "/") ? "+" : isPlainValue(token) ? "1" : "?";
    });
    return /^1(?:\+1)*$/.test(shape.join(""));
  };
  if (!/^(?:min|max)\($/i.test(call.text)) return false;
  return splitAt(call.children, ",").every(isPlainSum);
}

/** Makes a function call an unquoted string, in which only interpolations are evaluated. */
function keepAsText(call: Token, out: Rewriter): void {
  out.insert(call.start, 'unquote("');
  rewriteText(call, /["\\]|\s*\n\s*/g, (found) => (found.trim() ? `\\${found}` : " "), out);
  out.insert(call.end, '")');
}

const interpolationsIn = (token: Token): Token[] =>
  token.kind === "interpolation" ? [token] : token.children.flatMap(interpolationsIn);

/** Replaces `pattern` in the text around a token's interpolations, which are rewritten as values. */
function rewriteText(token: Token, pattern: RegExp, replacement: (found: string) => string, out: Rewriter): void {
  let from = token.start;
  for (const { start, end, children } of [
    ...interpolationsIn(token),
    { start: token.end, end: token.end, children: [] },
  ]) {
    for (const { 0: found, index } of out.text.slice(from, start).matchAll(pattern))
      out.replace({ start: from + index, end: from + index + found.length }, replacement(found));
    rewriteValue(children, out);
    from = end;
  }
}
