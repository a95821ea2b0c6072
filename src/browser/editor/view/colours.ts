// Colours the editor's code. A line keeps its published colours until it changes, and then gets the lexer's.
import { type Extension, type Range, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import type { Token } from "../../../base/highlight/token.ts";
import { linesOf, overlapping, textOf } from "../../../base/text/spans.ts";
import type { PublishedLine } from "./published.ts";

/** The key tells a line apart from the same text inside a comment or a template. */
function lexedLines(code: string): { start: number; key: string; tokens: Token[] }[] {
  const all = lexTypeScript(code);
  return linesOf(code).map((line) => {
    const tokens = overlapping(all, line).map(({ start, end, kind }) => ({
      start: Math.max(start, line.start) - line.start,
      end: Math.min(end, line.end) - line.start,
      kind,
    }));
    return { start: line.start, key: `${tokens.map(({ kind }) => kind).join("")} ${textOf(code, line)}`, tokens };
  });
}

export function colours(code: string, published: readonly PublishedLine[]): Extension {
  const known = new Map(lexedLines(code).map(({ key }, index) => [key, published[index]?.tokens]));
  const paint = (doc: Text): DecorationSet =>
    Decoration.set(
      lexedLines(doc.toString()).flatMap(({ start: base, key, tokens }): Range<Decoration>[] =>
        (known.get(key) ?? tokens)
          .filter(({ start, end }) => start < end)
          .map(({ start, end, kind }) => Decoration.mark({ class: kind }).range(base + start, base + end)),
      ),
    );
  return StateField.define({
    create: ({ doc }) => paint(doc),
    update: (painted, { docChanged, newDoc }) => (docChanged ? paint(newDoc) : painted),
    provide: (field) => EditorView.decorations.from(field),
  });
}
