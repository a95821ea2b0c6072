// Splits a script into blocks at its prose and commands, and attaches to each block the commands before it.

import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { overlapping, type Span, textOf } from "../../../base/text/spans.ts";
import type { Block, Region } from "../../model/code.ts";
import type { Syntax } from "../../model/syntax.ts";
import { readComparison } from "../commands/comparison.ts";
import type { Command } from "../commands/read-command.ts";
import type { CommandName } from "../commands/table.ts";
import { specOf } from "../commands/table.ts";
import { appearanceOf, applyFenceMarks } from "../notations/line-marks.ts";
import { type NotationContext, readNotations } from "../notations/read-notations.ts";
import { type Section, withoutIndent } from "./sections.ts";
import type { Separator } from "./separators.ts";

export interface CodeItem extends Span {
  readonly kind: "code";
  readonly block: Block;
  readonly commands: ReadonlyMap<CommandName, Command>;
}

/** An `include-file`, with the caption that a `title` before it gives. */
export interface FileItem extends Span {
  readonly kind: "file";
  readonly path: string;
  readonly title: string;
}

export type Item = Separator | CodeItem | FileItem;

/** Text that is in no block: the brace of a section, or what was added for the prose. */
interface Gap extends Span {
  readonly kind: "gap";
}

/** Returns the items of each region, in order. */
export function readBlocks(
  regions: readonly Region[],
  separators: readonly Separator[],
  sections: readonly Section[],
  added: readonly Span[],
  context: NotationContext & { readonly syntax: Syntax },
): Item[][] {
  const { text, problems } = context;
  const braces = sections
    .flatMap(({ start, end }) => [start, end - 1])
    .map((start): Gap => ({ kind: "gap", start, end: start + 1 }));
  const boundaries = [...separators, ...braces, ...added.map((span): Gap => ({ ...span, kind: "gap" }))].sort(
    (a, b) => a.start - b.start,
  );
  let waiting = new Map<CommandName, Command>();
  const takeTitle = (): string | undefined => {
    const command = waiting.get("title");
    waiting.delete("title");
    return command && textOf(text, command.argument);
  };

  const items = regions.map((region) => {
    const { info } = region;
    const found: Item[] = [];
    let linesBefore = 0;
    const addCode = (start: number, end: number): void => {
      const span = trimmed(text, { start, end });
      if (!span) return;
      const { lines, notations } = readNotations(span, context);
      applyFenceMarks(lines, info, linesBefore);
      const section = sections.findLast((each) => each.start < span.start && span.end < each.end);
      const isLive = waiting.has("live") || (info?.isLive === true && !context.isLenient);
      const compare = waiting.get("compare");
      const read = compare && readComparison(text, compare);
      if (read && "severity" in read) problems.push(read);
      const comparison = read && !("severity" in read) ? read : undefined;
      const evaluation = evaluationOf(waiting, isLive, problems);
      const block: Block = {
        ...span,
        ...appearanceOf({ ...info, showsChanges: info?.showsChanges || waiting.has("changes") }, linesBefore),
        comparison,
        title: takeTitle() ?? (linesBefore === 0 ? info?.title : undefined),
        isShown: !waiting.has("hide") || waiting.has("define"),
        // It may throw under one setting and not under another.
        evaluation: comparison?.changesRun && evaluation === "run" ? "throws" : evaluation,
        isLive,
        isInSection: section !== undefined,
        lines: section ? lines.map((line) => withoutIndent(text, line, section, context.syntax)) : lines,
        notations,
      };
      if (block.isShown) linesBefore += lines.length;
      found.push({ ...span, kind: "code", block, commands: waiting });
      waiting = new Map();
    };
    const addCommand = (command: Command): void => {
      const { name, start, end, argument } = command;
      const { role } = specOf(name);
      if (role === "block-break") waiting.delete("hide");
      else if (role === "file") {
        const path = textOf(text, argument).replace(/^(["'])(.*)\1$/, "$2");
        found.push({
          kind: "file",
          start,
          end,
          path,
          title: takeTitle() ?? path.replace(/^\.\//, "").replace(/(?<=\.\w+)#[^#/]+$/, ""),
        });
      } else if (role !== "block-modifier") found.push(command);
      else if (waiting.has(name) && name !== "hide") {
        problems.push(
          errorAt("repeated-command", command, `The next block already has a \`${name}\`.`, "Keep one of the two."),
        );
      } else waiting.set(name, command);
    };
    let at = region.start;
    for (const boundary of overlapping(boundaries, region)) {
      addCode(at, boundary.start);
      at = boundary.end;
      if (boundary.kind === "prose") found.push(boundary);
      else if (boundary.kind === "command") addCommand(boundary);
    }
    addCode(at, region.end);
    return found;
  });
  for (const command of waiting.values()) {
    const message = `No code follows this \`${command.name}\`.`;
    problems.push(errorAt("misplaced-command", command, message, "Put it before the block that it is meant for."));
  }
  return items;
}

function evaluationOf(
  commands: ReadonlyMap<CommandName, Command>,
  isLive: boolean,
  problems: Problem[],
): Block["evaluation"] {
  const [throws, skip] = [commands.get("throws"), commands.get("do-not-eval")];
  const conflict = isLive && (throws ?? skip);
  if (conflict) {
    const message = `A live block runs in the reader's browser, so \`${conflict.name}\` cannot apply to it.`;
    problems.push(errorAt("conflicting-commands", conflict, message, "Keep one of the two."));
  } else if (throws && skip) {
    const remedy = "Keep `throws` or `do-not-eval`, not both.";
    problems.push(errorAt("conflicting-commands", throws, "A block that is not run cannot throw.", remedy));
  }
  return skip || isLive ? "skip" : throws ? "throws" : "run";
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
