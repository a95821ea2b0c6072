// Finds the statements of a program, and adds the calls through which a block reports its values.
import ts from "typescript6";
import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { type Edit, overlapping, type Span, textOf } from "../../../base/text/spans.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import type { StoredResult } from "../../../engine/interactive/program/stored.ts";
import type { Statement } from "../../../engine/model/statement.ts";
import { NO_SYNTAX } from "../../../engine/model/syntax.ts";
import { inlineRequests } from "../../../engine/read/commands/inline-values.ts";
import { matchesPrinted } from "../../../engine/run/printed-values.ts";
import type { ValueComment } from "../checker/protocol.ts";

/** Braces that lie outside every block are those of a `scope` section, whose statements count as top-level. */
export function statementsOf(file: ts.SourceFile, blocks: readonly Span[]): Statement[] {
  const spanOf = (node: ts.Node): Span => ({ start: node.getStart(file), end: node.end });
  const visit = (node: ts.Statement): Statement[] => {
    const span = spanOf(node);
    if (ts.isBlock(node) && !blocks.some(({ start, end }) => start <= span.start && span.start < end))
      return node.statements.flatMap(visit);
    const list = ts.isVariableStatement(node) ? node.declarationList : undefined;
    const last = list && list.flags & ts.NodeFlags.Const ? list.declarations.at(-1) : undefined;
    const named = last && ts.isIdentifier(last.name) && last.initializer ? last.name : undefined;
    const holder = ts.isExpressionStatement(node) ? node.expression : (named ?? last?.initializer);
    const value = holder && { ...spanOf(holder), isName: holder === named };
    // A semicolon that opens the next line is not where the statement ends for its `//=>`.
    const bare = (list ?? holder)?.end ?? span.end;
    const end = file.text.slice(bare, span.end).includes("\n") ? bare : span.end;
    return ts.isEmptyStatement(node) ? [] : [{ ...span, end, kind: "other", declares: [], value }];
  };
  return file.statements.flatMap(visit);
}

const WAIT = `&&await ${SANDBOX}.pending`;

/** `results` are by block, with their expressions in `text`. Those of other blocks are awaited too, but not reported. */
export function probesFor(
  text: string,
  blocks: readonly Span[],
  target: number,
  statements: readonly Statement[],
  results: readonly (readonly StoredResult[])[],
): { edits: Edit[]; values: ValueComment[] } {
  const block = blocks[target] as Span;
  const comments = lexTypeScript(textOf(text, block))
    .filter(({ kind }) => kind === "c")
    .map(({ start, end }) => ({ start: block.start + start, end: block.start + end }));
  const edits: Edit[] = [];
  const insert = (at: number, added: string): void => void edits.push({ start: at, end: at, text: added });
  const reports = new Map<Statement, string>();
  const report = (statement: Statement, call: string): void =>
    void reports.set(statement, `${reports.get(statement) ?? ""};${call}`);

  const values = inlineRequests(text, { ...NO_SYNTAX, comments, statements }, block).flatMap((request, index) => {
    if (request.kind !== "inline") return [];
    report(request.statement, `${SANDBOX}.value(${index})`);
    const { expected } = request;
    return { start: request.start + "//=>".length, end: endOfValue(text, request, comments, expected), expected };
  });
  blocks.forEach((span, index) => {
    for (const { id, kind, expression } of results[index] ?? []) {
      const call = `${SANDBOX}.result(${index === target ? id : "void 0"},`;
      const last = kind === "it" ? overlapping(statements, span).at(-1) : undefined;
      if (last?.value) report(last, `${call}"value",${SANDBOX}.kept)${WAIT}`);
      if (!expression) continue;
      insert(expression.start, `${call}"${kind}",(`);
      insert(expression.end, `))${WAIT}`);
    }
  });
  for (const [{ value, end }, calls] of reports) {
    if (!value) continue;
    // Wrapping a function that a `const` names would take the name from it.
    if (value.isName) insert(end, `;${SANDBOX}.keep(${textOf(text, value)})`);
    else {
      insert(value.start, `${SANDBOX}.keep((`);
      insert(value.end, "))");
    }
    insert(end, `${calls};`);
  }
  return { edits, values };
}

/** A written value may go on in the comments below its arrow. */
function endOfValue(text: string, arrow: Span, comments: readonly Span[], expected = ""): number {
  let written = "";
  for (const comment of comments.filter(({ start }) => start >= arrow.start)) {
    written += textOf(text, comment).replace(/^\/\/(?:=>)?/, "");
    if (matchesPrinted(written, expected)) return comment.end;
  }
  return arrow.end;
}
