// Turns a script's blocks and commands into the parts that the reader sees, and the results that a run must give.
import { errorAt, type Problem } from "../diagnostics/diagnostic.ts";
import type { CodeItem, Item } from "./blocks.ts";
import type { Command } from "./commands.ts";
import { inlineRequests } from "./inline-values.ts";
import { sliceMapped } from "./mapped-text.ts";
import type { Prose } from "./separators.ts";
import { overlapping, textOf } from "./spans.ts";
import { nearest } from "./suggest.ts";
import type { Syntax } from "./syntax.ts";
import type { Part, Program, Request } from "./types.ts";

export interface Arrangement {
  /** For each region of the script. */
  readonly parts: readonly (readonly (Part | Prose)[])[];
  readonly requests: readonly Request[];
}

export function arrange(
  regions: readonly (readonly Item[])[],
  program: Program,
  syntax: Syntax,
  problems: Problem[],
): Arrangement {
  const { text } = program.source;
  const code = regions.flat().filter((item) => item.kind === "code");
  const named = {
    define: byName(code, "define", text, problems),
    output: byName(code, "define-output", text, problems),
  };
  const requests = code.flatMap(({ block }) =>
    block.evaluation === "skip" ? [] : inlineRequests(text, syntax, block),
  );
  const thrown = new Map<CodeItem, Request>();
  for (const item of code) {
    const command = item.commands.get("throws");
    if (command) thrown.set(item, ask({ start: command.start, end: command.end, kind: "thrown", block: item.block }));
  }
  const included = new Set<CodeItem>();
  let previous: CodeItem | undefined;

  function ask(request: Request): Request {
    requests.push(request);
    return request;
  }

  function refuse(command: Command, message: string, remedy: string): Part[] {
    problems.push(errorAt(command, message, remedy));
    return [];
  }

  function show(item: CodeItem): Part[] {
    const request = thrown.get(item);
    return [{ kind: "code", program, block: item.block }, ...(request ? [{ kind: "result", request } as const] : [])];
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

  function resultOfBlock(command: Command): Part[] {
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
        "Remove it, or the block's `do-not-eval`.",
      );
    }
    const span = { start: command.start, end: command.end };
    if (command.name === "include-output")
      return [{ kind: "result", request: ask({ ...span, kind: "output", block }) }];
    const statement = overlapping(syntax.statements, block).at(-1);
    if (statement?.value) return [{ kind: "result", request: ask({ ...span, kind: "it", statement }) }];
    const remedy = "End the block with the expression to show, or use /*** include-value: expression ***/.";
    return refuse(command, "The block before this `include-it` does not end with an expression.", remedy);
  }

  function partsOf(item: Item): (Part | Prose)[] {
    if (item.kind === "prose") return [item];
    if (item.kind === "code") {
      previous = item;
      return item.block.isShown && !item.commands.has("define") ? show(item) : [];
    }
    const { start, end, name, argument } = item;
    if (name === "raw") {
      // Front matter has left blank lines behind.
      const raw = textOf(text, argument);
      const first = raw.search(/\S/);
      const from = argument.start + raw.lastIndexOf("\n", first) + 1;
      return first < 0 ? [] : [{ kind: "raw", text: sliceMapped(program.source, from, argument.end) }];
    }
    if (name === "include-output" || name === "include-it") return resultOfBlock(item);
    if (name === "include") {
      const target = named.define.get(textOf(text, argument));
      if (!target) return unknownName(item, [...named.define.keys()], "define");
      included.add(target);
      previous = target;
      return show(target);
    }
    const kind = name === "include-table" ? "table" : name === "include-html" ? "html" : "value";
    return [{ kind: "result", request: ask({ start, end, kind, expression: argument }) }];
  }

  const parts = regions.map((items) => items.flatMap(partsOf));
  for (const [name, item] of named.define) {
    if (included.has(item)) continue;
    const remedy = `Show it with /*** include: ${name} ***/, or use /*** hide ***/ in its place.`;
    problems.push({
      ...errorAt(item.commands.get("define") ?? item, `The block \`${name}\` is never included.`, remedy),
      severity: "warning",
    });
  }
  // In a block that throws, the output comes first, as it did when the block ran.
  return { parts: parts.map(outputBeforeError), requests };
}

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
        errorAt(command, `Another block is already named \`${name}\`.`, "Give each block a name of its own."),
      );
    else found.set(name, item);
  }
  return found;
}
