// Lets a later fence declare a name again. Each later version gets a stand-in name of the same length, which differs in
// one rare letter. Offsets therefore hold, and the author's name is put back in everything that a reader sees.

import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { escapeRegExp } from "../../../base/text/escape.ts";
import { applyEdits, type Edit, spanAt, textOf } from "../../../base/text/spans.ts";
import type { RenamedScript } from "../../model/annotations.ts";
import type { Insertion, Program } from "../../model/code.ts";
import { DUPLICATE_NAME } from "../errors/remedies.ts";
import type { Compiler } from "../process/compiler.ts";
import { fileText } from "../project/file-text.ts";
import { moduleOccurrences, type Occurrence } from "./bindings.ts";
import { VALUE } from "./meanings.ts";
import { meaningsOf, type Version, versionsOf } from "./versions.ts";

/** CJK Extension A: thousands of letters that are valid in names, and that code almost never uses. */
const FIRST_RARE_LETTER = 0x3400;
const EXPORT_DEFAULT = /^export\s+default\b/;

/** `problems` come from checking the script as written. Returns nothing if no name needs a second version. */
export async function renameRedeclarations(
  compiler: Compiler,
  script: Program,
  problems: readonly Problem[],
): Promise<RenamedScript | undefined> {
  const duplicates = problems.filter(({ code }) => DUPLICATE_NAME.has(Number(code.slice("TS".length))));
  const occurrences = await occurrencesIn(compiler, script);
  const bySpelling = new Map<string, Occurrence[]>();
  for (const occurrence of occurrences) getOrCreate(bySpelling, occurrence.spelling, () => []).push(occurrence);
  const isReported = ({ start, end, declares }: Occurrence): boolean =>
    declares !== undefined && duplicates.some((problem) => problem.start < end && problem.end > start);
  const names = [...bySpelling.values()]
    .map((list) => versionsOf(list, script.regions ?? [], list.some(isReported)))
    .filter((versions) => versions.length > 1);

  const nextLetter = rareLetters(script.compilerText);
  const standIns = new Map(names.flat().map((version) => [version, standInFor(version.spelling, nextLetter())]));
  const defaults = duplicates.some(({ code }) => code === "TS2528")
    ? laterDefaults(script, occurrences, nextLetter)
    : undefined;
  if (names.length === 0 && !defaults) return undefined;

  const spellings = new Map([...standIns].map(([{ spelling }, standIn]) => [standIn, spelling]));
  const longestFirst = [...spellings.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map(escapeRegExp).join("|"), "g");
  const changes = names.flatMap(laterVersions).map((version) => renaming(script, version, standIns.get(version) ?? ""));
  if (defaults) changes.push(defaults);
  return {
    script: {
      ...script,
      compilerText: applyEdits(
        script.compilerText,
        changes.flatMap(({ edits }) => edits),
      ),
      insertions: [...(script.insertions ?? []), ...changes.flatMap(({ insertions }) => insertions)],
    },
    scopeStarts: scopeStartsOf(names.flatMap(laterVersions), occurrences),
    restoreNames: (text) => text.replace(pattern, (standIn) => spellings.get(standIn) ?? standIn),
  };
}

interface Changes {
  readonly edits: readonly Edit[];
  readonly insertions: readonly Insertion[];
}

async function occurrencesIn(compiler: Compiler, script: Program): Promise<Occurrence[]> {
  const { text, spanOf } = fileText(script, { start: 0, end: script.compilerText.length });
  const found = await compiler.withTree(text, script.language, (tree) => moduleOccurrences(tree, 0));
  return found.map(({ statement, ...occurrence }) => ({
    ...occurrence,
    ...spanOf(occurrence.start, occurrence.end),
    statement: spanOf(statement.start, statement.end) ?? statement,
  }));
}

/** The first version keeps the author's spelling. */
const laterVersions = (versions: readonly Version[]): Version[] => versions.filter(({ from }) => from > 0);

function scopeStartsOf(versions: readonly Version[], occurrences: readonly Occurrence[]): number[] {
  const values = versions.filter(({ declarations }) => meaningsOf(declarations) & VALUE);
  const starts = values.flatMap(
    ({ from }) => occurrences.find(({ statement }) => statement.start >= from)?.statement.start ?? [],
  );
  return [...new Set(starts)].sort((a, b) => a - b);
}

function renaming({ compilerText, blocks }: Program, { spelling, occurrences }: Version, standIn: string): Changes {
  const insertions: Insertion[] = [];
  for (const { start, shorthand, namesFunction, statement } of occurrences) {
    if (shorthand) insertions.push({ at: start, text: spelling + shorthand, isPropertyName: shorthand === ": " });
    if (!namesFunction || spanAt(blocks, start)?.evaluation === "skip") continue;
    const text = `;if(${standIn}?.name==="${standIn}")globalThis.Object.defineProperty(${standIn},"name",{value:"${spelling}"});`;
    insertions.push({ at: statement.end, text, isForRunOnly: true });
  }
  // A name that is written with an escape is longer than its spelling.
  const edits = occurrences.map((each) => ({ ...each, text: standIn.padEnd(textOf(compilerText, each).length) }));
  return { edits, insertions };
}

/** A module has one default export, so each later one becomes a named export. */
function laterDefaults(
  { compilerText, files }: Program,
  occurrences: readonly Occurrence[],
  nextLetter: () => string,
): Changes {
  const exporting = files
    .flatMap(({ syntax }) => syntax.statements)
    .filter((statement) => EXPORT_DEFAULT.test(textOf(compilerText, statement)));
  const insertions: Insertion[] = [];
  const edits = exporting.slice(1).map((statement): Edit => {
    const { length } = EXPORT_DEFAULT.exec(textOf(compilerText, statement))?.[0] ?? "";
    const isNamed = occurrences.some((each) => each.declares && each.statement.start === statement.start);
    if (!isNamed) insertions.push({ at: statement.end, text: ";" });
    const text = isNamed ? "export" : `export var ${nextLetter()} =`;
    return { start: statement.start, end: statement.start + length, text: text.padEnd(length) };
  });
  return { edits, insertions };
}

function rareLetters(text: string): () => string {
  const used = new Set(text.match(/[^\0-\u33ff]/g));
  let code = FIRST_RARE_LETTER;
  return () => {
    while (used.has(String.fromCharCode(code))) code++;
    return String.fromCharCode(code++);
  };
}

/** The last character is replaced, since the first decides whether a JSX tag is a component. */
const standInFor = (spelling: string, letter: string): string =>
  spelling.replace(/.$/u, (last) => letter.repeat(last.length));
