// Cuts a compiled post down to what a browser can run, for the sake of one block. Lines hold.
import { applyEdits, type Edit, firstEndingAfter, linesOf, textOf } from "../../../base/text/spans.ts";
import { onlyDefines } from "../../../engine/interactive/program/dependencies.ts";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import type { Segment } from "../../../engine/interactive/program/segments.ts";
import { runnableWith, type Script, select } from "../../../engine/interactive/program/select.ts";
import { analyzed, importsIn, type Slice } from "../../../engine/interactive/program/slice.ts";
import { type HasStandIns, scopeOpener } from "../../../engine/interactive/program/stand-ins.ts";
import { attempted } from "./attempts.ts";

export interface RunRequest extends Pick<Script, "roles" | "obstacleTo">, HasStandIns {
  /** JavaScript, compiled from TypeScript that `markEdits` marked. */
  readonly code: string;
  readonly target: number;
  /** The offsets in the TypeScript of the block's start and of the next block's. Commands between are the block's. */
  readonly from: number;
  readonly to: number;
  /** Whether the run may go on after an error in this block, if the target does not need the statement. */
  forgives(block: number): boolean;
  /** Whether to leave out even the declarations of `do-not-eval` blocks and demos, as the build does. */
  readonly isAsBuilt: boolean;
}

/** The code after the block is there too, since it can change what the block's timers and promises print. */
export function runScript(request: RunRequest): Slice {
  const { code, roles, target, from, to } = request;
  const { script, segments, marks, alwaysNeeded } = analyzed(request);
  const runs = (block: number): boolean => block === target || (roles[block] !== "skip" && roles[block] !== "live");
  const acting = segments.filter((each) => each.origin !== undefined && runs(each.block) && !onlyDefines(each));
  const roots = [...segments.filter(({ origin = -1 }) => from <= origin && origin < to), ...alwaysNeeded];
  const earlier = acting.filter(({ origin = 0 }) => origin < from);
  const needed = select(script, roots, earlier);
  const kept = runnableWith(script, needed.kept, acting);
  const isImport = ({ nodes }: Segment): boolean => nodes[0]?.type === "ImportDeclaration";
  if (request.isAsBuilt) for (const each of kept) if (!runs(each.block) && !isImport(each)) kept.delete(each);

  const attemptFor = (segment: Segment): string | undefined => {
    if (roles[segment.block] === "throws") return `${SANDBOX}.expected`;
    const isForgiven = segment.origin !== undefined && !needed.kept.has(segment) && request.forgives(segment.block);
    return isForgiven ? `${SANDBOX}.forgiven` : undefined;
  };
  const cut = (span: Edit, text = ";"): Edit => ({ ...span, text: text + textOf(code, span).replace(/[^\n]/g, "") });
  const lines = linesOf(code);
  const opener = scopeOpener(
    request,
    segments.filter((segment) => kept.has(segment)),
    marks,
  );
  const progress = marks.map((mark) => {
    const line = firstEndingAfter(lines, mark.start) + 1;
    return cut(mark, opener(mark) + (runs(mark.block) ? `${SANDBOX}.at(${mark.block},${line});` : ""));
  });
  const statements = segments.flatMap((segment) => {
    if (!kept.has(segment)) return cut(segment);
    const attempt = attemptFor(segment);
    return attempt ? segment.nodes.map((node) => ({ ...node, text: attempted(code, node, attempt) })) : [];
  });
  const imports = importsIn(script, [...kept]).filter((each) => !request.obstacleTo(each));
  return { ...needed, code: applyEdits(code, [...progress, ...statements]), imports };
}
