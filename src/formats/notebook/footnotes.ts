// Jupyter draws each cell alone and knows no footnotes, so each note goes at the foot of the cell that first refers to it.

/** What must start a line: a fence, a list, a quote, a table, a formula or a heading. */
const BLOCK_OPENER = /^(?:```|- |\d+\. |> |\| |\$\$\n|#+ |<details)/;

export class CellFootnotes {
  readonly #nonce: string;
  readonly #unplaced = new Map<number, string>();

  constructor(nonce: string) {
    this.#nonce = nonce;
  }

  footnoteReference(number: number): string {
    return `${this.#nonce}note${number}x`;
  }

  defineFootnote(number: number, markdown: string): void {
    this.#unplaced.set(number, markdown);
  }

  /** `markdown` still has the markers at which `CellCutter` cuts it. */
  placedIn(markdown: string): string {
    const references = new RegExp(`${this.#nonce}note(\\d+)x`, "g");
    const notesOf = (text: string): string[] =>
      [...text.matchAll(references)].flatMap(([reference, number]) => {
        const note = this.#unplaced.get(Number(number));
        if (note === undefined) return [];
        this.#unplaced.delete(Number(number));
        const isApart = BLOCK_OPENER.test(note) || note.startsWith(`${this.#nonce}cell`);
        return [`${reference}${isApart ? "\n\n" : " "}${note}`, ...notesOf(note)];
      });
    return markdown
      .split(new RegExp(`^(?=.*${this.#nonce}cell\\d+x$)`, "m"))
      .map((prose) => {
        const notes = notesOf(prose);
        return notes.length > 0 ? `${prose.replace(/(?:\n[> ]*)+$/, "")}\n\n***\n\n${notes.join("\n\n")}\n\n` : prose;
      })
      .join("")
      .replace(
        new RegExp(`(?:${references.source})+`, "g"),
        (run) => `<sup>${[...run.matchAll(references)].map(([, number]) => number).join(", ")}</sup>`,
      );
  }
}
