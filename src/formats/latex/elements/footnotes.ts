// Footnotes, which HTML keeps at the end and LaTeX wants at their marks.
import { type Element, elementsIn, hasClass, isElement, type Node } from "../../page/html-tree.ts";
import type { LatexContext } from "../context.ts";

export class Footnotes {
  readonly #byLink = new Map<string, { readonly number: number; readonly item: Element }>();
  readonly #shown = new Set<Element>();
  #waiting: string[] = [];

  constructor(document: Node[]) {
    for (const item of elementsIn(document).filter((element) => hasClass(element, "footnote-item")))
      this.#byLink.set(`#${item.attribs.id}`, { number: this.#byLink.size + 1, item });
  }

  /** Whether this is the list of footnotes or a link back from it. LaTeX leaves both out. */
  isListOrBacklink(element: Element): boolean {
    const isList = element.name === "section" && hasClass(element, "footnotes");
    return (
      this.#byLink.size > 0 && (isList || hasClass(element, "footnotes-sep") || hasClass(element, "footnote-backref"))
    );
  }

  /** Returns undefined unless `element` is a footnote reference. */
  mark(element: Element, context: LatexContext): string | undefined {
    const link = hasClass(element, "footnote-ref") ? element.children.find(isElement) : undefined;
    const note = this.#byLink.get(link?.attribs.href ?? "");
    if (!note) return undefined;
    const { number, item } = note;
    if (!this.#shown.has(item)) {
      this.#shown.add(item);
      const plain = { isInline: false, inLink: false, isCode: false, isStruck: false };
      // Reserve its position first, so that it precedes any footnote nested in it.
      const place = this.#waiting.push("") - 1;
      const text = context.render(item.children, { ...plain, inFootnote: true }).trim();
      this.#waiting[place] = `\\footnotetext[${number}]{${text}}`;
    }
    // Two marks in a row would read as one number.
    const gap = element.prev && isElement(element.prev) && hasClass(element.prev, "footnote-ref") ? "\\," : "";
    return `${gap}\\footnotemark[${number}]`;
  }

  /** TeX would lose a footnote's text inside a box, so it waits until the box has been closed. */
  takeWaiting(): string {
    const texts = this.#waiting.join("");
    this.#waiting = [];
    return texts;
  }
}
