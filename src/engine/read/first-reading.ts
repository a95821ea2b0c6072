// Reads a document's script as the author wrote it, from fences or from a literate file.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { mappedAt } from "../../base/text/mapped-text.ts";
import type { Code, InlineCode, Part } from "../model/code.ts";
import type { FencedDocument, Layout, Prose, ScriptDocument } from "../model/document.ts";
import type { CodeOptions } from "../model/options.ts";
import type { ReadFence } from "./fence-options.ts";
import { readFence } from "./fence-options.ts";
import { expandIncludes } from "./notations/includes.ts";
import { readInlineCode } from "./prose-code.ts";
import type { Reader } from "./reader.ts";
import { joinScript } from "./script/fenced-script.ts";
import { readScript } from "./script/read-script.ts";
import type { Script, ScriptText } from "./script/types.ts";

export interface FirstReading {
  readonly input: ScriptText;
  readonly script: Script;
  /** Those that are not in the script, in the order of the file. */
  readonly fences: readonly ReadFence[];
  readonly inlines: readonly InlineCode[];
  /** Takes the script as it is in the end, which has the same parts in the same order. */
  slotsOf(script: Script): Code["slots"];
}

/** Returns the fences that are shown, in the order of the file. */
function withIncludes(fences: readonly ReadFence[], problems: Problem[]): ReadFence[] {
  const expanded = expandIncludes(fences.toSorted((a, b) => a.origin.start - b.origin.start));
  problems.push(...expanded.problems);
  return expanded.shown;
}

const withoutProse = (parts: readonly (Part | Prose)[] = []): Part[] => parts.filter((part) => part.kind !== "prose");

export async function fromFences(
  document: FencedDocument,
  options: CodeOptions,
  reader: Reader,
  problems: Problem[],
): Promise<FirstReading> {
  const all = document.fences.map((fence) => readFence(fence, problems));
  const shown = withIncludes(all, problems);
  const inlines = document.inlines?.map(readInlineCode) ?? [];
  const { input, fences: inScript } = joinScript(
    shown,
    options,
    document.path,
    inlines.some(({ kind }) => kind === "value"),
  );
  const slotsOf = ({ parts }: Script): Code["slots"] =>
    all.map((fence) =>
      inTab(fence, inScript.includes(fence) ? withoutProse(parts[inScript.indexOf(fence)]) : fence.parts),
    );
  const fences = shown.filter((fence) => !inScript.includes(fence));
  return { input, script: await readScript(input, reader), fences, inlines, slotsOf };
}

export async function fromScript(
  document: ScriptDocument,
  options: CodeOptions,
  reader: Reader,
  problems: Problem[],
): Promise<FirstReading> {
  const { path, text, body = text, language, proseAt, arrange = runsBetweenProse } = document;
  const regions = [{ start: 0, end: text.length }];
  const input: ScriptText = { source: mappedAt(body, 0), language, regions, path, prose: options.prose, proseAt };
  const script = await readScript(input, reader);
  const layout = arrange(script.parts.flat());
  const slots = layout.slots.map((slot) => ("info" in slot ? readFence(slot, problems) : slot));
  const numbers = new Map(withoutProse(script.parts.flat()).map((part, index) => [part, index]));
  const slotsOf = (last: Script): Code["slots"] => {
    const parts = withoutProse(last.parts.flat());
    return slots.map((slot) =>
      "info" in slot ? inTab(slot, slot.parts) : slot.flatMap((part) => parts[numbers.get(part) ?? -1] ?? []),
    );
  };
  const fences = withIncludes(
    slots.filter((slot) => "info" in slot),
    problems,
  );
  return { input, script, fences, inlines: layout.inlines?.map(readInlineCode) ?? [], slotsOf };
}

function inTab({ group, info }: ReadFence, parts: readonly Part[]): readonly Part[] {
  if (group === undefined || parts.length === 0) return parts;
  return [
    { kind: "tab", group, label: info.label ?? info.title ?? (info.language || "text") },
    ...parts,
    { kind: "tab-end" },
  ];
}

function runsBetweenProse(parts: readonly (Part | Prose)[]): Layout {
  const runs: Part[][] = [[]];
  for (const part of parts) {
    if (part.kind === "prose") runs.push([]);
    else runs.at(-1)?.push(part);
  }
  return { slots: runs.filter((run) => run.length > 0) };
}
