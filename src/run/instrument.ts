// Rewrites a script so that it reports its progress and results. The text still maps back to the author's file.

import type { Statement } from "../post/statement.ts";
import type { Block, Program, Request } from "../post/types.ts";
import { type MappedText, sliceMapped, spliceMapped } from "../text/mapped-text.ts";
import type { Span } from "../text/spans.ts";
import { applyEdits, overlapping, textOf } from "../text/spans.ts";
import { PROBES } from "./types.ts";

type Insertion = Span & { text: MappedText | string };

const WAIT = `&&await ${PROBES}.pending`;

export const statementsOf = (script: Program): readonly Statement[] => script.files[0]?.syntax.statements ?? [];

function statementsIn(script: Program, block: Block): Statement[] {
  return overlapping(statementsOf(script), block).filter(({ start }) => start >= block.start);
}

/** `isEntry` is false for a post that another post imports, which reports nothing. */
export function instrument(script: Program, requests: readonly Request[], isEntry: boolean): MappedText {
  // Later blocks may use what a skipped block imports.
  const skipped = script.blocks
    .flatMap((block) => (block.evaluation === "skip" ? statementsIn(script, block) : []))
    .filter(({ kind }) => kind !== "linkage");
  const source = { text: applyEdits(script.checked, skipped), anchors: script.source.anchors };
  const edits: Insertion[] = [];
  const insert = (at: number, text: MappedText | string): void => void edits.push({ start: at, end: at, text });
  const numbers = new Map(statementsOf(script).map((statement, index) => [statement, index]));
  const asking = new Map<Statement | Block, number[]>();
  requests.forEach((request, index) => {
    const subject = "statement" in request ? request.statement : request.kind === "thrown" ? request.block : undefined;
    if (subject) asking.set(subject, [...(asking.get(subject) ?? []), index]);
  });

  function probe(statement: Statement, block: number): void {
    const { start, end, value, kind } = statement;
    if (kind !== "other" || !isEntry) return;
    insert(start, `;${PROBES}.at(${block},${numbers.get(statement)});`);
    const asked = asking.get(statement);
    if (!asked || !value) return;
    // Wrapping a function that a `const` names would take the name from it.
    if (value.isName) insert(end, `;${PROBES}.keep(${textOf(source.text, value)})`);
    else {
      insert(value.start, `${PROBES}.keep((`);
      insert(value.end, "))");
    }
    const show = (index: number): string =>
      requests[index]?.kind === "inline" ? `;${PROBES}.inline(${index});` : `;${PROBES}.it(${index})${WAIT};`;
    insert(end, asked.map(show).join(""));
  }

  /** The block runs inside `try`, and what it managed to declare is copied out for later blocks. */
  function probeThrowing(block: Block, index: number, statements: readonly Statement[]): void {
    const [first, last] = [statements[0], statements.at(-1)];
    if (!first || !last) return;
    const names = [...new Set(statements.flatMap(({ declares }) => declares))];
    const topLevel = statements.filter(({ kind }) => kind !== "other");
    const request = asking.get(block)?.[0] ?? -1;
    for (const { start, end } of topLevel) {
      insert(first.start, sliceMapped(source, start, end));
      insert(first.start, ";");
    }
    insert(
      first.start,
      `;${names.map((name) => `var ${name};`).join("")}try{${PROBES}.watch([${names.map((name) => `()=>${name}`)}]);`,
    );
    for (const statement of statements) {
      probe(statement, index);
      const dropped = statement.kind === "other" ? statement.exportKeyword : statement;
      if (dropped) edits.push({ start: dropped.start, end: dropped.end, text: ";" });
    }
    insert(
      last.end,
      `;${PROBES}.survived(${request})}catch(${PROBES}Error){${PROBES}.threw(${request},${PROBES}Error)}[${names}]=${PROBES}.watched();`,
    );
    const exported = statements.flatMap(({ exportKeyword, declares }) => (exportKeyword ? declares : []));
    if (exported.length > 0) insert(last.end, `export{${[...new Set(exported)]}};`);
  }

  script.blocks.forEach((block, index) => {
    const statements = statementsIn(script, block);
    if (block.evaluation === "throws") probeThrowing(block, index, statements);
    else if (block.evaluation === "run") for (const statement of statements) probe(statement, index);
  });
  requests.forEach((request, index) => {
    if (!("expression" in request)) return;
    insert(request.expression.start, `${PROBES}.${request.kind}(${index},(${PROBES}.asking(${index}),`);
    insert(request.expression.end, `))${WAIT}`);
  });
  return spliceMapped(source, edits);
}
