// Compiles a program with its marks and probes, without the statements whose mistakes would keep all of it from running.
import ts from "typescript6";
import { applyEdits, type Edit, type Span, spanAt, textOf } from "../../../base/text/spans.ts";
import { MARK, markEdits } from "../../../engine/interactive/program/marks.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { parseModule } from "../../../engine/run/rewrite/tree.ts";
import type { Assembled } from "../checker/assembled.ts";
import type { ValueComment } from "../checker/protocol.ts";
import { syntaxFaults } from "../checker/syntax.ts";
import { type JavaScript, toJavaScript } from "./javascript.ts";
import { probesFor, statementsOf } from "./probes.ts";

export interface Marked extends JavaScript {
  /** With offsets in the assembled text. */
  readonly values: readonly ValueComment[];
  /** The statements that were left out, because they do not compile to valid JavaScript. */
  readonly invalid: readonly (Span & { readonly text: string; readonly reason: string })[];
}

const LAST_MARK = new RegExp(`.*${MARK}\\(-?\\d+, (\\d+)\\)`, "s");

export function compileMarked(
  program: StoredProgram,
  assembled: Assembled,
  target: number,
  options: ts.CompilerOptions,
): Marked {
  const { blocks, files } = assembled;
  const path = files[0]?.path ?? "";
  const open = blocks.filter(
    (_, block) => block !== target && syntaxFaults(assembled, block).some(({ isOpen }) => isOpen),
  );
  const results = program.blocks.map((block) =>
    (block.results ?? []).map((each) => ({ ...each, expression: each.expression && assembled.moved(each.expression) })),
  );
  const invalid: Marked["invalid"][number][] = [];
  for (;;) {
    const text = applyEdits(
      assembled.text,
      [...open, ...invalid, ...assembled.propertyNames].map(({ start, end }) => ({ start, end })),
    );
    const statements = statementsOf(ts.createSourceFile(path, text, ts.ScriptTarget.Latest), blocks);
    const isDemo = program.blocks[target]?.role === "live";
    const probes = isDemo ? { edits: [], values: [] } : probesFor(text, blocks, target, statements, results);
    const marked = applyEdits(text, inSourceOrder(markEdits(statements, blocks), probes.edits));
    const compiled = { ...toJavaScript(marked, path, options, program.modules), values: probes.values, invalid };
    try {
      parseModule(compiled.code);
      return compiled;
    } catch (thrown) {
      const { pos, message } = thrown as SyntaxError & { pos?: number };
      const statement = spanAt(statements, Number(LAST_MARK.exec(compiled.code.slice(0, pos))?.[1]));
      const reason = message.replace(/ \(\d+:\d+\)$/, "");
      const span = statement ?? (blocks[target] as Span);
      invalid.push({ ...span, text: textOf(text, span), reason });
      // With no statement to leave out, as after an open comment, the block takes the blame and is not run.
      if (!statement) return compiled;
    }
  }
}

/** Where one statement ends just as the next starts, the probe of the first must come before the mark of the second. */
function inSourceOrder(marks: readonly Edit[], probes: readonly Edit[]): Edit[] {
  const closes = ({ text = "" }: Edit): boolean => /^[;)]/.test(text);
  return [...probes.filter(closes), ...marks, ...probes.filter((probe) => !closes(probe))];
}
