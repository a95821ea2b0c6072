// Keeps a block's cut lines and pinned types in their places while the reader edits around them.
import { type EditorState, StateField } from "@codemirror/state";
import { escapeRegExp } from "../../../base/text/escape.ts";
import type { ShownCode } from "../../../engine/interactive/program/stored.ts";
import type { Draft } from "../checker/protocol.ts";

interface Pin {
  readonly name: string;
  /** Which occurrence of the name it is in the author's code. */
  readonly ordinal: number;
  /** Missing once the text around it has been replaced, as by pasting over everything. */
  readonly at?: number;
}

const occurrences = (code: string, name: string): number[] =>
  [...code.matchAll(new RegExp(`(?<![\\w$])${escapeRegExp(name)}(?![\\w$])`, "g"))].map(({ index }) => index);

export function trackDraft({ code, hidden, pins }: ShownCode) {
  const initial = pins.map((at): Pin => {
    const name = /^#?[\p{ID_Continue}$]*/u.exec(code.slice(at))?.[0] ?? "";
    return { name, at, ordinal: occurrences(code, name).indexOf(at) };
  });
  const field = StateField.define({
    create: () => ({ hidden: hidden.map(({ at }): number | undefined => at), pins: initial }),
    update(current, { changes, docChanged, newDoc }) {
      if (!docChanged) return current;
      const isLost = (at: number, reach = 0): boolean => {
        let lost = false;
        changes.iterChangedRanges((from, to) => {
          lost ||= from < at && at < to + reach;
        });
        return lost;
      };
      return {
        hidden: current.hidden.map((at) =>
          // A cut also loses its place with the line break before it.
          at === undefined || isLost(at, 1) ? undefined : newDoc.lineAt(changes.mapPos(at)).from,
        ),
        pins: current.pins.map(({ at, ...pin }) => ({
          ...pin,
          at: at === undefined || isLost(at) ? undefined : followName(at),
        })),
      };
      /** Typing in front of a name pushes it on, but typing over it leaves the pin at the start of the new name. */
      function followName(at: number): number {
        const [before, after] = [changes.mapPos(at, -1), changes.mapPos(at, 1)];
        return /^[\w$]*$/.test(newDoc.sliceString(before, after)) ? before : after;
      }
    },
  });
  const draftOf = (state: EditorState): Draft => {
    const text = state.doc.toString();
    const current = state.field(field);
    const places = current.pins.flatMap(({ at, name, ordinal }) => {
      const found = at === undefined ? occurrences(text, name) : [at];
      return found[at === undefined ? ordinal : 0] ?? found[0] ?? [];
    });
    return { code: text, hidden: current.hidden, pins: places };
  };
  return { field, draftOf };
}
