// Chooses the statements that a block needs: the declarations of the names that it uses, and what changes their values.
import { type Binding, type Dependencies, type ImportedName, onlyDefines } from "./dependencies.ts";
import type { BlockRole } from "./marks.ts";
import { onlyNodeHas } from "./node-modules.ts";
import type { Segment } from "./segments.ts";
import { AS_WORKER } from "./workers.ts";

/** Something that code needs and a browser lacks. */
export interface Obstacle {
  /** The offset of the statement in the TypeScript. */
  readonly origin: number;
  /** The specifier or the global at fault, as the source spells it. */
  readonly subject: string;
  readonly reason: string;
}

/** A statement that is left out because of an obstacle, although it may change `name`, which is needed. */
export interface Doubt extends Obstacle {
  readonly name: string;
}

export interface Selection {
  readonly kept: ReadonlySet<Segment>;
  readonly obstacles: readonly Obstacle[];
  readonly doubts: readonly Doubt[];
}

export interface Script {
  readonly roles: readonly BlockRole[];
  dependenciesOf(segment: Segment): Dependencies;
  /** Why a browser cannot have this import, if it cannot. */
  obstacleTo(imported: ImportedName): string | undefined;
}

/**
 * `earlier` are the segments that run before the roots. One that certainly changes a needed value is kept, whatever it
 * needs. One that only may is kept if a browser can run it.
 */
export function select(script: Script, roots: readonly Segment[], earlier: readonly Segment[]): Selection {
  const of = script.dependenciesOf;
  const kept = new Set(reach(script, roots));
  const doubts = new Map<Segment, Doubt>();
  const isUsable = ({ imported }: Binding): boolean => !imported || !script.obstacleTo(imported);
  for (let size = -1; size !== kept.size; ) {
    size = kept.size;
    const needed = new Set([...kept].flatMap((segment) => [...of(segment).uses]).filter(isUsable));
    const modules = new Set([...needed].map(({ imported }) => imported?.specifier));
    // After `const b = { a }`, a change to `b` may be a change to `a`.
    const aliases = new Set(
      [...kept].flatMap((segment) => (of(segment).escapes.size > 0 ? [...of(segment).declares] : [])),
    );
    for (const segment of earlier) {
      if (kept.has(segment) || doubts.has(segment)) continue;
      const called = reach(script, [segment], onlyDefines).map(of);
      const touched = (kind: "changes" | "escapes", among: ReadonlySet<Binding>): Binding | undefined =>
        called.flatMap((each) => [...each[kind]]).find((binding) => among.has(binding));
      const [changed, escaped] = [touched("changes", needed), touched("escapes", needed)];
      const setsUp =
        script.roles[segment.block] !== "live" &&
        called.some(
          ({ changesGlobals, imports, configures }) =>
            changesGlobals || imports.some(({ name }) => !name) || (configures && modules.has(configures)),
        );
      if (!(changed || escaped || setsUp || touched("changes", aliases) || touched("escapes", aliases))) continue;
      const added = reach(script, [segment]).filter((each) => !kept.has(each));
      const [obstacle] = changed ? [] : added.flatMap((each) => obstaclesIn(script, each));
      if (!obstacle) for (const each of added) kept.add(each);
      else if (escaped) doubts.set(segment, { ...obstacle, origin: segment.origin ?? 0, name: escaped.name });
    }
  }
  return {
    kept,
    obstacles: [...kept].flatMap((segment) => obstaclesIn(script, segment)),
    doubts: [...doubts.values()],
  };
}

/** `kept`, with each of `others` that a browser can run, and what those need. */
export function runnableWith(script: Script, kept: ReadonlySet<Segment>, others: readonly Segment[]): Set<Segment> {
  const all = new Set(kept);
  for (const segment of others) {
    const added = reach(script, [segment], (each) => !all.has(each));
    if (added.every((each) => obstaclesIn(script, each).length === 0)) for (const each of added) all.add(each);
  }
  return all;
}

/** `start`, and the declarations that it reaches through the segments that `follows` accepts. */
function reach(
  script: Script,
  start: readonly Segment[],
  follows: (segment: Segment) => boolean = () => true,
): Segment[] {
  const reached = new Set(start);
  for (const segment of reached)
    for (const { declaredIn } of script.dependenciesOf(segment).uses)
      for (const each of declaredIn) if (follows(each)) reached.add(each);
  return [...reached];
}

/** The obstacle to an imported name is placed at its import. */
function obstaclesIn(script: Script, segment: Segment): Obstacle[] {
  const { uses, imports, nodeGlobals } = script.dependenciesOf(segment);
  const about = (imported: ImportedName | undefined, { origin = segment.origin ?? 0 }: Segment): Obstacle[] => {
    const reason = imported && script.obstacleTo(imported);
    return reason ? [{ origin, subject: imported.specifier.replace(AS_WORKER, ""), reason }] : [];
  };
  return [
    ...[...uses].flatMap(({ imported, declaredIn }) => about(imported, declaredIn[0] ?? segment)),
    ...imports.flatMap((imported) => about(imported, segment)),
    ...nodeGlobals.map((name) => ({ origin: segment.origin ?? 0, subject: name, reason: whyMissing(name) })),
  ];
}

const whyMissing = (global: string): string =>
  /^import\.meta\.(?:url|resolve)$/.test(global)
    ? 'bundled code has no address. Only `new Worker(new URL("./file.ts", import.meta.url))` is resolved'
    : onlyNodeHas(global);
