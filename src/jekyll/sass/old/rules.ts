// Translates one declaration or the head of one rule, and finds what Ruby Sass cannot read in it.
import { isMediaQueryList, isSupportsCondition } from "./conditions.ts";
import {
  MARK,
  type Rewriter,
  renameFunction,
  rewriteExpression,
  rewriteInterpolations,
  rewriteValue,
} from "./expressions.ts";
import { REFUSALS } from "./refusals.ts";
import { isCustomProperty, type Statement } from "./statements.ts";
import { isSymbol, nameOf, spanOf, splitAt, type Token } from "./tokens.ts";

const TAKE_EXPRESSION = new Set("return if else elseif each for while debug warn error".split(" "));

export const isModuleRule = (token: Token | undefined): boolean => token?.text === "@use" || token?.text === "@forward";

export function rewriteStatement(statement: Statement, out: Rewriter): void {
  const { tokens, hasBlock } = statement;
  const [first] = tokens;
  const colon = tokens.findIndex((token) => isSymbol(token, ":"));
  const [name, value] = [tokens.slice(0, Math.max(colon, 0)), tokens.slice(colon + 1)];
  if (first?.kind === "at") rewriteAtRule(first, statement, out);
  else if (isSymbol(name[1], ".") && name[2]?.kind === "variable") out.refuse(spanOf(name), REFUSALS.module);
  else if (first?.kind === "variable") rewriteExpression(value, out);
  else if (isSymbol(first, "@")) out.refuse(spanOf(tokens.slice(0, 2)), REFUSALS.computedRule);
  else if (isCustomProperty(tokens)) rewriteCustomProperty(tokens, out);
  else if (colon < 1 || (hasBlock && value[0]?.start === tokens[colon]?.end)) rewriteSelector(tokens, out);
  else {
    rewriteInterpolations(name, out);
    rewriteValue(value, out);
  }
}

function rewriteCustomProperty(tokens: readonly Token[], out: Rewriter): void {
  const { end } = spanOf(tokens);
  const url = findToken(tokens, ({ kind, text }) => kind === "call" && text.toLowerCase() === "url(");
  if (url) out.refuse(url, REFUSALS.quotedUrl);
  else if (tokens.length === 2 && /[;}]/.test(out.text.charAt(end))) out.refuse(spanOf(tokens), REFUSALS.emptyProperty);
  rewriteInterpolations(tokens, out);
}

function rewriteSelector(tokens: readonly Token[], out: Rewriter): void {
  tokens.forEach((token, index) => {
    const before = tokens[index - 1];
    const isJoined = before?.end === token.start && before.kind !== "symbol" && before.kind !== "interpolation";
    if (isSymbol(token, "&") && isJoined) out.refuse(token, REFUSALS.innerParent);
    // Dart Sass wants a digit at the start of an id escaped.
    if (/^#\d/.test(token.text))
      out.replace({ start: token.start + 1, end: token.start + 2 }, `\\00003${token.text[1]}`);
  });
  rewriteInterpolations(tokens, out);
}

function rewriteAtRule(keyword: Token, { tokens: [, ...rest], depth }: Statement, out: Rewriter): void {
  const name = keyword.text.slice(1);
  if (TAKE_EXPRESSION.has(name)) rewriteExpression(rest, out);
  else if (name === "include" || name === "mixin") rewriteMixin(rest, out);
  else if (name === "function" && rest[0]) {
    renameFunction(rest[0].kind === "call" ? rest[0] : { ...rest[0], text: `${rest[0].text}(` }, out);
    rewriteMixin(rest, out);
  } else if (name === "content" && rest[0]?.text === "(") out.refuse(spanOf(rest), REFUSALS.contentArguments);
  else if (name === "media") rewriteMediaQueries(rest, out);
  else if (name === "supports") rewriteSupports(rest, out);
  else if (name === "import") checkImport(rest, depth > 0, out);
  else {
    if (isModuleRule(keyword)) out.insert(keyword.end, MARK);
    const flag = name === "extend" ? undefined : findToken(rest, ({ text }) => text.startsWith("!"));
    if (flag) out.refuse(flag, isModuleRule(keyword) ? REFUSALS.module : REFUSALS.flag);
    const url = rest.find(({ text, children }) => text === "url(" && children[0]?.text === "'");
    if (url && !name.endsWith("-document")) out.refuse(url, REFUSALS.singleQuotedUrl);
    rewriteInterpolations(rest, out);
  }
}

/** Looks inside brackets too, and not inside interpolations. */
const findToken = (tokens: readonly Token[], matches: (token: Token) => boolean): Token | undefined =>
  tokens.find((token) => matches(token) || (token.kind !== "interpolation" && findToken(token.children, matches)));

/** A mixin's name and its arguments. */
export function rewriteMixin(tokens: readonly Token[], out: Rewriter): void {
  const using = tokens.slice(1).find((token) => nameOf(token) === "using");
  if (isSymbol(tokens[1], ".")) out.refuse(spanOf(tokens.slice(0, 3)), REFUSALS.module);
  else if (using) out.refuse(using, REFUSALS.contentArguments);
  for (const { children } of tokens) rewriteExpression(children, out);
}

function rewriteMediaQueries(tokens: readonly Token[], out: Rewriter): void {
  if (!isMediaQueryList(tokens)) out.refuse(spanOf(tokens), REFUSALS.mediaQuery);
  for (const { kind, text, start, end, children } of tokens) {
    if (kind === "call") out.insert(start + text.length - 1, " ");
    if (kind === "interpolation") out.insert(start + 2, `query${MARK}(`);
    rewriteExpression(children, out, true);
    if (kind === "interpolation") out.insert(end - 1, ")");
  }
}

function rewriteSupports(tokens: readonly Token[], out: Rewriter): void {
  if (!isSupportsCondition(tokens)) out.refuse(spanOf(tokens), REFUSALS.supports);
  const rewriteIn = ({ kind, children }: Token): void => {
    const isCondition = kind !== "interpolation" && !children.some((token) => isSymbol(token, ":"));
    if (isCondition) children.forEach(rewriteIn);
    else if (isCustomProperty(children)) rewriteInterpolations(children, out);
    else rewriteExpression(children, out, true);
  };
  tokens.forEach(rewriteIn);
}

function checkImport(tokens: readonly Token[], isNested: boolean, out: Rewriter): void {
  for (const [target, ...modifiers] of splitAt(tokens, ",")) {
    if (!target || !(target.kind === "string" || nameOf(target) === "url")) return;
    const query = modifiers.slice(modifiers[0]?.text === "supports(" ? 1 : 0);
    if (query.length > 0 && !isMediaQueryList(query)) out.refuse(spanOf(query), REFUSALS.importModifier);
    else if (isNested && /\.css["']$/.test(out.text.slice(target.start, target.end)))
      out.refuse(target, REFUSALS.nestedImport);
  }
}
