// Turns a block, as the reader has it, into JavaScript for a sandbox: the block, what it needs, and its imports.
import ts from "typescript6";
import { applyEdits, spanAt } from "../../../base/text/spans.ts";
import { markEdits } from "../../../engine/interactive/program/marks.ts";
import { describeObstacle, obstacleIn } from "../../../engine/interactive/program/obstacles.ts";
import { type SliceRequest, slice } from "../../../engine/interactive/program/slice.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { syntaxFaultOf } from "../../../engine/interactive/program/tree.ts";
import { Assembled } from "./assembled.ts";
import { linked, toJavaScript } from "./javascript.ts";
import { withGuardedLoops } from "./loop-guard.ts";
import { probesFor, statementsOf } from "./probes.ts";
import type { Project } from "./project.ts";
import type { Question, Runnable } from "./protocol.ts";

/** `loadModules` gives the program's bundle of imports, and is called only if the block needs it. */
export async function compile(
  program: StoredProgram,
  project: Project,
  { block, drafts }: Question,
  loadModules: () => Promise<string>,
): Promise<Runnable> {
  const assembled = new Assembled(program, drafts);
  const { text, blocks, files } = assembled;
  const [file, span, stored] = [files[0], blocks[block], program.blocks[block]];
  if (!file || !span || !stored || files.length > 1)
    return { refusal: "Code in several files can be checked, but not run." };
  project.update(assembled);
  if (project.service.getSyntacticDiagnostics(file.path).length > 0)
    return { refusal: "This cannot be run while the post has syntax errors." };

  const isDemo = stored.role === "live";
  const statements = statementsOf(ts.createSourceFile(file.path, text, ts.ScriptTarget.Latest), blocks);
  const results = (stored.results ?? []).map((result) => ({
    ...result,
    expression: result.expression && assembled.moved(result.expression),
  }));
  const probes = isDemo ? { edits: [], values: [] } : probesFor(text, span, statements, results);
  const marked = applyEdits(text, inSourceOrder(markEdits(statements, blocks), probes.edits));
  const request: SliceRequest = {
    code: toJavaScript(marked, file.path, project.options, program.modules),
    roles: program.blocks.map(({ role }) => role),
    target: block,
    extras: results.flatMap(
      ({ expression }) => (!isDemo && expression && spanAt(statements, expression.start)?.start) || [],
    ),
    obstacleTo: (imported) => obstacleIn(program.modules.specifiers, imported),
  };
  const fault = syntaxFaultOf(request.code);
  if (fault) return { refusal: `This cannot be run: ${fault}.` };
  const needed = slice(request);
  const [obstacle] = needed.obstacles;
  if (obstacle)
    return { refusal: `This code is checked, but a browser cannot run it: it ${describeObstacle(obstacle)}.` };

  // A post that never ran may have code that cannot, such as a use of `declare const`. The block may not need it.
  const whole = isDemo ? undefined : slice({ ...request, keepsAll: true });
  const [first, fallback] = whole?.obstacles.length === 0 ? [whole, needed] : [needed];
  const specifiers = [...new Set(first.imports.map(({ specifier }) => specifier))];
  const modules = specifiers.length > 0 ? await loadModules() : "";
  const code = linked(isDemo ? withGuardedLoops(first.code) : first.code, fallback?.code, specifiers, modules);
  const values = probes.values.map((value) => ({
    ...value,
    start: assembled.toDraft(block, value.start) ?? -1,
    end: assembled.toDraft(block, value.end) ?? -1,
  }));
  const [doubt] = needed.doubts;
  const caution =
    doubt && `This ran without an earlier statement that may change \`${doubt.name}\`: it ${describeObstacle(doubt)}.`;
  return { code, values, caution };
}

/** Where one statement ends just as the next starts, the probe of the first must come before the mark of the second. */
function inSourceOrder<T extends { readonly text?: string }>(marks: readonly T[], probes: readonly T[]): T[] {
  const closes = ({ text = "" }: T): boolean => /^[;)]/.test(text);
  return [...probes.filter(closes), ...marks, ...probes.filter((probe) => !closes(probe))];
}
