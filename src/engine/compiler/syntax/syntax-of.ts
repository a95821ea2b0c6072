// Reduces the compiler's syntax tree to colours, names and comments. Keywords and comments are not nodes, so they are
// lexed here.

import { isBlock, type Node, NodeFlags, type SourceFile, SyntaxKind } from "typescript/ast";
import { keywordKind } from "../../../base/highlight/lexer.ts";
import type { Token } from "../../../base/highlight/token.ts";
import type { Span } from "../../../base/text/spans.ts";
import { spanAt } from "../../../base/text/spans.ts";
import type { Statement } from "../../model/statement.ts";
import type { BareBlock, Import, Syntax } from "../../model/syntax.ts";
import { colourOf, isArrowTypeParameter, isNamingString, isTypeDeclaration, placeOf } from "./identifiers.ts";
import { NameCollector } from "./names-of.ts";
import { statementOf } from "./statements.ts";

const STRINGS = new Set([
  SyntaxKind.StringLiteral,
  SyntaxKind.NoSubstitutionTemplateLiteral,
  SyntaxKind.TemplateHead,
  SyntaxKind.TemplateMiddle,
  SyntaxKind.TemplateTail,
  SyntaxKind.RegularExpressionLiteral,
]);
const IDENTIFIERS = new Set([SyntaxKind.Identifier, SyntaxKind.PrivateIdentifier]);
const LEAVES = new Set([
  ...STRINGS,
  ...IDENTIFIERS,
  SyntaxKind.NumericLiteral,
  SyntaxKind.BigIntLiteral,
  SyntaxKind.JsxText,
]);
const BETWEEN_LEAVES = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[a-z]+/g;
const NAMING_KEYWORDS = new Set(["this", "super", "constructor"]);

export function syntaxOf(file: SourceFile, text: string, offset: number): Syntax {
  const tokens: Token[] = [];
  const names = new NameCollector();
  const comments: Span[] = [];
  const typeNames: string[] = [];
  const genericArrows: number[] = [];
  const lexGap = (from: number, to: number): void => {
    if (to - from < 2) return;
    const gap = text.slice(from, to);
    for (let match = BETWEEN_LEAVES.exec(gap); match; match = BETWEEN_LEAVES.exec(gap)) {
      const lexeme = match[0];
      const start = offset + from + match.index;
      const end = start + lexeme.length;
      tokens.push({ start, end, kind: lexeme[0] === "/" ? "c" : keywordKind(lexeme) });
      if (lexeme[0] === "/") comments.push({ start, end });
      else if (NAMING_KEYWORDS.has(lexeme)) names.add(start, end);
    }
  };
  let at = 0;
  for (const node of leavesOf(file)) {
    const { kind, pos, end: to } = node;
    // Most leaves have no space or comment before them, and the compiler's way to skip those is slow.
    const from = kind === SyntaxKind.JsxText || startsWord(text.charCodeAt(pos)) ? pos : node.getStart(file);
    if (from < at || from >= to) continue;
    lexGap(at, from);
    at = to;
    const start = offset + from;
    const end = offset + to;
    if (IDENTIFIERS.has(kind)) {
      const word = text.slice(from, to);
      const place = placeOf(node);
      const colour = colourOf(place, word);
      if (colour) tokens.push({ start, end, kind: colour });
      names.addIdentifier(start, end, place, word);
      if (colour !== "t") continue;
      if (isTypeDeclaration(place)) typeNames.push(word);
      if (isArrowTypeParameter(place) && /^\s*>/.test(text.slice(to, to + 20))) genericArrows.push(end);
    } else if (kind !== SyntaxKind.JsxText) {
      tokens.push({ start, end, kind: STRINGS.has(kind) ? "s" : "n" });
      const place = kind === SyntaxKind.StringLiteral && placeOf(node);
      if (place && isNamingString(place)) names.add(start, end, place);
    }
  }
  lexGap(at, text.length);
  const statementsOf = (nodes: readonly Node[]): Statement[] =>
    nodes.map((node) => withoutLeadingSemicolon(statementOf(node, file, offset), text, offset, comments));
  const bareBlocksIn = (nodes: readonly Node[]): BareBlock[] =>
    nodes
      .filter(isBlock)
      .flatMap((block) => [
        { start: offset + block.getStart(file), end: offset + block.end, statements: statementsOf(block.statements) },
        ...bareBlocksIn(block.statements),
      ]);
  return {
    tokens,
    names: names.finish(),
    comments,
    statements: statementsOf(file.statements),
    bareBlocks: bareBlocksIn(file.statements),
    genericArrows,
    typeNames,
    imports: importsOf(file, offset),
    affectsGlobals: affectsGlobals(file),
  };
}

const startsWord = (code: number): boolean => (code | 32) >= 97 && (code | 32) <= 122;

/**
 * In code without semicolons, a `;` that starts a line belongs with the next statement, though the parser gives it to
 * the previous one.
 */
function withoutLeadingSemicolon(
  statement: Statement,
  text: string,
  offset: number,
  comments: readonly Span[],
): Statement {
  if (text[statement.end - offset - 1] !== ";") return statement;
  let end = statement.end - 1;
  while (end > statement.start) {
    const comment = spanAt(comments, end - 1);
    if (!comment && !/\s/.test(text.charAt(end - offset - 1))) break;
    end = comment ? comment.start : end - 1;
  }
  return end > statement.start && text.slice(end - offset, statement.end - offset).includes("\n")
    ? { ...statement, end }
    : statement;
}

/** Without recursion: a long chain of `+` is a tree as deep as it is long. */
function leavesOf(file: SourceFile): Node[] {
  const leaves: Node[] = [];
  const stack: Node[] = [file];
  const push = (child: Node): undefined => void stack.push(child);
  for (let node = stack.pop(); node; node = stack.pop()) {
    // In JavaScript, the parser copies types out of doc comments into the tree.
    if (node.flags & NodeFlags.Reparsed) continue;
    if (LEAVES.has(node.kind)) leaves.push(node);
    else node.forEachChild(push);
  }
  return leaves.reverse();
}

function importsOf(file: SourceFile, offset: number): Import[] {
  return [
    ...file.imports.map(
      (literal): Import => ({
        specifier: (literal as Node & { text: string }).text,
        kind: "module",
        end: offset + literal.end - 1,
      }),
    ),
    ...file.referencedFiles.map(({ fileName }): Import => ({ specifier: fileName, kind: "path" })),
  ];
}

function affectsGlobals(file: SourceFile): boolean {
  const lists = [file.referencedFiles, file.typeReferenceDirectives, file.libReferenceDirectives];
  const isAmbient = (node: Node): boolean =>
    node.kind === SyntaxKind.NamespaceExportDeclaration ||
    (node.kind === SyntaxKind.ModuleDeclaration &&
      /\bglobal\s*\{|\bmodule\s*["']/.test(node.getText(file).slice(0, 200)));
  return lists.some((list) => list.length > 0) || file.statements.some(isAmbient);
}
