// What the editor shows besides the code: notes under lines, underlined errors, marked lines and `//=>` values.
import { type ChangeDesc, type EditorState, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Span } from "../../../base/text/spans.ts";
import { element } from "../../reader/element.ts";

/** Each thing is tied to an offset, which follows the reader's edits. */
export interface Annotations {
  /** Errors and pinned types, which each check replaces. */
  readonly found: readonly Note[];
  /** The author's remarks and callouts. */
  readonly remarks: readonly Note[];
  readonly wrong: readonly Span[];
  readonly values: readonly { readonly at: number; readonly text: string }[];
  readonly marks: readonly { readonly at: number; readonly classes: string }[];
}

export interface Note {
  readonly at: number;
  readonly element: HTMLElement;
}

export const annotate = StateEffect.define<Partial<Annotations>>();

class ElementWidget extends WidgetType {
  readonly element: HTMLElement;

  constructor(shown: HTMLElement) {
    super();
    this.element = shown;
  }

  override eq(other: ElementWidget): boolean {
    return this.element.isEqualNode(other.element);
  }

  override toDOM(): HTMLElement {
    if (!this.element.matches(".tsb-note")) return this.element;
    // CodeMirror does not measure margins, so they must be inside the widget.
    const holder = element("div", "tsb-notes");
    holder.append(this.element);
    return holder;
  }
}

function mapped({ found, remarks, wrong, values, marks }: Annotations, changes: ChangeDesc): Annotations {
  const move = <T extends { at: number }>(list: readonly T[]): T[] =>
    list.map((item) => ({ ...item, at: changes.mapPos(item.at, 1) }));
  const surviving = <T extends { at: number }>(list: readonly T[]): T[] =>
    move(list.filter(({ at }) => changes.touchesRange(at) !== "cover"));
  return {
    found: move(found),
    remarks: surviving(remarks),
    wrong: wrong.map(({ start, end }) => ({ start: changes.mapPos(start, 1), end: changes.mapPos(end) })),
    values: values
      .filter(({ at }) => !changes.touchesRange(at - 1))
      .map((value) => ({ ...value, at: changes.mapPos(value.at) })),
    marks: surviving(marks),
  };
}

function decorate({ found, remarks, wrong, values, marks }: Annotations, { doc }: EditorState): DecorationSet {
  const lineAt = (at: number) => doc.lineAt(Math.min(at, doc.length));
  const ranges: Range<Decoration>[] = [
    ...[...found, ...remarks].map((note) =>
      Decoration.widget({ widget: new ElementWidget(note.element), block: true, side: 2 }).range(lineAt(note.at).to),
    ),
    ...wrong
      .filter(({ start, end }) => start < end && end <= doc.length)
      .map(({ start, end }) => Decoration.mark({ class: "tsb-wrong" }).range(start, end)),
    ...values.map(({ at, text }) =>
      Decoration.widget({ widget: new ElementWidget(element("samp", "", ` ${text}`)), side: 1 }).range(lineAt(at).to),
    ),
    ...marks.map(({ at, classes }) => Decoration.line({ class: classes }).range(lineAt(at).from)),
  ];
  return Decoration.set(ranges, true);
}

export function annotations(initial: Annotations): StateField<Annotations> {
  return StateField.define({
    create: () => initial,
    update(current, { changes, docChanged, effects }) {
      const moved = docChanged ? mapped(current, changes) : current;
      const updates = effects.flatMap((effect) => (effect.is(annotate) ? effect.value : []));
      return updates.length > 0 ? Object.assign({}, moved, ...updates) : moved;
    },
    provide: (field) => EditorView.decorations.compute([field], (state) => decorate(state.field(field), state)),
  });
}
