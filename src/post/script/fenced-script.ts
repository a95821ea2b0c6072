// Joins the fences of a Markdown post into its script.

import type { Token } from "markdown-it";
import { lexTypeScript } from "../../highlight/lexer.ts";
import { joinMapped, type MappedText } from "../../text/mapped-text.ts";
import { applyEdits } from "../../text/spans.ts";
import type { Options } from "../options.ts";
import type { Fence } from "../prose/fences.ts";
import type { Parser } from "../syntax.ts";
import type { Part } from "../types.ts";
import type { Region } from "./blocks.ts";
import { readScript, type Script } from "./read-script.ts";

export async function readFencedScript(
  all: readonly Fence[],
  { checkFences }: Options,
  slots: Map<Token, readonly Part[]>,
  parse: Parser,
): Promise<Script> {
  const fences = checkFences === "all" ? all.filter(({ info }) => info.role === "script") : [];
  const pieces: (MappedText | string)[] = [];
  const regions: Region[] = [];
  let at = 0;
  let depth = 0;
  for (const { code, info } of fences) {
    const tokens = lexTypeScript(code.text);
    const written = applyEdits(
      code.text,
      tokens.filter(({ kind }) => kind === "c"),
    );
    // A fence that starts with a bracket or an operator would continue the previous fence's last statement.
    const gap = at === 0 ? "" : depth === 0 && /^\s*[([`+\-/<]/.test(written) ? "\n;\n" : "\n\n";
    const bare = applyEdits(
      written,
      tokens.filter(({ kind }) => kind === "s"),
    );
    depth += bare.replace(/[^([{]/g, "").length - bare.replace(/[^)\]}]/g, "").length;
    pieces.push(gap, code);
    regions.push({ start: at + gap.length, end: at + gap.length + code.text.length, info });
    at += gap.length + code.text.length;
  }
  const language = fences.some(({ info }) => info.language === "tsx") ? "tsx" : "ts";
  const script = await readScript({ source: joinMapped(pieces), language, regions, prose: "none" }, parse);
  fences.forEach(({ token }, index) => {
    slots.set(token, script.parts[index]?.filter((part) => part.kind !== "prose") ?? []);
  });
  return script;
}
