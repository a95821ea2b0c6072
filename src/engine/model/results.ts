// What a run gives for a request.

export type Result =
  | { readonly kind: "text" | "error" | "html" | "markdown"; readonly text: string }
  | { readonly kind: "tests"; readonly tests: readonly TestResult[] }
  | { readonly kind: "image"; readonly extension: string; readonly base64: string; readonly alt: string }
  | { readonly kind: "table"; readonly columns: readonly Column[]; readonly rows: readonly (readonly string[])[] };

export interface Column {
  readonly name: string;
  readonly isNumeric: boolean;
}

export interface TestResult {
  readonly name: string;
  /** How many suites it is in. */
  readonly depth: number;
  readonly status: "passed" | "failed" | "skipped" | "todo";
}
