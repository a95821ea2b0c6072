// The options that decide how a document's code is read, checked, run and drawn.

export interface CodeOptions {
  readonly lineNumbers: boolean;
  /** Whether the code may run. With `true`, it does so only when it asks for a result. */
  readonly run: boolean | "always";
  /** In seconds. */
  readonly timeout: number;
  /** Which comments of a literate script are prose. */
  readonly prose: "block" | "line";
  /**
   * "twoslash" checks only `twoslash` fences. "tooltips" also gives the others tooltips, and ignores their errors.
   * "lenient" does the same, but allows missing packages, and becomes "all" for a document that asks for a result.
   */
  readonly checkFences: "all" | "twoslash" | "tooltips" | "lenient";
  /** Whether readers can edit, check and run the code. */
  readonly editable: boolean;
  /** Whether blocks link to the TypeScript Playground. */
  readonly playground: boolean;
}

export const DEFAULT_CODE_OPTIONS: CodeOptions = {
  lineNumbers: true,
  run: true,
  timeout: 30,
  prose: "block",
  checkFences: "all",
  editable: false,
  playground: false,
};
