// What can be written at a position in code, with the imports that it needs.

import type { Span } from "../../base/text/spans.ts";
import type { PlacedFile } from "../compiler/project/layout.ts";
import type { Program } from "../model/code.ts";
import type { Completion, CompletionDetails } from "./answers.ts";
import { helperExports } from "./helper-exports.ts";
import { importEdits } from "./imports.ts";
import type { Range } from "./positions.ts";
import { type Markup, markdownOf, type ProgramView, type RawEdit } from "./view.ts";

interface RawItem {
  readonly label: string;
  readonly labelDetails?: { readonly description?: string };
  readonly kind?: number;
  readonly tags?: readonly number[];
  readonly sortText?: string;
  readonly filterText?: string;
  readonly insertText?: string;
  readonly textEdit?: RawEdit;
  readonly detail?: string;
  readonly documentation?: Markup;
  readonly additionalTextEdits?: readonly RawEdit[];
}

export interface CompletionSettings {
  /** The character that was just typed, if that is what asks. */
  readonly trigger?: string;
  /** Files whose exports may be offered, although the program does not import them yet. */
  readonly helpers?: readonly string[];
}

const DEPRECATED = 1;
const KEYWORD = 14;
const COMPILERS_TRIGGERS = ".\"'`/@<# ";

export async function completionsAt(
  view: ProgramView,
  at: number,
  { trigger, helpers = [] }: CompletionSettings,
): Promise<Completion[]> {
  const [file, cursor] = [view.fileAt(at), view.cursorAt(at)];
  if (!file || !cursor || (trigger && !COMPILERS_TRIGGERS.includes(trigger))) return [];
  const context = trigger ? { triggerKind: 2, triggerCharacter: trigger } : { triggerKind: 1 };
  const answer = await view.request<{ items: RawItem[] }>("textDocument/completion", { ...cursor, context });
  const { program, rewritten } = view;
  const word = { start: at - (/[\p{ID_Continue}$#]*$/u.exec(lineBefore(program, at))?.[0].length ?? 0), end: at };
  const items = currentVersions(answer?.items ?? [], view, at).flatMap((item): Completion | [] => {
    const label = rewritten.restoreNames(item.label);
    const from = item.labelDetails?.description;
    // In a lenient script, an earlier fence's names come by a hidden import, and a later fence's do not come at all.
    const part = program.isLenient ? view.layout.files.find(({ path }) => isFileOf(from, path)) : undefined;
    if (part && (part.start > at || label === item.label)) return [];
    const span = item.textEdit ? replacedSpan(view, file, item.textEdit.range, at) : word;
    return {
      label,
      kind: item.kind,
      sortText: item.sortText,
      filterText: item.filterText && rewritten.restoreNames(item.filterText),
      isDeprecated: item.tags?.includes(DEPRECATED),
      from: part || !from ? undefined : rewritten.restoreNames(from),
      edit: view.replacementOf({ ...span, text: item.textEdit?.newText ?? item.insertText ?? item.label }),
      details: () => detailsOf(view, file, item, at, !part),
    };
  });
  const takesAnyName = items.some(({ label, kind }) => label === "globalThis" && kind !== KEYWORD);
  return takesAnyName ? [...items, ...(await helperExports(view, helpers, word))] : items;
}

const lineBefore = ({ source: { text } }: Program, at: number): string =>
  text.slice(at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1, at);

const isFileOf = (specifier: string | undefined, path: string): boolean => {
  const part = /\.part\d+(?=\.\w+$|$)/;
  return specifier !== undefined && part.exec(specifier)?.[0] === part.exec(path)?.[0];
};

/** An editor takes only a range that holds the cursor. */
function replacedSpan(view: ProgramView, file: PlacedFile, range: Range, at: number): Span {
  const { start, end } = view.spanOf(file, range) ?? { start: at, end: at };
  return { start: Math.min(start, at), end: Math.max(end, at) };
}

/** Of the versions of a name that is declared again, keeps the one that the name means in this fence. */
function currentVersions(items: readonly RawItem[], { program, rewritten }: ProgramView, at: number): RawItem[] {
  const { compilerText, regions, isLenient } = program;
  if (isLenient) return [...items];
  const fenceEnd = regions?.find(({ end }) => end >= at)?.end ?? at;
  const current = new Map<string, { readonly item: RawItem; readonly since: number }>();
  const standIns = new Set(items.filter(({ label }) => rewritten.restoreNames(label) !== label));
  for (const item of standIns) {
    const [name, since] = [rewritten.restoreNames(item.label), compilerText.indexOf(item.label)];
    if (since <= fenceEnd && since > (current.get(name)?.since ?? -1)) current.set(name, { item, since });
  }
  return items.filter((item) =>
    standIns.has(item)
      ? current.get(rewritten.restoreNames(item.label))?.item === item
      : !current.has(item.label) || item.labelDetails?.description,
  );
}

async function detailsOf(
  view: ProgramView,
  file: PlacedFile,
  item: RawItem,
  at: number,
  needsImport: boolean,
): Promise<CompletionDetails> {
  const {
    detail,
    documentation,
    additionalTextEdits = [],
  } = (await view.request<RawItem>("completionItem/resolve", item)) ?? item;
  return {
    signature: needsImport ? detail && view.rewritten.restoreNames(detail) : undefined,
    docs: markdownOf(documentation),
    edits: needsImport ? importEdits(view, file, additionalTextEdits, at) : [],
  };
}
