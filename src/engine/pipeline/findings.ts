// What checking and running a post found, in a form that does not depend on its prose. After a save that changes only
// prose, it stands in for both steps. Offsets count from the start of a block or a request, since prose moves those.
import { basename } from "node:path";
import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { digest } from "../../base/text/digest.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { type Span, textOf } from "../../base/text/spans.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { Annotations, Completions } from "../model/annotations.ts";
import type { Notation, Post, Program } from "../model/code.ts";
import type { RunOutcome } from "../run/run-post.ts";
import type { Result } from "../run/types.ts";
import type { SourcePost } from "./types.ts";

/** An item whose offsets count from the start of the anchor with that index. */
type Anchored<T> = readonly [anchor: number, item: T];

/** Returns the same check for a post that has the same code. */
export type CheckFindings = (source: SourcePost) => CodeCheck;

/** Plain JSON. */
export interface RunFindings {
  /** In the order of the post's requests. */
  readonly results: readonly (Result | null)[];
  readonly problems: readonly Anchored<Problem>[];
  readonly reads: readonly (readonly [path: string, isTimed: boolean])[];
}

const programsOf = ({ script, fences }: Post): Program[] => [script, ...fences];

/** Equal for two versions of a post that differ only in prose, captions and front matter other than options. */
export function codeKey({ post, text }: SourcePost): string {
  const programs = programsOf(post).map((program) => [
    program.language,
    program.isLenient,
    program.includedPath && [program.includedPath, program.compilerText],
    program.files.map(({ language }) => language),
    program.regions?.map(({ start, info }) => [start, info?.redefines]),
    // This adds what lies between the blocks: the braces of sections, and the expressions of commands.
    program.compilerText.replace(/\s+/g, " "),
    program.blocks.map(({ isShown, evaluation, isLive }) => [isShown, evaluation, isLive]),
  ]);
  const targets = post.requests.map((request) => ("block" in request ? post.script.blocks.indexOf(request.block) : -1));
  const code = anchorsOf(post).map((anchor) => textOf(text, anchor));
  return digest(JSON.stringify([post.options, programs, targets, code, [...post.includedFiles]]));
}

/** The blocks and the requests, with offsets in the author's file. */
function anchorsOf(post: Post): Span[] {
  const blocks = programsOf(post).flatMap(({ blocks, source, includedPath }) =>
    includedPath ? [] : blocks.map(({ start, end }) => atOrigin(source, { start, end })),
  );
  return [...blocks, ...post.requests.map(({ start, end }) => atOrigin(post.script.source, { start, end }))];
}

/** Returns nothing if an item lies in no anchor. */
function detach<T extends Span>(items: readonly T[], anchors: readonly Span[]): Anchored<T>[] | undefined {
  const anchored = items.map((item): Anchored<T> => {
    const index = anchors.findIndex(({ start, end }) => start <= item.start && item.start <= end);
    return [index, shifted(item, -(anchors[index]?.start ?? 0))];
  });
  return anchored.some(([index]) => index < 0) ? undefined : anchored;
}

const attach = <T extends Span>(items: readonly Anchored<T>[], anchors: readonly Span[]): T[] =>
  items.map(([index, item]) => shifted(item, anchors[index]?.start ?? 0));

const shifted = <T extends Span>(item: T, by: number): T => ({ ...item, start: item.start + by, end: item.end + by });

export function checkFindings({ post }: SourcePost, checked: CodeCheck): CheckFindings | undefined {
  const problems = detach(checked.problems, anchorsOf(post));
  const annotations = programsOf(post).map((program) => portableAnnotations(program, checked.annotations.get(program)));
  if (!problems || annotations.includes(undefined)) return undefined;
  const isRenamed = checked.script !== post.script;
  return ({ post: next }) => {
    // Only the script of a Markdown post is ever renamed, and prose does not move its offsets.
    const moved = ({ compilerText: text, insertions }: Program): Program =>
      isRenamed ? { ...next.script, compilerText: text, insertions } : next.script;
    return {
      ...checked,
      script: moved(checked.script),
      scriptSeenFrom: (offset) => moved(checked.scriptSeenFrom(offset)),
      problems: attach(problems, anchorsOf(next)),
      annotations: new Map(
        programsOf(next).flatMap((program, index) => {
          const annotationsFor = annotations[index];
          return annotationsFor ? [[program, annotationsFor(program)]] : [];
        }),
      ),
    };
  };
}

function portableAnnotations(
  old: Program,
  found: Annotations | undefined,
): ((program: Program) => Annotations) | undefined {
  const names = found && detach(found.names, old.blocks);
  const errors = found && detach(found.errors, old.blocks);
  if (!names || !errors) return undefined;
  const notationsOf = ({ blocks }: Program): Notation[] => blocks.flatMap(({ notations }) => notations);
  const completions = notationsOf(old).map((notation) => found.completions.get(notation));
  return (program) => ({
    ...found,
    names: attach(names, program.blocks),
    errors: attach(errors, program.blocks),
    completions: new Map(
      notationsOf(program).flatMap((notation, index): [Notation, Completions][] => {
        const offered = completions[index];
        return offered ? [[notation, offered]] : [];
      }),
    ),
  });
}

/** Returns nothing for a run that prose can change: one that read its own source, or printed its own line numbers. */
export function runFindings({ post, path }: SourcePost, run: RunOutcome): RunFindings | undefined {
  const results = post.requests.map((request) => run.results.get(request) ?? null);
  const problems = detach(run.problems, anchorsOf(post));
  if (!problems || run.reads.has(path) || JSON.stringify(results).includes(`${basename(path)}:`)) return undefined;
  return { results, problems, reads: [...run.reads].map(([file, at]) => [file, at !== undefined]) };
}

/** `verifiedAt` is when the files that the run read were last seen to be unchanged. */
export function replayRun({ post }: SourcePost, findings: RunFindings, verifiedAt: number): RunOutcome {
  return {
    results: new Map(
      post.requests.flatMap((request, index) => {
        const result = findings.results[index];
        return result ? [[request, result]] : [];
      }),
    ),
    problems: attach(findings.problems, anchorsOf(post)),
    reads: new Map(findings.reads.map(([file, isTimed]) => [file, isTimed ? verifiedAt : undefined])),
  };
}
