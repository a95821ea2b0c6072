// Prints the output of `serve` and `build --watch`. A diagnostic is printed once, not at every rebuild.

import { type Diagnostic, hasErrors, messageOf } from "../base/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../base/diagnostics/format.ts";
import type { BuildReport } from "../blog/builder.ts";
import { listChanges, summarize } from "./build-news.ts";
import type { Terminal } from "./terminal.ts";

const keyOf = (diagnostic: Diagnostic): string => formatDiagnostic(diagnostic);

export class WatchNews {
  readonly #terminal: Terminal;
  #last?: BuildReport;
  /** For each site diagnostic already printed, the number of the last build that had it. */
  readonly #ofSite = new Map<string, number>();
  #builds = 0;

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  readonly built = (report: BuildReport): void => {
    const last = this.#last;
    this.#last = report;
    this.#builds++;
    for (const [key, met] of this.#ofSite) if (met < this.#builds - 1) this.#ofSite.delete(key);
    const told = new Set(last?.diagnostics.map(keyOf));
    const fresh = report.diagnostics.filter((diagnostic) => !told.has(keyOf(diagnostic)));
    listChanges(this.#terminal, report);
    this.#terminal.report(fresh);
    const isMended = last !== undefined && hasErrors(last.diagnostics) && !hasErrors(report.diagnostics);
    if (!last || isMended || fresh.length + report.written.length + report.removed.length > 0)
      this.#terminal.say(summarize(report));
  };

  readonly ofSite = (diagnostics: readonly Diagnostic[]): void => {
    this.#terminal.report(diagnostics.filter((diagnostic) => !this.#ofSite.has(keyOf(diagnostic))));
    // A warning is never printed twice. An error is printed again if it is fixed and then returns.
    for (const each of diagnostics)
      this.#ofSite.set(keyOf(each), each.severity === "error" ? this.#builds : Number.POSITIVE_INFINITY);
  };

  readonly failed = (thrown: unknown): void => {
    this.ofSite([
      {
        severity: "error",
        code: "rebuild-failed",
        cause: thrown,
        message: messageOf(thrown),
        remedy: "tsblog goes on, and tries again at the next change.",
      },
    ]);
  };
}
