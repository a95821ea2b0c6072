// Takes a post through its four steps: read, check, run and compose. Every command goes through here.
// A post with demos or editable code also has its files for the browser bundled, before it runs.

import { relativePath } from "../../base/files/paths.ts";
import { limiter } from "../../base/limiter.ts";
import type { Checker } from "../compiler/checker.ts";
import { checkStep, createChecker } from "./check.ts";
import { composeStep } from "./compose.ts";
import { interactiveStep } from "./live.ts";
import { readStep } from "./read.ts";
import { PostReport } from "./report.ts";
import { runStep } from "./run.ts";
import type { Outcome, PipelineOptions } from "./types.ts";

/** Posts that are read together finish together, so a small group gives the compiler work sooner. */
const READ_AT_ONCE = 20;

/** A pipeline caches helpers and compiler options, so each build needs a new one. */
export class Pipeline {
  readonly options: PipelineOptions;
  readonly #checker: Checker;
  readonly #inReadingTurn = limiter(READ_AT_ONCE);

  constructor(options: PipelineOptions) {
    this.options = options;
    this.#checker = createChecker(options);
  }

  /** `path` is absolute. Rejects only when the build has been aborted. */
  async process(path: string): Promise<Outcome> {
    const report = new PostReport(relativePath(this.options.root, path));
    const made = await this.#steps(path, report).catch((thrown: unknown) => {
      this.options.signal?.throwIfAborted();
      report.addCrash(thrown);
    });
    return { ...made, diagnostics: report.diagnostics };
  }

  async #steps(path: string, report: PostReport): Promise<Omit<Outcome, "diagnostics">> {
    const source = await this.#inReadingTurn(() => report.step("read", () => readStep(path, this.options)));
    if (!source) return {};
    const recalled = this.options.recall?.(source);

    const checked = await report.step("check", () => checkStep(source, this.#checker, recalled?.checked));
    if (report.hasErrors) return {};

    const live = await report.step("live", () => interactiveStep(source, checked, this.options));
    if (report.hasErrors) return {};

    const run = await report.step("run", () => runStep(source, checked, this.options, recalled?.run));
    const reads = new Map([...(live?.reads ?? []), ...run.reads]);
    const inputs = { ...source, checked, run, reads, bundledPackages: live?.packages };
    if (report.hasErrors) return { inputs };

    const article = await report.step("compose", () => composeStep(source, checked, run, live?.parts));
    return report.hasErrors ? { inputs } : { inputs, article };
  }

  release(): void {
    this.#checker.release();
  }
}
