// The last steps of reading prose, which need to know where the post's code and `raw` commands stand.

import type { Token } from "markdown-it";
import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Part } from "../../engine/model/code.ts";
import type { ProseDocument } from "./document.ts";
import { withEmptyOutputsAsText } from "./empty-outputs.ts";
import { inlineCodeInDescriptions } from "./fences.ts";
import { repairHtml } from "./html/repair.ts";
import type { Liquid } from "./types.ts";

/** An article may have hundreds of these, and one warning says all that there is to say. */
const TOLD_ONCE = new Set(["mdx-import", "mdx-component", "hugo-shortcode", "dollar-math-off", "doubtful-math"]);

/** Repairs the HTML in the document's tokens, and returns the Liquid that is left for Jekyll. */
export function finishProse(
  { tokens, liquid: snippets, isMdx }: ProseDocument,
  slots: ReadonlyMap<Token, readonly Part[]>,
  { nonce, text }: { readonly nonce: string; readonly text: string },
  problems: Problem[],
): Liquid {
  const rawIn = (slot: Token): MappedText[] =>
    slots.get(slot)?.flatMap((part) => (part.kind === "raw" ? part.text : [])) ?? [];
  const hasUncountedTags = snippets.some((snippet) => /^\{%-?\s*(?:else|elsif|when)\b/.test(snippet.text));
  problems.push(...inlineCodeInDescriptions(tokens));
  repairHtml(tokens, { rawIn, isMdx, hasUncountedTags }, problems);
  return { nonce, snippets: withEmptyOutputsAsText({ snippets, nonce }, tokens, text, problems) };
}

/** Of each kind of warning that is told once, keeps the first, with a count of the others. */
export function withoutRepeatedWarnings(problems: readonly Problem[]): Problem[] {
  return problems.flatMap((problem) => {
    if (!TOLD_ONCE.has(problem.code)) return problem;
    const alike = problems.filter(({ code }) => code === problem.code);
    if (problem !== alike.reduce((first, each) => (each.start < first.start ? each : first))) return [];
    return alike.length === 1
      ? problem
      : { ...problem, message: `${problem.message} The post has ${alike.length - 1} more like it.` };
  });
}
