// Collects what a post's steps report, and turns it into diagnostics with lines.

import { timed } from "../../base/diagnostics/debug.ts";
import {
  type Diagnostic,
  errorAt,
  hasErrors,
  locate,
  messageOf,
  type Problem,
} from "../../base/diagnostics/diagnostic.ts";
import { CompilerStopped } from "../compiler/process/server.ts";
import type { Stage, StepResult } from "./types.ts";

const MAX_SHOWN = 30;

export class PostReport {
  readonly #file: string;
  #text = "";
  #stage: Stage = "read";
  #problems: readonly Problem[] = [];
  #others: readonly Diagnostic[] = [];

  constructor(file: string) {
    this.#file = file;
  }

  /** Runs one step, keeps what it reports, and returns its value. */
  async step<T>(stage: Stage, work: () => Promise<StepResult<T> & { readonly text?: string }>): Promise<T> {
    this.#stage = stage;
    const { value, text, problems, diagnostics = [] } = await timed(`${stage} ${this.#file}`, work);
    this.#text = text ?? this.#text;
    this.#problems = this.#problems.concat(problems);
    this.#others = this.#others.concat(diagnostics);
    return value;
  }

  /** For an exception in the current step. It replaces the problems so far, which may be its side effects. */
  addCrash(thrown: unknown): void {
    this.#problems = [];
    this.#others = [crashDiagnostic(this.#file, this.#stage, thrown)];
  }

  get hasErrors(): boolean {
    return hasErrors(this.#problems) || hasErrors(this.#others);
  }

  /** Errors come before warnings, each in the order of the file. */
  get diagnostics(): Diagnostic[] {
    const sorted = this.#problems.toSorted((a, b) => a.severity.localeCompare(b.severity) || a.start - b.start);
    const shown = sorted.slice(0, MAX_SHOWN);
    const next = sorted[MAX_SHOWN];
    if (next) {
      const more = errorAt(
        "more-problems",
        next,
        "There are more problems from here on.",
        "Mend those above to see them.",
      );
      shown.push({ ...more, severity: next.severity });
    }
    return [...this.#others, ...shown.map((problem) => locate(this.#file, this.#text, problem))];
  }
}

export function crashDiagnostic(file: string, stage: Stage, cause: unknown): Diagnostic {
  const [reason] = messageOf(cause).split("\n");
  if (cause instanceof CompilerStopped) {
    const message = `The compiler stopped on this post: ${reason}.`;
    const remedy = "Look for a type that is very costly to work out, or split the post.";
    return { severity: "error", code: "compiler-stopped", file, message, remedy };
  }
  const message = `tsblog failed on this post, in the ${stage} stage: ${reason}`;
  const remedy = "This is a bug in tsblog. Run again with TSBLOG_DEBUG=1, and report the stack with the post.";
  return { severity: "error", code: "internal-error", file, message, remedy, cause };
}
