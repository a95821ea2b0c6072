// Joins the fences of a Markdown post into its script.

import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { joinMapped, type MappedText } from "../../../base/text/mapped-text.ts";
import { applyEdits, textOf } from "../../../base/text/spans.ts";
import type { ProgramFile, Region } from "../../model/code.ts";
import type { CodeOptions } from "../../model/options.ts";
import { joinSyntax, type Parser } from "../../model/syntax.ts";
import { COMMAND_NAMES, specOf } from "../commands/table.ts";
import type { ReadFence } from "../fence-info.ts";
import type { Reader } from "../reader.ts";
import { readScript, type Script, type ScriptText } from "./read-script.ts";
import { readWithoutRemovedLines } from "./removed-lines.ts";

const NEEDS_RUN = COMMAND_NAMES.filter(
  (name) => specOf(name).role.endsWith("-result") || name === "throws" || name === "live",
);
const ASKS_FOR_RESULT = new RegExp(`/\\*\\*\\* *(?:${NEEDS_RUN.join("|")})(?::| *\\*)|//=> *$`, "m");

export async function readFencedScript(
  all: readonly ReadFence[],
  { checkFences, run }: CodeOptions,
  path: string,
  reader: Reader,
): Promise<Script & { readonly fences: readonly ReadFence[] }> {
  const typed = all.filter(({ info }) => info.role === "script" && checkFences !== "twoslash");
  // Results are real only if the code compiles, so a post that asks for one is read strictly.
  const isLenient =
    checkFences === "tooltips" ||
    (checkFences === "lenient" &&
      run !== "always" &&
      !typed.some(({ info, code }) => info.isLive || ASKS_FOR_RESULT.test(code.text)));
  const fences = isLenient ? all.filter(({ info }) => info.role === "script" || info.role === "javascript") : typed;
  const { source, regions, isBalanced } = joinFences(fences);
  const language = fences.some(({ info }) => info.language === "tsx") ? "tsx" : "ts";
  const script = await readWithoutRemovedLines(reader, async (parse, removed) => {
    const parseApart = (): Promise<ProgramFile[]> =>
      Promise.all(regions.map((region) => parseFence(source.text, region, parse)));
    let parsed: Pick<ScriptText, "files" | "insertions"> = {};
    if (isLenient && fences.length > 0) parsed = { files: await parseApart() };
    else if (language === "tsx" && isBalanced && /<\w+>\s*\(/.test(source.text)) {
      // TSX would take the `<T>` of an arrow function in a `ts` fence for a tag, so the compiler gets `<T,>`.
      const files = await parseApart();
      const { genericArrows } = joinSyntax(files.map(({ syntax }) => syntax));
      if (genericArrows.length > 0) parsed = { files, insertions: genericArrows.map((at) => ({ at, text: "," })) };
    }
    return readScript({ ...parsed, source, language, regions, path, isLenient, prose: "none", parse, removed }, reader);
  });
  for (const [index, { parts }] of fences.entries())
    parts.push(...(script.parts[index]?.filter((part) => part.kind !== "prose") ?? []));
  return { ...script, fences };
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

/** Articles often put JSX in a fence marked `ts`. */
async function parseFence(text: string, region: Region, parse: Parser): Promise<ProgramFile> {
  const { start, end, info } = region;
  const code = textOf(text, region);
  const hasTags = /<\/[\w.]*>|\/>/.test(code.replace(/(["'`])(?:\\.|(?!\1).)*\1|`[^`]*`|\/\/.*/g, ""));
  const language = info?.language === "ts" && hasTags ? "tsx" : (info?.language ?? "ts");
  return { start, end, language, syntax: await parse(code, language, start) };
}
