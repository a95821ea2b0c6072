// Reads `compare: option = a, b`, and gathers what belongs to each comparison.

import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { errorAt } from "../../../base/diagnostics/diagnostic.ts";
import { textOf } from "../../../base/text/spans.ts";
import type { Block, Comparison, Part, Request, Setting } from "../../model/code.ts";
import { isAbout } from "../../model/code.ts";
import type { Prose } from "../../model/document.ts";
import { readCompilerOption } from "../notations/compiler-options.ts";
import type { Command } from "./read-command.ts";

const MOST_SETTINGS = 4;
/** Beside the compiler's version, only these can change the JavaScript that runs. */
const CHANGES_JAVASCRIPT =
  /^(?:target|useDefineForClassFields|experimentalDecorators|emitDecoratorMetadata|verbatimModuleSyntax|isolatedModules|jsx\w*|module)$/;

export function readComparison(text: string, command: Command): Comparison | Problem {
  const span = { start: command.start, end: command.end };
  const [, typed = "", list = ""] = /^(\w+)\s*=(.*)$/s.exec(textOf(text, command.argument)) ?? [];
  const values = [...new Set(list.split(",").map((value) => value.trim().replace(/^["']|["']$/g, "")))];
  const isVersion = typed.toLowerCase() === "typescript";
  if (
    values.length < 2 ||
    values.length > MOST_SETTINGS ||
    values.some((value) => !(isVersion ? /^\d+(?:\.\d+){0,2}$/ : /./).test(value))
  ) {
    const remedy = "Write /*** compare: strict = false, true ***/ or /*** compare: typescript = 5.4, 7 ***/.";
    return errorAt(
      "command-syntax",
      span,
      `\`compare\` takes an option and 2 to ${MOST_SETTINGS} different values.`,
      remedy,
    );
  }
  if (isVersion)
    return {
      ...span,
      name: "typescript",
      changesRun: true,
      settings: values.map((version) => ({ label: `TypeScript ${version}`, version })),
    };
  const settings: Setting[] = [];
  for (const value of values) {
    const option = readCompilerOption(span, typed, value);
    if ("severity" in option) return option;
    settings.push({ label: `${option.name}: ${value}`, option });
  }
  const name = settings[0]?.option?.name ?? typed;
  return { ...span, name, settings, changesRun: CHANGES_JAVASCRIPT.test(name) };
}

/** Gathers the results and emits that follow each compared block, and asks for those results under each setting. */
export function withComparisons(parts: readonly (Part | Prose)[], requests: Request[]): (Part | Prose)[] {
  const result: (Part | Prose)[] = [];
  let open: { readonly block: Block; readonly parts: Part[] } | undefined;
  for (const part of parts) {
    const isOwn =
      part.kind === "emit"
        ? part.block === open?.block
        : part.kind === "result" && open && isAbout(part.request, open.block);
    if (isOwn) open?.parts.push(part as Part);
    else {
      open = part.kind === "code" && part.block.comparison ? { block: part.block, parts: [] } : undefined;
      result.push(part, ...(open ? [{ kind: "comparison", ...open } as const] : []));
    }
  }
  for (const part of result) {
    if (part.kind !== "comparison" || !part.block.comparison?.changesRun) continue;
    const own = requests.filter((request) => !request.setting && isAbout(request, part.block));
    // That the block may throw is no reason to run it.
    const isWanted = own.some((request) => !("isOptional" in request && request.isOptional));
    for (const request of isWanted ? [] : own) requests.splice(requests.indexOf(request), 1);
    for (const { label } of isWanted ? part.block.comparison.settings : [])
      requests.push(...own.map((request) => ({ ...request, setting: label, expected: undefined })));
  }
  return result;
}
