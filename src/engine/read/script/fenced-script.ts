// Joins the fences of a Markdown post into its script.

import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { joinMapped, type MappedText } from "../../../base/text/mapped-text.ts";
import { applyEdits } from "../../../base/text/spans.ts";
import type { Region } from "../../model/code.ts";
import type { CodeOptions } from "../../model/options.ts";
import { COMMAND_NAMES, specOf } from "../commands/table.ts";
import type { ReadFence } from "../fence-options.ts";
import type { ScriptText } from "./types.ts";

const NEEDS_RUN = COMMAND_NAMES.filter(
  (name) => specOf(name).role.endsWith("-result") || ["throws", "live", "compare", "include-emit"].includes(name),
);
const ASKS_FOR_RESULT = new RegExp(`/\\*\\*\\* *(?:${NEEDS_RUN.join("|")})(?::| *\\*)|//=> *$`, "m");

/** Returns the fences that are in the script too. `hasValues` says whether the prose asks for any. */
export function joinScript(
  all: readonly ReadFence[],
  { checkFences, run }: CodeOptions,
  path: string,
  hasValues: boolean,
): { input: ScriptText; fences: readonly ReadFence[] } {
  const typed = all.filter(({ info }) => info.role === "script" && checkFences !== "twoslash");
  // Results are real only if the code compiles, so a post that asks for one is read strictly.
  const asks =
    hasValues || run === "always" || typed.some(({ info, code }) => info.isLive || ASKS_FOR_RESULT.test(code.text));
  const isLenient = checkFences === "tooltips" || (checkFences === "lenient" && !asks);
  const fences = isLenient ? all.filter(({ info }) => info.role === "script" || info.role === "javascript") : typed;
  const { source, regions, isBalanced } = joinFences(fences);
  const language = fences.some(({ info }) => info.language === "tsx") ? "tsx" : "ts";
  const mixesTsx = language === "tsx" && isBalanced;
  return { input: { source, language, regions, path, isLenient, mixesTsx, prose: "none" }, fences };
}

/** `isBalanced` means that every fence closes the brackets that it opens. */
function joinFences(fences: readonly ReadFence[]): { source: MappedText; regions: Region[]; isBalanced: boolean } {
  const chunks: (MappedText | string)[] = [];
  const regions: Region[] = [];
  let at = 0;
  let depth = 0;
  let isBalanced = true;
  for (const { code, info } of fences) {
    // A fence that starts with a bracket or an operator would continue the previous fence's last statement.
    const continues = depth === 0 && /^\s*[([`+\-/<]/.test(without("c", code.text));
    const gap = at === 0 ? "" : continues ? "\n;\n" : "\n\n";
    const bare = without("cs", code.text);
    depth += bare.replace(/[^([{]/g, "").length - bare.replace(/[^)\]}]/g, "").length;
    isBalanced &&= depth === 0;
    chunks.push(gap, code);
    regions.push({ start: at + gap.length, end: at + gap.length + code.text.length, info });
    at += gap.length + code.text.length;
  }
  return { source: joinMapped(chunks), regions, isBalanced };
}

/** Blanks the comments ("c"), or the comments and the strings ("cs"). */
const without = (kinds: "c" | "cs", code: string): string =>
  applyEdits(
    code,
    lexTypeScript(code).filter(({ kind }) => kinds.includes(kind)),
  );
