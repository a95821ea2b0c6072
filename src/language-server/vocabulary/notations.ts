// The notations in `//` comments, and the compiler options among them.

import { CompletionItemKind } from "vscode-languageserver";
import { spanAt } from "../../base/text/spans.ts";
import type { Spot } from "../../engine/queries/spots.ts";
import { isRemovedOption, type OptionSchema, optionSchemas } from "../../engine/read/notations/compiler-options.ts";
import { keywords, replacing, type Term, type Typing, type Vocabulary, values } from "./term.ts";

const ON_ITS_OWN_LINE = keywords({
  "^?": "Keeps the type of the name above the caret visible.",
  "^|": "Shows the first completions at the place above the caret.",
  "^^^": "Marks the code above, with any words after it as a remark.",
  "@ts-expect-error": "Expects an error on the next line, and shows the compiler's message.",
  "@errors": "Expects the errors with these numbers in this block, and shows them.",
  "@noErrors": "This block's errors, or those listed, are neither shown nor a fault.",
  "@noErrorsCutted": "Errors in the lines that are cut are no fault.",
  "@noErrorValidation": "Shows this block's errors, whichever they are.",
  "@noStaticSemanticInfo": "Leaves out the tooltips.",
  "@keepNotations": "Shows the notations as they are written.",
  "@log": "A callout under the next line.",
  "@warn": "A warning callout under the next line.",
  "@error": "An error callout under the next line.",
  "@annotate": "A remark under the next line.",
  "---cut---": "Hides the lines above. They are still checked and run.",
  "---cut-before---": "Hides the lines above. They are still checked and run.",
  "---cut-after---": "Hides the lines below. They are still checked and run.",
  "---cut-start---": "Hides the lines from here to `---cut-end---`.",
  "---cut-end---": "Ends the lines that `---cut-start---` hides.",
});

const IN_TWOSLASH = keywords({
  "@filename": "Starts a file of this fence.",
  "@include": "Pastes the code of the fence that is marked `twoslash include` with this name.",
  "@showEmit": "Shows what the compiler writes, in place of the code.",
  "@showEmittedFile": "Names the file that `@showEmit` shows.",
});

const MARKERS = keywords({
  "[!code highlight]": "Highlights its line. `:3` before the bracket marks three.",
  "[!code ++]": "Marks its line as added.",
  "[!code --]": "Marks its line as removed. It is no part of the program.",
  "[!code focus]": "Dims the other lines.",
  "[!code error]": "Marks its line as wrong.",
  "[!code warning]": "Marks its line with a warning.",
  "[!code word:]": "Marks the text after the colon, to the end of the block.",
});

const VALUE = keywords({ "=>": "Shows the value of the statement before it, or asserts the value written after it." });
const TAKES_VALUE = /^@(?:errors|log|warn|error|annotate|filename|include|showEmittedFile)$/;

export function notationsAt({ program, at }: Spot, typing: Typing): Vocabulary | undefined {
  const { text } = program.source;
  const comment = program.files.map(({ syntax }) => spanAt(syntax.comments, at - 1)).find(Boolean);
  // The line that names a file of a `twoslash` fence is in none of its files.
  const start =
    comment?.start ?? (/^\/\/ ?@filename/.test(typing.before.trimStart()) ? text.lastIndexOf("//", at) : at);
  const [, gap, typed = ""] = /^\/\/(\s*)(.*)$/.exec(text.slice(start, at)) ?? [];
  if (gap === undefined) return undefined;
  const [, option = "", value] = /^@(\w+):\s*(\S*)$/.exec(typed) ?? [];
  if (value !== undefined) return replacing(typing, value, values(choicesOf(option, optionSchemas()[option])));
  if (!/^(?:[@^=-]\S*|\[.*)$/.test(typed)) return undefined;
  if (typed.startsWith("[")) return replacing(typing, typed, MARKERS.map(closing(typing.after)));
  if (typed.startsWith("=")) return replacing(typing, typed, gap || program.isFence ? [] : VALUE);
  if (text.slice(text.lastIndexOf("\n", start) + 1, start).trim()) return undefined;
  const terms = [...ON_ITS_OWN_LINE, ...(program.isFence ? IN_TWOSLASH : []), ...compilerOptions()];
  const withColon = (term: Term): Term =>
    (TAKES_VALUE.test(term.label) || term.kind === CompletionItemKind.Property) && !typing.after.includes(":")
      ? { ...term, text: `${term.label}: ` }
      : term;
  return replacing(typing, typed, terms.filter(({ label }) => label[0] === typed[0]).map(withColon));
}

/** Editors close a bracket as it is typed. */
const closing =
  (after: string) =>
  (term: Term): Term =>
    after.startsWith("]") ? { ...term, text: term.label.slice(0, -1) } : term;

export function compilerOptions(lead = "@"): Term[] {
  return Object.entries(optionSchemas())
    .filter(([name]) => !isRemovedOption(name, ""))
    .map(([name, { description = "A compiler option." }]) => ({
      label: lead + name,
      help: description.split("\n")[0],
      kind: CompletionItemKind.Property,
    }));
}

export function choicesOf(name: string, schema: OptionSchema | undefined): string[] {
  if (!schema) return [];
  const own = [schema.type].flat().includes("boolean") ? ["true", "false"] : (schema.enum ?? []);
  const all = [...own, ...(schema.anyOf ?? []).flatMap((each) => choicesOf(name, each))];
  return all.filter((value): value is string => typeof value === "string" && !isRemovedOption(name, value));
}
