// Turns a block, as the reader has it, into JavaScript for a sandbox, or says why it cannot run.
import type ts from "typescript6";
import { linesOf } from "../../../base/text/spans.ts";
import { linked } from "../../../engine/interactive/linking/link.ts";
import type { ImportedName } from "../../../engine/interactive/program/dependencies.ts";
import { describeObstacle, obstacleIn } from "../../../engine/interactive/program/obstacles.ts";
import { slice } from "../../../engine/interactive/program/slice.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { Assembled } from "../checker/assembled.ts";
import type { Place, Question, Runnable } from "../checker/protocol.ts";
import { closedDrafts, syntaxFaults } from "../checker/syntax.ts";
import type { RunPlan } from "../running/worker/plan.ts";
import { followedAwaits } from "./awaits.ts";
import { loopGuards } from "./loop-guard.ts";
import { compileMarked, type Marked } from "./marked.ts";
import { placeOf } from "./places.ts";
import { runScript } from "./run-script.ts";

/** `loadModules` gives the program's bundle of imports, and is called only if the block needs it. */
export async function compile(
  program: StoredProgram,
  options: ts.CompilerOptions,
  question: Question,
  loadModules: (followsAwaits: boolean) => Promise<string>,
): Promise<Runnable> {
  const target = question.block;
  const edited = [...question.drafts].flatMap(([block, { code }]) =>
    code === program.blocks[block]?.shown?.code ? [] : block,
  );
  const isEdited = edited.some((block) => block <= target);
  const sound = closedDrafts(program, question);
  const drafts = new Map([...question.drafts].filter(([block]) => block <= target || sound.has(block)));
  const assembled = new Assembled(program, drafts);
  const span = assembled.blocks[target];
  if (!span || assembled.files.length !== 1)
    return { isEdited, values: [], refusal: "Code in several files can be checked, but not run." };

  const marked = compileMarked(program, assembled, target, options);
  const values = marked.values.flatMap((value) => {
    const [start, end] = [assembled.toDraft(target, value.start), assembled.toDraft(target, value.end)];
    return { ...value, start: start ?? -1, end: end ?? -1 };
  });
  const place = (offset: number): Place => placeOf(program, assembled, drafts, offset);
  const mistake = mistakeIn(program, assembled, marked, { target, edited, options });
  if (mistake)
    return {
      isEdited,
      values,
      refusal: `This was not run, because of a syntax error: ${mistake.reason}`,
      place: place(mistake.start),
    };

  const roles = program.blocks.map(({ role }) => role);
  const isDemo = roles[target] === "live";
  const wasBuilt = wasRunInBuild(program);
  // An error is the reader's doing only after an edit. A post that never ran may also hold code that cannot.
  const forgives = (block: number): boolean =>
    block > target || (!edited.includes(block) && (!wasBuilt || edited.every((each) => each >= target)));
  const obstacleTo = (imported: ImportedName): string | undefined => obstacleIn(program.modules.specifiers, imported);
  const request = { code: marked.code, roles, target, obstacleTo, standIns: program.standIns };
  const [from, to] = [span.start, assembled.blocks[target + 1]?.start ?? assembled.text.length + 1];
  const isAsBuilt = wasBuilt && edited.length === 0 && roles[target] !== "skip";
  const script = isDemo ? slice(request) : runScript({ ...request, from, to, forgives, isAsBuilt });
  const [[obstacle], [doubt]] = [script.obstacles, script.doubts];
  if (obstacle)
    return {
      isEdited,
      values,
      refusal: `This code is checked, but a browser cannot run it: it ${describeObstacle(obstacle)}.`,
    };

  const specifiers = script.imports.map(({ specifier }) => specifier);
  const modules = specifiers.length > 0 ? await loadModules(!isDemo) : "";
  const code = linked(script.code, {
    specifiers,
    modules,
    standIns: program.standIns,
    moreWraps: isDemo ? loopGuards : followedAwaits,
  });
  const caution =
    doubt && `This ran without an earlier statement that may change \`${doubt.name}\`: it ${describeObstacle(doubt)}.`;
  if (isDemo) return { isEdited, values, code, places: [], caution };

  const lines = linesOf(assembled.text);
  const places = marked.sourceLines.map((line) => lines[line] && place(lines[line].start));
  const resultOf = (block: number, wanted: string): number | undefined =>
    program.blocks[block]?.results?.find(({ kind }) => kind === wanted)?.id;
  const blocks = roles.map((_, block) => block);
  const firstImport = /^import\b/m.exec(assembled.text)?.index ?? 0;
  const plan: RunPlan = {
    target,
    importer: assembled.blocks.findLastIndex(({ start }) => start <= firstImport),
    watched: blocks.filter((block) => resultOf(block, "output") !== undefined),
    forgiven: blocks.filter((block) => block !== target && forgives(block)),
    blockOfLine: Array.from(places, (each) => each?.block ?? -1),
    thrownResult: resultOf(target, "thrown"),
    isAsBuilt,
    reportsForgiven: wasBuilt || edited.some((block) => block < target),
  };
  return { isEdited, values, code, plan, places, caution };
}

const wasRunInBuild = ({ blocks }: StoredProgram): boolean =>
  blocks.some(({ role, results, shown }) => results || (role === "run" && shown?.code.includes("//=>")));

/** A mistake that the author shows in another block stops nothing, nor does one in a later block. */
function mistakeIn(
  program: StoredProgram,
  assembled: Assembled,
  { invalid, values }: Marked,
  { target, edited, options }: { target: number; edited: readonly number[]; options: ts.CompilerOptions },
): { start: number; reason: string } | undefined {
  const authors = new Assembled(program, new Map());
  // The compiler mends some mistakes, and a block that has results ran in the build as it was mended.
  const hasResults = program.blocks[target]?.results || values.length > 0;
  for (const block of new Set([...edited.filter((each) => each < target), target])) {
    const faults = syntaxFaults(assembled, block);
    const allowed = block !== target || hasResults ? syntaxFaults(authors, block).length : 0;
    if (faults[0] && faults.length > allowed) return { start: faults[0].start, reason: faults[0].message };
  }
  const { start = 0, end = 0 } = assembled.blocks[target] ?? {};
  const reached = invalid.filter((statement) => statement.start < end);
  const shown = reached.length > 0 ? compileMarked(program, authors, target, options).invalid : [];
  const mistake = reached.find((each) => each.start >= start || !shown.some(({ text }) => text === each.text));
  return mistake && { start: mistake.start, reason: `${mistake.reason}.` };
}
