// What the pipeline's steps take and return.

import type { Diagnostic, Problem } from "../../base/diagnostics/diagnostic.ts";
import type { Options } from "../../document/options.ts";
import type { Article } from "../../formats/types.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import type { Post } from "../model/code.ts";
import type { RunOutcome } from "../run/run-post.ts";

export type Stage = "read" | "check" | "run" | "live" | "compose";

export interface PipelineOptions {
  readonly root: string;
  readonly compiler: Compiler;
  /** The blog's options, which a post's front matter overrides. */
  readonly options: Partial<Options>;
  /** Further checks of a post that has been read. */
  readonly inspect?: (source: SourcePost) => Promise<readonly Problem[]>;
  /** Supplies what an earlier build found for the same code, which is then not checked or run again. */
  readonly recall?: (source: SourcePost) => Recalled;
  /** Keeps a process ready for the next run. */
  readonly keepsStandby?: boolean;
  /** Checks posts without running them, which leaves their results out. */
  readonly skipsRuns?: boolean;
  readonly signal?: AbortSignal;
}

export interface SourcePost {
  /** Absolute. */
  readonly path: string;
  /** From the blog's root. */
  readonly file: string;
  /** The author's text, decoded and with LF line ends. */
  readonly text: string;
  readonly post: Post;
}

export interface Recalled {
  readonly checked?: CodeCheck;
  readonly run?: RunOutcome;
}

export interface StepResult<T> {
  readonly value: T;
  /** With offsets in the author's text. */
  readonly problems: readonly Problem[];
  /** About other files, or about this one as a whole. */
  readonly diagnostics?: readonly Diagnostic[];
}

/** Everything that a post was made from, which its trailer records. */
export interface PostInputs extends SourcePost {
  readonly checked: CodeCheck;
  readonly run: RunOutcome;
  readonly reads: RunOutcome["reads"];
  /** The versions of the packages that its demos and its editor took code or types from. */
  readonly bundledPackages?: ReadonlyMap<string, string>;
}

export interface Outcome {
  /** Missing when there is an error. */
  readonly article?: Article;
  /** Set once the post has compiled, even if a later step fails. */
  readonly inputs?: PostInputs;
  readonly diagnostics: readonly Diagnostic[];
}
