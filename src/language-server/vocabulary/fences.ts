// What can follow a fence's opening backticks.

import { CompletionItemKind } from "vscode-languageserver";
import type { Code } from "../../engine/model/code.ts";
import { OWN_KEYS, OWN_WORDS } from "../../engine/read/fence-info.ts";
import { keywords, replacing, type Term, type Typing, type Vocabulary, values } from "./term.ts";

const LANGUAGES = keywords({
  ts: "TypeScript. It is checked, and gets tooltips.",
  tsx: "TypeScript with JSX. One such fence makes the whole script TSX.",
  mermaid: "A diagram.",
});

const HELP: Readonly<Record<string, string>> = {
  twoslash: "Checks this fence as a program of its own, which is never run.",
  nocheck: "Only highlights this fence.",
  redefine: "Its interfaces, enums, namespaces and overloads replace earlier ones, and do not merge with them.",
  live: "Runs this fence in the reader's browser.",
  changes: "Shows how it differs from the earlier version of its declarations, or of its file.",
  wrap: "Wraps long lines, in place of scrolling.",
  title: 'A caption, as in `title="a.ts"`.',
  file: 'Makes it a file that other fences can import, as in `file="src/a.ts"`.',
  ins: "Marks lines as added, as in `ins={2,4-5}`.",
  del: "Marks lines as removed, as in `del={1}`.",
  mark: 'Highlights lines or a word, as in `mark={3}` or `mark="total"`.',
  collapse: "Folds lines away, as in `collapse={3-9}`.",
  startLineNumber: "The number of its first line.",
};

const OPTIONS = [...new Set([...OWN_WORDS, ...OWN_KEYS])].map(
  (label): Term => ({
    label,
    help: HELP[label],
    text: OWN_WORDS.includes(label) ? label : `${label}=`,
    kind: CompletionItemKind.Keyword,
  }),
);

export function fenceOptionsAt({ sidePrograms }: Code, typing: Typing): Vocabulary | undefined {
  const info = /^[\s>*/]*(?:(?:[-+]|\d+[.)])\s+)?(?:`{3,}|~{3,})([^`]*)$/.exec(typing.before)?.[1];
  if (!info) return undefined;
  if (/^\w+$/.test(info)) return replacing(typing, info, LANGUAGES);
  const file = /\bfile="?([^\s"]*)$/.exec(info)?.[1];
  const files = sidePrograms.flatMap(({ projectFile }) => projectFile?.name ?? []);
  if (file !== undefined) return replacing(typing, file, values(files));
  const typed = /\s(\w*)$/.exec(info)?.[1];
  const isInQuotes = info.split('"').length % 2 === 0;
  if (typed === undefined || isInQuotes) return undefined;
  const written = new Set(info.slice(0, info.length - typed.length).split(/[\s=]+/));
  return replacing(
    typing,
    typed,
    OPTIONS.filter(({ label }) => !written.has(label)),
  );
}
