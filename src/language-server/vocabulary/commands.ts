// The names and the arguments of `/*** commands ***/`.

import { dirname } from "node:path";
import { CompletionItemKind } from "vscode-languageserver";
import { spanAt } from "../../base/text/spans.ts";
import type { Spot } from "../../engine/queries/spots.ts";
import { COMMAND_NAMES, isCommandName, specOf } from "../../engine/read/commands/table.ts";
import { optionSchemas } from "../../engine/read/notations/compiler-options.ts";
import type { Document } from "../workspace.ts";
import { choicesOf, compilerOptions } from "./notations.ts";
import { pathsFrom } from "./paths.ts";
import { keywords, replacing, type Term, type Typing, type Vocabulary, values } from "./term.ts";

const HELP: Readonly<Record<string, string>> = {
  raw: "Puts the comment's text, from its second line on, in the post as it is.",
  hide: "The next block is checked and run, but not shown.",
  show: "Starts a new block, which ends a hidden one.",
  define: "Names the next block. It is shown where it is included.",
  include: "Shows the block of that name here.",
  title: "A caption for the next block.",
  "do-not-eval": "The next block is checked and shown, but not run.",
  live: "The next block runs in the reader's browser.",
  scope: "Makes a section of the `{ … }` after it, in which names can be declared again.",
  "include-file": "Shows a file, by its path from the post.",
  throws: "The next block must throw, and its error is shown.",
  "include-output": "Shows what the block above printed, or the block of that name.",
  "define-output": "Names the next block's output, for `include-output`.",
  "include-it": "Shows the value of the last statement above.",
  "include-value": "Shows the value of an expression.",
  "include-table": "Shows the value of an expression as a table.",
  "include-html": "Puts the HTML or SVG that an expression gives in the page.",
  "include-emit": "Shows the JavaScript for the block above, or with `d.ts` its declarations.",
  "include-tests": "Shows the `node:test` tests of the block above as a list of ticks.",
  changes: "Shows how the next block differs from the earlier version of its declarations.",
  compare: "Shows the next block under several settings, as in `strict = false, true`.",
};

export function commandsAt(document: Document, spot: Spot, typing: Typing): Vocabulary | undefined {
  const [opened, gap = "", name = "", argument] =
    /\/\*\*\*([ \t]*)([\w-]*)(?::[ \t]*((?:(?!\*\/).)*))?$/.exec(typing.before) ?? [];
  if (!opened || spot.program.isFence || spot.program.projectFile || isInString(spot)) return undefined;
  if (argument === undefined) return replacing(typing, name, commandTerms(gap ? "" : " ", typing.after));
  if (!isCommandName(name)) return undefined;
  const { argument: takes, role } = specOf(name);
  if (takes === "expression") return undefined;
  if (role === "emit") return replacing(typing, argument, values(["js", "d.ts"]));
  if (name === "compare") return comparedAt(argument, typing);
  if (takes === "path")
    return pathsFrom(dirname(document.path), typing, argument.replace(/^["']/, ""), { except: document.path });
  const definer = role === "named-block" ? "define" : name === "include-output" ? "define-output" : undefined;
  const names = [...document.text.matchAll(/\/\*\*\*\s*(define(?:-output)?):\s*(.*?)\s*\*+\//g)];
  return replacing(typing, argument, values(names.flatMap(([, by, each = ""]) => (by === definer ? each : []))));
}

function comparedAt(argument: string, typing: Typing): Vocabulary {
  const [, option = "", value] = /^(\w*)(?:\s*=(?:.*,)?\s*(\S*))?$/.exec(argument) ?? [];
  if (value !== undefined) return replacing(typing, value, values(choicesOf(option, optionSchemas()[option])));
  const versions = keywords({ typescript: "Compares versions of the compiler that are installed, as in `5.4, 7`." });
  return replacing(typing, option, [...versions, ...compilerOptions("")]);
}

const isInString = ({ program, at }: Spot): boolean =>
  program.files.some(({ syntax }) => {
    const token = spanAt(syntax.tokens, at - 1);
    return token?.kind === "s" && !spanAt(syntax.comments, at - 1);
  });

function commandTerms(lead: string, after: string): Term[] {
  const isClosed = after.includes("*/");
  return COMMAND_NAMES.map((label) => {
    const { argument, isArgumentOptional } = specOf(label);
    const needsArgument = argument !== undefined && argument !== "lines" && !isArgumentOptional;
    const ending = needsArgument
      ? /^[\w-]*:/.test(after)
        ? ""
        : ": "
      : isClosed || argument === "lines"
        ? ""
        : " ***/";
    return { label, help: HELP[label], text: lead + label + ending, kind: CompletionItemKind.Keyword };
  });
}
