// What can follow a fence's opening backticks.

import { keywords, replacing, type Typing, type Vocabulary } from "./term.ts";

const LANGUAGES = keywords({
  ts: "TypeScript. It is checked, and gets tooltips.",
  tsx: "TypeScript with JSX. One such fence makes the whole script TSX.",
  mermaid: "A diagram.",
});

const OPTIONS = keywords({
  twoslash: "Checks this fence as a program of its own, which is never run.",
  nocheck: "Only highlights this fence.",
  redefine: "Its interfaces, enums, namespaces and overloads replace earlier ones, and do not merge with them.",
  live: "Runs this fence in the reader's browser.",
  title: "A caption for this fence.",
}).map((term) => (term.label === "title" ? { ...term, text: "title=" } : term));

export function fenceOptionsAt(typing: Typing): Vocabulary | undefined {
  const info = /^[\s>*/]*(?:(?:[-+]|\d+[.)])\s+)?(?:`{3,}|~{3,})([^`]*)$/.exec(typing.before)?.[1];
  if (!info) return undefined;
  if (/^\w+$/.test(info)) return replacing(typing, info, LANGUAGES);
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
