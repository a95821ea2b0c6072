// Cuts a compiled script down to one block and what that block needs, for a browser to run.
import { applyEdits, type Edit, textOf } from "../../text/spans.ts";
import { type Dependencies, dependenciesOf, type ImportedName, onlyDefines } from "./dependencies.ts";
import { SANDBOX } from "./marks.ts";
import { type Script, type Selection, select } from "./select.ts";
import { parseModule } from "./tree.ts";
import { type Unit, unitsOf } from "./units.ts";

export interface SliceRequest extends Pick<Script, "roles" | "obstacleTo"> {
  /** JavaScript, compiled from TypeScript that `markEdits` marked. */
  readonly code: string;
  /** The block to run. Without one, the slice is the script as another post imports it. */
  readonly target?: number;
  /** Also keeps the earlier statements that the block does not need, as far as a browser can run them. */
  readonly keepsAll?: boolean;
  /** The offsets of further statements to run: those of commands such as `include-value`. */
  readonly extras?: readonly number[];
}

export interface Slice extends Omit<Selection, "kept"> {
  readonly code: string;
  readonly imports: readonly ImportedName[];
}

export function slice({ code, roles, obstacleTo, target, keepsAll = false, extras = [] }: SliceRequest): Slice {
  const program = parseModule(code);
  const { units, marks } = unitsOf(program);
  const { found, alwaysNeeded } = dependenciesOf(program, units);
  const of = (unit: Unit): Dependencies => found.get(unit) as Dependencies;
  const isDemo = target !== undefined && roles[target] === "live";
  // What a `throws` block declares is kept only on demand, since a `try` around it would hide the name.
  const isAttempt = ({ block, nodes }: Unit): boolean =>
    roles[block] === "throws" && block !== target && !nodes.some(({ type }) => type.endsWith("Declaration"));

  const roots = units.filter(({ block, origin = -1, nodes }) =>
    target === undefined
      ? nodes.some(({ type }) => type.startsWith("Export"))
      : block === target || extras.includes(origin),
  );
  const earlier = units.filter((unit) => {
    const runs = roles[unit.block] === "run" || (isDemo && roles[unit.block] === "live") || isAttempt(unit);
    return runs && unit.block < (target ?? roles.length) && !onlyDefines(unit);
  });
  const script = { roles, obstacleTo, dependenciesOf: of };
  const { kept, obstacles, doubts } = select(script, [...roots, ...alwaysNeeded], earlier, keepsAll);

  const inOrder = units.filter((unit) => kept.has(unit));
  const cuts: Edit[] = [...marks, ...units.filter((unit) => !kept.has(unit))].map((span) => ({ ...span, text: ";" }));
  const rewrites = inOrder.map((unit, index): Edit => {
    const call = (hook: string, when: boolean): string => (when && target !== undefined ? `${SANDBOX}.${hook}();` : "");
    const isOtherDemo = roles[unit.block] === "live" && unit.block < (target ?? 0);
    const text = [
      call("begin", unit === roots[0]),
      call("enterDemo", isOtherDemo && inOrder[index - 1]?.block !== unit.block),
      isAttempt(unit) ? `try{${textOf(code, unit)}}catch{}` : `${textOf(code, unit)};`,
      call("leaveDemo", isOtherDemo && inOrder[index + 1]?.block !== unit.block),
    ];
    return { start: unit.start, end: unit.end, text: text.join("") };
  });
  const imports = inOrder
    .map(of)
    .flatMap((each) => [...each.imports, ...[...each.uses].flatMap(({ imported }) => imported ?? [])]);
  return { code: applyEdits(code, [...cuts, ...rewrites]), imports, obstacles, doubts };
}
