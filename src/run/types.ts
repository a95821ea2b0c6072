// What a run gives for each request, and what passes between tsblog and the process that runs a post.

export type Result =
  | { readonly kind: "text" | "error" | "html" | "markdown"; readonly text: string }
  | { readonly kind: "image"; readonly extension: string; readonly base64: string; readonly alt: string }
  | { readonly kind: "table"; readonly columns: readonly Column[]; readonly rows: readonly (readonly string[])[] };

export interface Column {
  readonly name: string;
  readonly isNumeric: boolean;
}

/** Arrives on the process's standard input, which is then at its end for the post. */
export interface RunJob {
  readonly entry: string;
  /** JavaScript by the absolute path of the file that it came from. */
  readonly modules: Readonly<Record<string, string>>;
  /** For each importing file, the path that the compiler found for each specifier. */
  readonly resolutions: Readonly<Record<string, Readonly<Record<string, string>>>>;
  /** The blocks whose output is shown, and whether another block runs after any of them. */
  readonly watched: readonly number[];
  readonly tracksOrigins: boolean;
  /** Opens each frame on standard output. What lies between frames was written by a subprocess. */
  readonly marker: string;
  readonly parent: number;
}

export type Frame =
  | { readonly type: "block"; readonly block: number }
  | { readonly type: "output"; readonly block: number; readonly text: string }
  | { readonly type: "result"; readonly request: number; readonly result: Result }
  /** `at` is when, and is missing once the run has also written to the file. */
  | { readonly type: "read"; readonly path: string; readonly at?: number }
  | { readonly type: "finished" | "cut-short" }
  | Failure;

export interface Failure {
  readonly type: "failure";
  readonly cause: "threw" | "rejected" | "exited" | "stalled" | "did-not-throw" | "cannot-show";
  readonly text: string;
  readonly stack?: string;
  readonly statement: number;
  readonly request?: number;
}

/** The global through which an instrumented post reaches its runner. */
export const RUNNER = "__tsblog";
/** Stands for the time when imports run, before any block. */
export const IMPORTS = -1;
