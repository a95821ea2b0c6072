// What `serve` and `build --watch` print: each change, and each diagnostic once for as long as it lasts.
import type { BuildReport } from "../build/builder.ts";
import { type Diagnostic, hasErrors, messageOf } from "../diagnostics/diagnostic.ts";
import { listChanges, summarize } from "./build-news.ts";
import type { Terminal } from "./terminal.ts";

const keyOf = (diagnostic: Diagnostic): string => JSON.stringify(diagnostic);
const MOST_REMEMBERED = 1000;

export class LiveNews {
  readonly #terminal: Terminal;
  #last?: BuildReport;
  readonly #ofSite = new Set<string>();

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  readonly built = (report: BuildReport): void => {
    const last = this.#last;
    this.#last = report;
    const told = new Set(last?.diagnostics.map(keyOf));
    const fresh = report.diagnostics.filter((diagnostic) => !told.has(keyOf(diagnostic)));
    listChanges(this.#terminal, report);
    this.#terminal.report(fresh);
    const isMended = last !== undefined && hasErrors(last.diagnostics) && !hasErrors(report.diagnostics);
    if (!last || isMended || fresh.length + report.written.length + report.removed.length > 0)
      this.#terminal.say(summarize(report));
  };

  readonly ofSite = (diagnostics: readonly Diagnostic[]): void => {
    if (this.#ofSite.size > MOST_REMEMBERED) this.#ofSite.clear();
    this.#terminal.report(diagnostics.filter((diagnostic) => !this.#ofSite.has(keyOf(diagnostic))));
    for (const diagnostic of diagnostics) this.#ofSite.add(keyOf(diagnostic));
  };

  readonly failed = (thrown: unknown): void => {
    this.ofSite([
      { severity: "error", message: messageOf(thrown), remedy: "tsblog goes on, and tries again at the next change." },
    ]);
  };
}
