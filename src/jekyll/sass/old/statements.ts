// Splits a stylesheet, in either syntax, into its declarations and the heads of its rules.
import { isSymbol, type Token, tokenize } from "./tokens.ts";

export type Syntax = "scss" | "indented";

export interface Statement {
  readonly tokens: readonly Token[];
  readonly hasBlock: boolean;
  /** Above 0 inside a block. In the indented syntax it counts the characters of the indentation. */
  readonly depth: number;
}

export const statementsOf = (text: string, syntax: Syntax): Statement[] =>
  syntax === "scss" ? inBraces(tokenize(text)) : inLines(text);

export const isCustomProperty = (tokens: readonly Token[]): boolean =>
  tokens[0]?.text.startsWith("--") === true && tokens.some((token) => isSymbol(token, ":"));

function inBraces(all: readonly Token[]): Statement[] {
  const statements: Statement[] = [];
  let tokens: Token[] = [];
  let depth = 0;
  let depthInValue = 0;
  for (const token of all) {
    const opensValue = isSymbol(token, "{") && isCustomProperty(tokens);
    if (opensValue || depthInValue > 0 || !isSymbol(token, "{", "}", ";")) {
      depthInValue += Number(opensValue) - Number(isSymbol(token, "}"));
      tokens.push(token);
      continue;
    }
    if (tokens.length > 0) statements.push({ tokens, hasBlock: token.text === "{", depth });
    depth += Number(token.text === "{") - Number(token.text === "}");
    tokens = [];
  }
  return tokens.length > 0 ? [...statements, { tokens, hasBlock: false, depth }] : statements;
}

/** In the indented syntax, a comment takes in the lines that are indented under it. */
const INDENTED_COMMENT = /^([ \t]*)\/[/*].*(?:\s*\n\1[ \t]+\S.*)*/gm;

function inLines(source: string): Statement[] {
  const text = source.replace(INDENTED_COMMENT, (comment) => comment.replace(/\S/g, " "));
  const lines: Token[][] = [];
  for (const token of tokenize(text)) {
    const before = lines.at(-1)?.at(-1);
    if (before && !text.slice(before.end, token.start).includes("\n")) lines.at(-1)?.push(token);
    else lines.push([token]);
  }
  const indents = lines.map(([first]) => (first ? first.start - text.lastIndexOf("\n", first.start) - 1 : 0));
  return lines.map((tokens, index) => {
    const indent = indents[index] ?? 0;
    return { tokens, hasBlock: (indents[index + 1] ?? 0) > indent, depth: indent };
  });
}
