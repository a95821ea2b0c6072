// Splits a script into blocks at its prose and commands, and attaches to each block the commands before it.

import { errorAt, type Problem } from "../../diagnostics/diagnostic.ts";
import { overlapping, type Span, textOf } from "../../text/spans.ts";
import type { Command } from "../commands/read-command.ts";
import type { CommandName } from "../commands/table.ts";
import { specOf } from "../commands/table.ts";
import { highlightRanges } from "../notations/line-marks.ts";
import { type NotationContext, readNotations } from "../notations/read-notations.ts";
import type { Block, FenceInfo } from "../types.ts";
import type { Separator } from "./separators.ts";

/** A part of the script that blocks cannot cross: a whole `.ts` file, or one fence. */
export interface Region extends Span {
  readonly info?: FenceInfo;
}

export interface CodeItem extends Span {
  readonly kind: "code";
  readonly block: Block;
  readonly commands: ReadonlyMap<CommandName, Command>;
}

export type Item = Separator | CodeItem;

/** Returns the items of each region, in order. */
export function readBlocks(
  regions: readonly Region[],
  separators: readonly Separator[],
  context: NotationContext,
): Item[][] {
  const { text, problems } = context;
  let waiting = new Map<CommandName, Command>();
  const items = regions.map((region) => {
    const found: Item[] = [];
    let linesBefore = 0;
    const addCode = (start: number, end: number): void => {
      const span = trimmed(text, { start, end });
      if (!span) return;
      const { lines, notations } = readNotations(span, context);
      const ranges = region.info?.highlighted ?? [];
      highlightRanges(
        lines,
        ranges.flatMap(([from, to]) => (to > linesBefore ? [[from - linesBefore, to - linesBefore] as const] : [])),
      );
      const caption = waiting.get("title");
      const isShown = !waiting.has("hide") || waiting.has("define");
      const title = caption ? textOf(text, caption.argument) : linesBefore === 0 ? region.info?.title : undefined;
      const block: Block = { ...span, title, isShown, evaluation: evaluationOf(waiting, problems), lines, notations };
      if (isShown) linesBefore += lines.length;
      found.push({ ...span, kind: "code", block, commands: waiting });
      waiting = new Map();
    };
    let at = region.start;
    for (const separator of overlapping(separators, region)) {
      addCode(at, separator.start);
      at = separator.end;
      if (separator.kind === "prose") found.push(separator);
      else if (specOf(separator.name).role === "block-break") waiting.delete("hide");
      else if (specOf(separator.name).role !== "block-modifier") found.push(separator);
      else if (waiting.has(separator.name) && separator.name !== "hide") {
        problems.push(
          errorAt(
            "repeated-command",
            separator,
            `The next block already has a \`${separator.name}\`.`,
            "Keep one of the two.",
          ),
        );
      } else waiting.set(separator.name, separator);
    }
    addCode(at, region.end);
    return found;
  });
  for (const command of waiting.values()) {
    problems.push(
      errorAt(
        "misplaced-command",
        command,
        `No code follows this \`${command.name}\`.`,
        "Put it before the block that it is meant for.",
      ),
    );
  }
  return items;
}

function evaluationOf(commands: ReadonlyMap<CommandName, Command>, problems: Problem[]): Block["evaluation"] {
  const throws = commands.get("throws");
  if (!commands.has("do-not-eval")) return throws ? "throws" : "run";
  if (throws)
    problems.push(
      errorAt(
        "conflicting-commands",
        throws,
        "A block that is not run cannot throw.",
        "Keep `throws` or `do-not-eval`, not both.",
      ),
    );
  return "skip";
}

/** Drops the blank lines around code, and keeps the indentation of its first line. */
function trimmed(text: string, span: Span): Span | undefined {
  const code = textOf(text, span);
  const first = code.search(/\S/);
  if (first < 0) return undefined;
  const newline = code.lastIndexOf("\n", first);
  const startsLine = span.start === 0 || text[span.start - 1] === "\n";
  const start = newline >= 0 ? newline + 1 : startsLine ? 0 : first;
  return { start: span.start + start, end: span.start + code.trimEnd().length };
}
