// Cuts a compiled script down to one block and what that block needs, for a browser to run.
import { applyEdits, type Edit, textOf } from "../../../base/text/spans.ts";
import { parseModule } from "../../run/rewrite/tree.ts";
import { type Dependencies, dependenciesOf, type ImportedName, onlyDefines } from "./dependencies.ts";
import { SANDBOX } from "./marks.ts";
import { type Mark, type Segment, segmentsOf } from "./segments.ts";
import { type Script, type Selection, select } from "./select.ts";
import { type HasStandIns, scopeOpener } from "./stand-ins.ts";

export interface SliceRequest extends Pick<Script, "roles" | "obstacleTo">, HasStandIns {
  /** JavaScript, compiled from TypeScript that `markEdits` marked. */
  readonly code: string;
  /** The block to run. Without one, the slice is the script as another post imports it. */
  readonly target?: number;
}

export interface Slice extends Omit<Selection, "kept"> {
  readonly code: string;
  readonly imports: readonly ImportedName[];
}

/** A script's segments and marks, with what each segment depends on. */
export function analyzed({ code, roles, obstacleTo }: SliceRequest): {
  script: Script;
  segments: Segment[];
  marks: Mark[];
  alwaysNeeded: Segment[];
} {
  const program = parseModule(code);
  const { segments, marks } = segmentsOf(program);
  const { found, alwaysNeeded } = dependenciesOf(program, segments);
  const script = { roles, obstacleTo, dependenciesOf: (segment: Segment) => found.get(segment) as Dependencies };
  return { script, segments, marks, alwaysNeeded };
}

export const importsIn = (script: Script, segments: readonly Segment[]): ImportedName[] =>
  segments
    .map(script.dependenciesOf)
    .flatMap((each) => [...each.imports, ...[...each.uses].flatMap(({ imported }) => imported ?? [])]);

export function slice(request: SliceRequest): Slice {
  const { code, roles, target } = request;
  const { script, segments, marks, alwaysNeeded } = analyzed(request);
  const isDemo = target !== undefined && roles[target] === "live";
  // What a `throws` block declares is kept only on demand, since a `try` around it would hide the name.
  const isAttempt = ({ block, nodes }: Segment): boolean =>
    roles[block] === "throws" && block !== target && !nodes.some(({ type }) => type.endsWith("Declaration"));

  const roots = segments.filter(({ block, nodes }) =>
    target === undefined ? nodes.some(({ type }) => type.startsWith("Export")) : block === target,
  );
  const earlier = segments.filter((segment) => {
    const runs = roles[segment.block] === "run" || (isDemo && roles[segment.block] === "live") || isAttempt(segment);
    return runs && segment.block < (target ?? roles.length) && !onlyDefines(segment);
  });
  const { kept, obstacles, doubts } = select(script, [...roots, ...alwaysNeeded], earlier);

  const inOrder = segments.filter((segment) => kept.has(segment));
  const opener = scopeOpener(request, inOrder, marks);
  const cuts: Edit[] = [
    ...marks.map((mark) => ({ ...mark, text: opener(mark) })),
    ...segments.filter((segment) => !kept.has(segment)).map((span) => ({ ...span, text: ";" })),
  ];
  const rewrites = inOrder.map((segment, index): Edit => {
    const call = (hook: string, when: boolean): string => (when && target !== undefined ? `${SANDBOX}.${hook}();` : "");
    const isOtherDemo = roles[segment.block] === "live" && segment.block < (target ?? 0);
    const text = [
      call("begin", segment === roots[0]),
      call("enterDemo", isOtherDemo && inOrder[index - 1]?.block !== segment.block),
      isAttempt(segment) ? `try{${textOf(code, segment)}}catch{}` : `${textOf(code, segment)};`,
      call("leaveDemo", isOtherDemo && inOrder[index + 1]?.block !== segment.block),
    ];
    return { start: segment.start, end: segment.end, text: text.join("") };
  });
  const imports = importsIn(script, inOrder);
  return { code: applyEdits(code, [...cuts, ...rewrites]), imports, obstacles, doubts };
}
