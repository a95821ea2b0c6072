// Reduces the compiler's syntax tree to colours, names and comments. Keywords and comments are not nodes, so they are
// lexed here.

import { type Identifier, isBlock, type Node, NodeFlags, type SourceFile, SyntaxKind } from "typescript/ast";
import { getOrCreate } from "../../cache/get-or-create.ts";
import { keywordKind } from "../../highlight/lexer.ts";
import type { Token } from "../../highlight/token.ts";
import type { Statement } from "../../post/statement.ts";
import type { BareBlock, Import, Name, Syntax } from "../../post/syntax.ts";
import type { Span } from "../../text/spans.ts";
import { spanAt } from "../../text/spans.ts";
import { colourOf, isArrowTypeParameter, isKey, isNamingString, isTypeDeclaration, roleOf } from "./identifiers.ts";
import { localsAmong, type Occurrence } from "./locals.ts";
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
  const names: Name[] = [];
  const comments: Span[] = [];
  const typeNames: string[] = [];
  const genericArrows: number[] = [];
  const bySpelling = new Map<string, Occurrence[]>();
  const lexGap = (from: number, to: number): void => {
    for (const { 0: lexeme, index } of to - from > 1 ? text.slice(from, to).matchAll(BETWEEN_LEAVES) : []) {
      const start = offset + from + index;
      const end = start + lexeme.length;
      tokens.push({ start, end, kind: lexeme[0] === "/" ? "c" : keywordKind(lexeme) });
      if (lexeme[0] === "/") comments.push({ start, end });
      else if (NAMING_KEYWORDS.has(lexeme)) names.push({ start, end, role: "use" });
    }
  };
  let at = 0;
  for (const node of leavesOf(file)) {
    const { kind } = node;
    const from = kind === SyntaxKind.JsxText ? node.pos : node.getStart(file);
    if (from < at || from >= node.end) continue;
    lexGap(at, from);
    at = node.end;
    const [start, end] = [offset + from, offset + at];
    if (IDENTIFIERS.has(kind)) {
      const word = text.slice(from, at);
      const colour = colourOf(node, word);
      if (colour) tokens.push({ start, end, kind: colour });
      const name = { start, end, role: roleOf(node), isKey: isKey(node), declaredAt: undefined };
      names.push(name);
      const spelling = word.includes("\\") ? (node as Identifier).text : word;
      // `this` is an identifier only as a parameter, so its uses would not be found.
      if (spelling !== "this") getOrCreate(bySpelling, spelling, () => []).push({ node, name });
      if (colour === "t" && isTypeDeclaration(node)) typeNames.push(word);
      if (colour === "t" && isArrowTypeParameter(node) && /^\s*>/.test(text.slice(at, at + 20)))
        genericArrows.push(end);
    } else if (kind !== SyntaxKind.JsxText) {
      tokens.push({ start, end, kind: STRINGS.has(kind) ? "s" : "n" });
      if (kind === SyntaxKind.StringLiteral && isNamingString(node))
        names.push({ start, end, role: roleOf(node), isKey: isKey(node) });
    }
  }
  lexGap(at, text.length);
  for (const occurrences of bySpelling.values()) {
    if (occurrences.length === 1) continue;
    for (const [name, declaration] of localsAmong(occurrences)) Object.assign(name, { declaredAt: declaration.start });
  }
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
    names,
    comments,
    statements: statementsOf(file.statements),
    bareBlocks: bareBlocksIn(file.statements),
    genericArrows,
    typeNames,
    imports: importsOf(file),
    affectsGlobals: affectsGlobals(file),
  };
}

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

function importsOf(file: SourceFile): Import[] {
  return [
    ...file.imports.map(
      (literal): Import => ({ specifier: (literal as Node & { text: string }).text, kind: "module" }),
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
