// Applies a script's commands: decides what the reader sees, in which order, and which results the run must produce.

import { errorAt, type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { sliceMapped } from "../../../base/text/mapped-text.ts";
import { overlapping, textOf } from "../../../base/text/spans.ts";
import { nearest } from "../../../base/text/suggest.ts";
import type { Part, Program, Request } from "../../model/code.ts";
import type { Prose } from "../../model/document.ts";
import type { Syntax } from "../../model/syntax.ts";
import type { CodeItem, Item } from "../script/blocks.ts";
import { withComparisons } from "./comparison.ts";
import { inlineRequests, uncheckedValues } from "./inline-values.ts";
import type { Command } from "./read-command.ts";
import { specOf } from "./table.ts";

export interface Arrangement {
  /** For each region of the script. */
  readonly parts: readonly (readonly (Part | Prose)[])[];
  readonly requests: readonly Request[];
}

export function arrange(
  regions: readonly (readonly Item[])[],
  program: Program,
  syntax: Syntax,
  files: ReadonlyMap<Item, { readonly part: Part }>,
  problems: Problem[],
): Arrangement {
  const { text } = program.source;
  const code = regions.flat().filter((item) => item.kind === "code");
  const named = {
    define: byName(code, "define", text, problems),
    output: byName(code, "define-output", text, problems),
  };
  const requests = code.flatMap(({ block }) =>
    block.evaluation === "skip" || program.isLenient ? [] : inlineRequests(text, syntax, block),
  );
  problems.push(...uncheckedValues(program, syntax.comments, requests));
  const thrown = new Map<CodeItem, Request>();
  for (const item of code) {
    const { block } = item;
    const isOptional = block.comparison?.changesRun && !item.commands.has("throws");
    const command = isOptional && block.evaluation === "throws" ? block.comparison : item.commands.get("throws");
    if (command) thrown.set(item, ask({ start: command.start, end: command.end, kind: "thrown", block, isOptional }));
  }
  const included = new Set<CodeItem>();
  let previous: CodeItem | undefined;

  function ask(request: Request): Request {
    requests.push(request);
    return request;
  }

  function refuse(command: Command, message: string, remedy: string): Part[] {
    problems.push(errorAt("misplaced-command", command, message, remedy));
    return [];
  }

  function show(item: CodeItem): Part[] {
    const request = thrown.get(item);
    const results = request ? [{ kind: "result", request } as const] : [];
    return [{ kind: "code", program, block: item.block }, ...results, ...demoOf(item)];
  }

  function unknownName(command: Command, names: readonly string[], definer: string): Part[] {
    const name = textOf(text, command.argument);
    const hint = names.length > 0 ? `Did you mean \`${nearest(name, names).name}\`? ` : "";
    return refuse(
      command,
      `No block is named \`${name}\`.`,
      `${hint}Name a block with /*** ${definer}: ${name} ***/ before it.`,
    );
  }

  function resultOfBlock(command: Command, kind: "output" | "it" | "tests"): Part[] {
    const name = textOf(text, command.argument);
    const item = name ? (named.output.get(name) ?? named.define.get(name)) : previous;
    if (!item && name) return unknownName(command, [...named.output.keys()], "define-output");
    if (!item)
      return refuse(
        command,
        `No code comes before this \`${command.name}\`.`,
        "Put it after the block that it is meant for.",
      );
    const { block } = item;
    if (block.evaluation === "skip") {
      return refuse(
        command,
        `This \`${command.name}\` asks about a block that is not run.`,
        block.isLive ? "Remove it: a demo shows its own output." : "Remove it, or the block's `do-not-eval`.",
      );
    }
    const span = { start: command.start, end: command.end };
    if (kind !== "it") return [{ kind: "result", request: ask({ ...span, kind, block }) }];
    const statement = overlapping(syntax.statements, block).at(-1);
    if (statement?.value) return [{ kind: "result", request: ask({ ...span, kind: "it", statement }) }];
    const remedy = "End the block with the expression to show, or use /*** include-value: expression ***/.";
    return refuse(command, "The block before this `include-it` does not end with an expression.", remedy);
  }

  function emitOfBlock(command: Command): Part[] {
    const form = textOf(text, command.argument).replace(/^\./, "") || "js";
    if (form !== "js" && form !== "d.ts")
      return refuse(
        command,
        `\`include-emit\` cannot show \`${form}\`.`,
        "Write /*** include-emit ***/ or /*** include-emit: d.ts ***/.",
      );
    if (!previous)
      return refuse(
        command,
        "No code comes before this `include-emit`.",
        "Put it after the block that it is meant for.",
      );
    return [{ kind: "emit", block: previous.block, form, command: { start: command.start, end: command.end } }];
  }

  function partsOf(item: Item): (Part | Prose)[] {
    if (item.kind === "prose") return [item];
    if (item.kind === "code") {
      previous = item;
      return item.commands.has("define") ? [] : item.block.isShown ? show(item) : demoOf(item);
    }
    if (item.kind === "file") {
      const file = files.get(item);
      return file ? [file.part] : [];
    }
    const spec = specOf(item.name);
    switch (spec.role) {
      case "raw":
        return rawText(item);
      case "named-block":
        return namedBlock(item);
      case "block-result":
        return resultOfBlock(item, spec.result);
      case "emit":
        return emitOfBlock(item);
      case "expression-result": {
        const { start, end, argument } = item;
        return [{ kind: "result", request: ask({ start, end, kind: spec.result, expression: argument }) }];
      }
      case "block-modifier":
      case "block-break":
      case "section":
      case "file":
        // These were applied when the blocks were read.
        return [];
    }
  }

  function rawText({ argument }: Command): Part[] {
    // Blanked front matter leaves empty lines at the start.
    const raw = textOf(text, argument);
    const first = raw.search(/\S/);
    const from = argument.start + raw.lastIndexOf("\n", first) + 1;
    return first < 0 ? [] : [{ kind: "raw", text: sliceMapped(program.source, from, argument.end) }];
  }

  function namedBlock(command: Command): Part[] {
    const target = named.define.get(textOf(text, command.argument));
    if (!target) return unknownName(command, [...named.define.keys()], "define");
    included.add(target);
    previous = target;
    return show(target);
  }

  const parts = regions.map((items) => items.flatMap(partsOf));
  for (const [name, item] of named.define) {
    if (included.has(item)) continue;
    const remedy = `Show it with /*** include: ${name} ***/, or use /*** hide ***/ in its place.`;
    problems.push({
      ...warningAt(
        "unused-define",
        item.commands.get("define") ?? item,
        `The block \`${name}\` is never included.`,
        remedy,
      ),
    });
  }
  // In a block that throws, the output comes first, as it did when the block ran.
  return { parts: parts.map((list) => withComparisons(outputBeforeError(list), requests)), requests };
}

const demoOf = ({ block }: CodeItem): Part[] => (block.isLive ? [{ kind: "demo", block }] : []);

function outputBeforeError(parts: readonly (Part | Prose)[]): (Part | Prose)[] {
  const result = [...parts];
  const requestAt = (index: number): Request | undefined => {
    const part = result[index];
    return part?.kind === "result" ? part.request : undefined;
  };
  for (let index = 1; index < result.length; index++) {
    const [first, second] = [requestAt(index - 1), requestAt(index)];
    if (first?.kind === "thrown" && second?.kind === "output" && first.block === second.block) {
      result.splice(index - 1, 2, { kind: "result", request: second }, { kind: "result", request: first });
    }
  }
  return result;
}

function byName(
  code: readonly CodeItem[],
  definer: "define" | "define-output",
  text: string,
  problems: Problem[],
): Map<string, CodeItem> {
  const found = new Map<string, CodeItem>();
  for (const item of code) {
    const command = item.commands.get(definer);
    if (!command) continue;
    const name = textOf(text, command.argument);
    if (found.has(name))
      problems.push(
        errorAt(
          "duplicate-block-name",
          command,
          `Another block is already named \`${name}\`.`,
          "Give each block a name of its own.",
        ),
      );
    else found.set(name, item);
  }
  return found;
}
