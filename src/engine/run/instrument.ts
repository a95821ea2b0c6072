// Rewrites a script so that it reports its progress and results. The text still maps back to the author's file.
import { getOrCreate } from "../../base/get-or-create.ts";
import { joinMapped, type MappedText, spliceMapped } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Block, Program, Request } from "../model/code.ts";
import type { Statement } from "../model/statement.ts";
import {
  type Chunk,
  insertAt,
  StatementText,
  statementsIn,
  statementsOf,
  type TextEdit,
} from "./rewrite/statement-text.ts";
import { ThrowingBlock } from "./rewrite/throwing-block.ts";
import { PROBES } from "./types.ts";

const WAIT = `&&await ${PROBES}.pending`;

/** `isEntry` is false for a post that another post imports, which reports nothing. */
export function instrument(script: Program, requests: readonly Request[], isEntry: boolean): MappedText {
  const text = new StatementText(script);
  const numbers = new Map(statementsOf(script).map((statement, index) => [statement, index]));
  const asking = requestsBySubject(requests);
  const skipped = skippedStatements(script);
  const declarers = new Map<string, Statement[]>();
  for (const statement of statementsOf(script))
    for (const name of statement.declares) getOrCreate(declarers, text.nameAt(name), () => []).push(statement);
  const hasNoValue = (name: Span): boolean =>
    declarers.get(text.nameAt(name))?.every((each) => skipped.has(each) || each.form === "ambient") ?? false;

  /** The edits within a statement. */
  function editsIn(statement: Statement): TextEdit[] {
    const { start, end, value, exports = [] } = statement;
    // Exporting a name that has no value is a syntax error, so it is exported as a type.
    const asTypes = exports.filter(({ local }) => hasNoValue(local)).map((item) => insertAt(item.start, "type "));
    const edits = [...asTypes, ...text.insertionsBetween(start + 1, end - 1)];
    // Wrapping a function that a `const` names would take the name from it.
    if (!value || value.isName || !asking.has(statement)) return edits;
    return [insertAt(value.start, `${PROBES}.keep((`), ...edits, insertAt(value.end, "))")];
  }

  /** The calls that report a statement's value. */
  function reportsAfter(statement: Statement): string {
    const [asked, { value }] = [asking.get(statement), statement];
    if (!asked || !value) return "";
    const calls = asked.map((index) =>
      requests[index]?.kind === "inline"
        ? `;${PROBES}.inline(${index});`
        : `;${PROBES}.${requests[index]?.kind}(${index})${WAIT};`,
    );
    return (value.isName ? `;${PROBES}.keep(${text.nameAt(value)})` : "") + calls.join("");
  }

  function rewrite(statement: Statement, block: number, throwing?: ThrowingBlock): Chunk[] {
    if (skipped.has(statement)) return [";"];
    const progress = isEntry && statement.kind === "other" ? `;${PROBES}.at(${block},${numbers.get(statement)});` : "";
    // The checker's insertion after a statement is a statement too, such as one that restores a function's name.
    const added = text
      .insertionsBetween(statement.end, statement.end)
      .map((edit) => `;${edit.text};`)
      .join("");
    const reports = reportsAfter(statement);
    if (!throwing) return [progress, text.slice(statement, editsIn(statement)), added, reports];
    const code = throwing.rewrite(statement, editsIn(statement));
    return [progress, ...code, added && `;try{${added}}catch{}`, ...(reports ? throwing.guard(reports) : [])];
  }

  const rewritten = script.blocks.flatMap((block, index) => {
    const statements = statementsIn(script, block);
    const isMerged = (name: string): boolean => (declarers.get(name)?.length ?? 0) > 1;
    const throwing = block.evaluation === "throws" ? new ThrowingBlock(index, text, isMerged) : undefined;
    return statements.map((statement, position) => {
      const chunks = rewrite(statement, index, throwing);
      if (throwing && position === 0) chunks.unshift(throwing.opening());
      if (throwing && position === statements.length - 1)
        chunks.push(throwing.closing(asking.get(block)?.[0] ?? -1, block.comparison?.changesRun));
      return { start: statement.start, end: statement.end, text: joinMapped(chunks) };
    });
  });
  const between = [...rewritten, { start: script.compilerText.length }].flatMap(({ start }, index) =>
    text.insertionsBetween((rewritten[index - 1]?.end ?? -1) + 1, start),
  );
  const { openings, closings } = expressionProbes(requests);
  return spliceMapped(text.source, [...openings, ...between, ...closings, ...rewritten]);
}

/** Imports stay, since later blocks may use them. */
function skippedStatements(script: Program): Set<Statement> {
  const statements = script.blocks.flatMap((block) => (block.evaluation === "skip" ? statementsIn(script, block) : []));
  return new Set(statements.filter(({ kind }) => kind !== "linkage"));
}

/** The indexes of the requests about each statement, and about each `throws` block. */
function requestsBySubject(requests: readonly Request[]): Map<Statement | Block, number[]> {
  const asking = new Map<Statement | Block, number[]>();
  requests.forEach((request, index) => {
    const subject = "statement" in request ? request.statement : request.kind === "thrown" ? request.block : undefined;
    if (subject) getOrCreate(asking, subject, () => []).push(index);
  });
  return asking;
}

/** Wraps the expression of each `include-value`, `include-table` and `include-html`. */
function expressionProbes(requests: readonly Request[]): { openings: TextEdit[]; closings: TextEdit[] } {
  const [openings, closings]: [TextEdit[], TextEdit[]] = [[], []];
  requests.forEach((request, index) => {
    if (!("expression" in request)) return;
    openings.push(
      insertAt(request.expression.start, `${PROBES}.${request.kind}(${index},(${PROBES}.asking(${index}),`),
    );
    closings.push(insertAt(request.expression.end, `))${WAIT}`));
  });
  return { openings, closings };
}
