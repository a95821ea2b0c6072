// What the compiler writes for one block. The whole script is compiled, with a mark before and after that block.

import { lineAt, linesOf, overlapping, textOf } from "../../../base/text/spans.ts";
import type { Part, Program } from "../../model/code.ts";
import { allStatements, declaredNames } from "../../model/declarations.ts";
import { dedent } from "../../read/script/comment-text.ts";
import type { Unit } from "../process/batches.ts";
import type { Compiler } from "../process/compiler.ts";
import type { CompilerOptions } from "../project/project-config.ts";
import { emitOptions } from "./show-emit.ts";

export type EmitRequest = Extract<Part, { kind: "emit" }>;

const [FROM, TO] = ["tsblogFrom", "tsblogTo"];

/** The script with the marks. Its offsets still hold. */
export function markedForEmit(script: Program, { block, form }: EmitRequest): Program {
  const { compilerText: text } = script;
  const statements = overlapping(allStatements(script), block).filter(
    (statement) => overlapping(block.lines, statement).length > 0,
  );
  const from = Math.min(block.lines[0]?.start ?? block.start, statements[0]?.start ?? block.end);
  const to = Math.min(
    block.end,
    Math.max(statements.at(-1)?.end ?? 0, lineAt(text, block.lines.at(-1)?.end ?? block.end).end),
  );
  const mark = (name: string): string =>
    form === "js" ? `;\nvoid "${name}";\n` : `;\nexport declare const ${name}: 0;\n`;
  // A declaration file has only what is exported, so a block that exports nothing is taken to export all.
  const isExporting = statements.some((statement) => textOf(text, statement).startsWith("export"));
  const names =
    form === "js" || isExporting
      ? []
      : statements.flatMap((statement) => (statement.specifier ? [] : declaredNames(text, statement)));
  const exports = [...new Set(names)].map((name, index) => `${name} as ${TO}${index}`);
  const kept = script.insertions?.filter(({ isPropertyName }) => form !== "js" || !isPropertyName) ?? [];
  const after = [
    { at: to, text: `\n${mark(TO)}` },
    { at: text.length, text: exports.length > 0 ? `\n;export { ${exports} };` : "" },
  ];
  return { ...script, insertions: [{ at: from, text: mark(FROM) }, ...kept, ...after] };
}

/** The block's own part of the emitted file. */
export function emittedPart(output: string): string {
  const lines = output.split("\n");
  const own = lines.slice(
    lines.findIndex((line) => line.includes(FROM)) + 1,
    lines.findIndex((line) => line.includes(TO)),
  );
  const text = own
    .filter((line) => line.trim() !== ";")
    .join("\n")
    .replace(/ *\/\/=>.*/g, "");
  return dedent(text, linesOf(text))
    .map((line) => textOf(text, line))
    .join("\n")
    .trimEnd();
}

export const optionsForEmit = ({ form }: EmitRequest): CompilerOptions => ({
  ...emitOptions(`index.${form}`),
  sourceMap: false,
  inlineSourceMap: false,
  declarationMap: false,
});

export async function emitBlock(compiler: Compiler, unit: Unit, path: string, { form }: EmitRequest): Promise<string> {
  const { outputFiles } = await compiler.inProject(unit, ({ project: { program } }) =>
    form === "js" ? program.getJavaScriptEmit([path]) : program.getDeclarationEmit([path]),
  );
  return emittedPart([...outputFiles][0]?.[1].text ?? "");
}
