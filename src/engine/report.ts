// Collects what the steps report about one document, and turns it into diagnostics with lines.

import { timed } from "../base/diagnostics/debug.ts";
import {
  type Diagnostic,
  errorAt,
  hasErrors,
  locate,
  messageOf,
  type Problem,
} from "../base/diagnostics/diagnostic.ts";
import { CompilerStopped, WorkTooCostly } from "./compiler/process/server.ts";

export type Stage = "read" | "check" | "bundle" | "run" | "draw" | "compose";

export interface Complaints {
  /** With offsets in the author's text. */
  readonly problems?: readonly Problem[];
  /** About other files, or about this one as a whole. */
  readonly diagnostics?: readonly Diagnostic[];
}

const MAX_SHOWN = 30;

export class Report {
  /** The author's text, in which problems are located. */
  text = "";
  readonly #file: string;
  #stage: Stage = "read";
  #problems: readonly Problem[] = [];
  #others: readonly Diagnostic[] = [];

  constructor(file: string) {
    this.#file = file;
  }

  /** Runs one step, and keeps what it reports. */
  async step<T extends Complaints>(stage: Stage, work: () => Promise<T>): Promise<T> {
    this.#stage = stage;
    const outcome = await timed(`${stage} ${this.#file}`, work);
    this.add(outcome);
    return outcome;
  }

  add({ problems = [], diagnostics = [] }: Complaints): void {
    this.#problems = this.#problems.concat(problems);
    this.#others = this.#others.concat(diagnostics);
  }

  /** Turns an exception into a diagnostic. It rejects only when `signal` has aborted. */
  async guard<T>(work: () => Promise<T>, signal?: AbortSignal): Promise<T | undefined> {
    try {
      return await work();
    } catch (thrown) {
      signal?.throwIfAborted();
      // The problems so far may be side effects of the exception.
      this.#problems = [];
      this.#others = [crashDiagnostic(this.#file, this.#stage, thrown)];
      return undefined;
    }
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
    return [...this.#others, ...shown.map((problem) => locate(this.#file, this.text, problem))];
  }
}

export function crashDiagnostic(file: string, stage: Stage, cause: unknown): Diagnostic {
  const [reason] = messageOf(cause).split("\n");
  if (cause instanceof CompilerStopped) {
    const message = `The compiler stopped on this post: ${reason}.`;
    const remedy =
      cause instanceof WorkTooCostly
        ? "Split the post, or look for a type that is very costly to work out."
        : "Build again. If it stops on this post each time, split the post to find the code that stops it.";
    return { severity: "error", code: "compiler-stopped", file, message, remedy };
  }
  const message = `tsblog failed on this post, in the ${stage} stage: ${reason}`;
  const remedy = "This is a bug in tsblog. Run again with TSBLOG_DEBUG=1, and report the stack with the post.";
  return { severity: "error", code: "internal-error", file, message, remedy, cause };
}
