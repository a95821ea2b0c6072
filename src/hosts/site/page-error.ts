// A page's errors as one exception, with the fields from which Vite, Astro and unified take a file and a line.

import { resolve } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../base/diagnostics/format.ts";

export class PageError extends Error {
  override name = "tsblog";
  readonly loc: { readonly file: string; readonly line: number; readonly column: number };
  readonly line: number;
  readonly column: number;

  constructor(root: string, path: string, errors: readonly Diagnostic[]) {
    super(errors.map((error) => formatDiagnostic(error)).join("\n\n"));
    const { file = path, line = 1, column = 1 } = errors[0] ?? {};
    this.loc = { file: resolve(root, file), line, column };
    this.line = line;
    this.column = column;
    // The frames of tsblog tell the author nothing.
    this.stack = this.message;
  }
}
