// The messages between tsblog and the process that runs a post.
import type { Result } from "../model/results.ts";

/** Sent on the process's standard input. The post itself then finds that input empty. */
export interface RunPlan {
  readonly entry: string;
  /** By the absolute path of the file that each came from. */
  readonly modules: Readonly<Record<string, LinkedModule>>;
  /** For each importing file, the path that the compiler found for each specifier. */
  readonly resolutions: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The compiler's `customConditions`. */
  readonly conditions: readonly string[];
  /** The blocks whose output is shown, and whether another block runs after any of them. */
  readonly watched: readonly number[];
  readonly tracksOrigins: boolean;
  /** Some module imports `node:test`. */
  readonly hasTests: boolean;
  /** Opens each frame on standard output. What lies between frames was written by a subprocess. */
  readonly marker: string;
  readonly parent: number;
}

/** The JavaScript of a post or a helper, and what the module hooks need to know about it. */
export interface LinkedModule {
  readonly code: string;
  /** The names that it imports, by specifier. */
  readonly imports: Readonly<Record<string, readonly string[]>>;
  /** It has `export =`, so its default export stands for `module.exports`. */
  readonly isCommonJs: boolean;
  /** Whether a default import of CommonJS is `exports.default`, as in a bundler, and not `module.exports`. */
  readonly unwrapsDefault: boolean;
}

/** One message from the process to tsblog. */
export type Frame =
  | { readonly type: "block"; readonly block: number }
  /** Output that has an `interval` is dropped if that interval has to be stopped. */
  | { readonly type: "output"; readonly block: number; readonly text: string; readonly interval?: number }
  | { readonly type: "result"; readonly request: number; readonly result: Result }
  /** `at` is the time of the read. It is omitted once the run has also written to the file. */
  | { readonly type: "read"; readonly path: string; readonly at?: number }
  /** A module of a package that the post or a helper imports. */
  | { readonly type: "package"; readonly url: string }
  /** A package that the author's code asked for, or that any code looked for in vain. */
  | { readonly type: "package-name"; readonly name: string }
  | { readonly type: "test"; readonly test: TestReport }
  /** A `throws` block has ended without an error. One of its tests may yet fail. */
  | { readonly type: "survived"; readonly request: number }
  /** `statement` is the one that set it. */
  | { readonly type: "exit-code"; readonly code: string; readonly statement: number }
  | { readonly type: "finished" }
  | { readonly type: "cut-short"; readonly stopped: readonly number[] }
  | RunFailure;

/** A test or a suite of `node:test`. It is reported when it is queued, when its turn comes to be listed, and at its end. */
export interface TestReport {
  readonly status: "queued" | "started" | "passed" | "failed" | "skipped" | "todo";
  readonly name: string;
  readonly depth: number;
  /** Where it is declared, as a stack would say it. */
  readonly place: string;
  /** Missing for one that failed only because a test inside it did. */
  readonly error?: { readonly text: string; readonly stack: string };
}

export interface RunFailure {
  readonly type: "failure";
  readonly cause: "threw" | "rejected" | "exited" | "stalled" | "did-not-throw" | "cannot-show";
  readonly text: string;
  readonly stack?: string;
  readonly statement: number;
  readonly request?: number;
}

/** The name of the global `Probes` object that an instrumented post calls. */
export const PROBES = "__tsblog";
/** The name of the global object through which linked modules use CommonJS. */
export const INTEROP = "__tsblogInterop";
/** The exit status of a waiting process that could not load its packages. It has then run nothing. */
export const PRELOAD_FAILED = 75;
/** The block number in use while imports load, before any block runs. */
export const BEFORE_BLOCKS = -1;

/** A statement that marks where a value is declared again. */
export const SCOPE_MARK = '"tsblog:scope"';
