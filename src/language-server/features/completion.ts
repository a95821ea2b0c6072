// Completion, of tsblog's own words where one belongs and else of code.

import {
  type CompletionItem,
  type CompletionItemKind,
  CompletionItemTag,
  type CompletionList,
  MarkupKind,
} from "vscode-languageserver";
import type { Completion } from "../../engine/queries/answers.ts";
import { vocabularyAt } from "../vocabulary/vocabulary.ts";
import type { Document } from "../workspace.ts";
import { textEdit } from "./edits.ts";
import type { Question } from "./navigation.ts";

/** An editor that was given no more asks again at the next key. */
const MOST_ITEMS = 400;

export class Completer {
  /** Only the latest list is kept for its details, so memory does not grow. */
  #last?: { readonly id: number; readonly document: Document; readonly completions: readonly Completion[] };

  async complete(question: Question, trigger: string | undefined): Promise<CompletionList> {
    const { document, queries, offset } = question;
    const vocabulary = await vocabularyAt(document, queries.code, offset);
    if (vocabulary) {
      const items = vocabulary.terms.map(({ label, help, kind, text = label }, index) => ({
        label,
        kind,
        detail: help,
        sortText: String(index).padStart(4, "0"),
        textEdit: textEdit({ start: vocabulary.start, end: offset, text }, document),
      }));
      return { isIncomplete: false, items };
    }
    const all = await queries.completions(offset, { trigger, helpers: await document.site.helpers() });
    const completions = all.length > MOST_ITEMS ? likeliest(all, document.text, offset) : all;
    const id = (this.#last?.id ?? 0) + 1;
    this.#last = { id, document, completions };
    const items = completions.map(
      ({ label, kind, sortText, filterText, from, isDeprecated, edit }, index): CompletionItem => ({
        label,
        labelDetails: from ? { description: from } : undefined,
        kind: kind as CompletionItemKind | undefined,
        tags: isDeprecated ? [CompletionItemTag.Deprecated] : undefined,
        sortText,
        filterText,
        textEdit: textEdit(edit, document),
        data: [id, index],
      }),
    );
    return { isIncomplete: all.length > MOST_ITEMS, items };
  }

  async resolve(item: CompletionItem): Promise<CompletionItem> {
    const [id, index]: number[] = Array.isArray(item.data) ? item.data : [];
    const last = this.#last;
    const completion = last && last.id === id ? last.completions[index ?? -1] : undefined;
    if (!last || !completion) return item;
    const { signature, docs, edits } = await completion.details();
    return {
      ...item,
      detail: signature,
      documentation: docs ? { kind: MarkupKind.Markdown, value: docs } : undefined,
      additionalTextEdits: edits.map((edit) => textEdit(edit, last.document)),
    };
  }
}

/** Those that start with what was typed, then those that hold its letters in order, each as the compiler ranks them. */
function likeliest(completions: readonly Completion[], text: string, offset: number): Completion[] {
  const rankOf = ({ label, filterText = label, edit }: Completion): number => {
    const [name, typed] = [filterText.toLowerCase(), text.slice(edit.start, offset).toLowerCase()];
    if (name.startsWith(typed)) return typed && name === typed ? 0 : 1;
    let at = -1;
    for (const letter of typed) {
      at = name.indexOf(letter, at + 1);
      if (at < 0) return -1;
    }
    return 2;
  };
  return completions
    .map((completion) => ({ completion, rank: rankOf(completion), key: completion.sortText ?? "" }))
    .filter(({ rank }) => rank >= 0)
    .sort((a, b) => a.rank - b.rank || (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .slice(0, MOST_ITEMS)
    .map(({ completion }) => completion);
}
