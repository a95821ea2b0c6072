// Takes one page through the engine.

import { type Diagnostic, hasErrors, locate } from "../../base/diagnostics/diagnostic.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { Engine, Processed } from "../../engine/engine.ts";
import type { EvaluateOptions } from "../../engine/evaluate.ts";
import type { Earlier } from "../../engine/memo/memo.ts";
import type { CodeOptions } from "../../engine/model/options.ts";
import { readFenceInfo } from "../../engine/read/fence-info.ts";
import { docsHtml, resultMarkdownHtml } from "../../formats/html/tooltip-docs.ts";
import { locateFences } from "./locate.ts";
import type { Page } from "./page.ts";
import type { PageDecision } from "./page-options.ts";

export interface PageRun extends Required<PageDecision> {
  readonly text: string;
  readonly earlier?: Earlier;
  /** For an editor, which only checks. */
  readonly steps?: EvaluateOptions;
  assetUrl(name: string): string;
}

const ASK = "Put `tsblog: true` in the page's front matter.";

export async function processPage(engine: Engine, page: Page, run: PageRun): Promise<Processed> {
  const nameOf = (path: string): string => engine.disk.nameOf(path);
  if (hasErrors(run.problems))
    return { figures: [], diagnostics: run.problems.map((problem) => locate(nameOf(page.path), run.text, problem)) };
  const { text, fences, inlines, relocate } = locateFences(page, run.text, nameOf);
  const markup = { renderDocs: docsHtml, renderMarkdown: resultMarkdownHtml, assetUrl: run.assetUrl };
  const attempt = (options: CodeOptions): Promise<Processed> =>
    engine.process({ path: page.path, text, fences, inlines, options }, { ...run.steps, earlier: run.earlier, markup });
  let made = await attempt(run.options);
  let { diagnostics } = made;
  const plain = fences.filter(({ info }) => readFenceInfo(info).role === "script");
  if (run.options.checkFences === "tooltips" && plain.length > 0) {
    const spans = plain.map(({ code, origin }) => ({
      start: origin.start,
      end: Math.max(origin.end, (code.anchors.at(-1)?.origin ?? 0) + (code.text.split("\n").at(-1) ?? "").length) + 1,
    }));
    const isInPlain = ({ file, span }: Diagnostic): boolean =>
      file === nameOf(page.path) && span !== undefined && spanAt(spans, span.start) !== undefined;
    // These fences were not written for tsblog. Whatever goes wrong in them costs their tooltips, and nothing more.
    if (hasErrors(diagnostics)) made = await attempt({ ...run.options, checkFences: "twoslash" });
    diagnostics = made.diagnostics.flatMap((each) =>
      each.code === "run-disabled"
        ? { ...each, message: "This result is left out, since the page does not ask to be run.", remedy: ASK }
        : isInPlain(each)
          ? []
          : each,
    );
  }
  return { ...made, diagnostics: diagnostics.map(relocate) };
}
