// Parses the fences of a script one by one, where parsing them as one text will not do.

import { textOf } from "../../../base/text/spans.ts";
import type { Insertion, ProgramFile, Region } from "../../model/code.ts";
import type { Parser } from "../../model/syntax.ts";
import { joinSyntax } from "../../model/syntax.ts";
import type { ScriptText } from "./types.ts";

/** Returns no files when the script can be parsed as a whole. */
export async function parseFencesApart(
  { source: { text }, isLenient, mixesTsx }: ScriptText,
  regions: readonly Region[],
  parse: Parser,
): Promise<{ files?: readonly ProgramFile[]; insertions?: readonly Insertion[] }> {
  const parseEach = (): Promise<ProgramFile[]> => Promise.all(regions.map((region) => parseFence(text, region, parse)));
  if (isLenient && regions.length > 0) return { files: await parseEach() };
  if (!mixesTsx || !/<\w+>\s*\(/.test(text)) return {};
  // TSX would take the `<T>` of an arrow function in a `ts` fence for a tag, so the compiler gets `<T,>`.
  const files = await parseEach();
  const { genericArrows } = joinSyntax(files.map(({ syntax }) => syntax));
  return genericArrows.length > 0 ? { files, insertions: genericArrows.map((at) => ({ at, text: "," })) } : {};
}

/** Articles often put JSX in a fence marked `ts`. */
async function parseFence(text: string, region: Region, parse: Parser): Promise<ProgramFile> {
  const { start, end, info } = region;
  const code = textOf(text, region);
  const hasTags = /<\/[\w.]*>|\/>/.test(code.replace(/(["'`])(?:\\.|(?!\1).)*\1|`[^`]*`|\/\/.*/g, ""));
  const language = info?.language === "ts" && hasTags ? "tsx" : (info?.language ?? "ts");
  return { start, end, language, syntax: await parse(code, language, start) };
}
