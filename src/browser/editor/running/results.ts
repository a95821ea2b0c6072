// Puts the results of the reader's run in the place of the author's, and brings the author's back.
import type { StoredResult } from "../../../engine/interactive/program/stored.ts";
import type { Result } from "../../../engine/model/results.ts";
import { asTerminalText, OutputPanel, outputBox } from "../../interactive/output-panel.ts";
import { Stage } from "../../interactive/stage.ts";
import { element } from "../../reader/element.ts";

/** The elements of the block's post that have this `data-result`. */
export function resultElements(block: HTMLElement, id: number | string): HTMLElement[] {
  const candidates = document.querySelectorAll<HTMLElement>(`[data-result="${id}"]`);
  return [...candidates].filter(({ dataset }) => dataset.post === block.dataset.post);
}

export class BlockResults {
  readonly output = new OutputPanel();
  readonly #block: HTMLElement;
  readonly #stored: readonly StoredResult[];
  #added: HTMLElement[] = [];

  constructor(block: HTMLElement, stored: readonly StoredResult[]) {
    this.#block = block;
    this.#stored = stored;
  }

  /** Empties the output, and leaves the author's results as they are. */
  restore(): void {
    for (const added of this.#added.splice(0)) added.remove();
    this.output.clear();
    this.output.element.remove();
    for (const authors of this.#authors()) authors.style.removeProperty("display");
  }

  /** Hides the author's results, to make way for new ones. */
  clear(): void {
    this.restore();
    for (const authors of this.#authors()) authors.style.display = "none";
    const [printed] = this.#authors(({ kind }) => kind === "output");
    if (printed) printed.before(this.output.element);
    else this.#block.after(this.output.element);
  }

  notify(text: string): void {
    if (!this.output.element.isConnected) this.#block.after(this.output.element);
    this.output.notify(text);
  }

  show(id: number, result: Result): void {
    const [authors] = this.#authors((stored) => stored.id === id);
    if (!authors) return;
    const drawn = draw(result);
    this.#added.push(drawn);
    authors.before(drawn);
  }

  #authors(accepts: (stored: StoredResult) => boolean = () => true): HTMLElement[] {
    return this.#stored.filter(accepts).flatMap(({ id }) => resultElements(this.#block, id));
  }
}

function draw(result: Result): HTMLElement {
  if (result.kind === "table") return tableElement(result);
  if (result.kind === "tests") return outputBox("Tests run only when the post is built.", "");
  if (result.kind !== "html" && result.kind !== "image")
    return outputBox(asTerminalText(String(result.text)), result.kind === "error" ? "tsb-thrown" : "");
  // The reader's markup must not get into the page.
  const markup =
    result.kind === "image" ? `<img alt="" src="data:image/${result.extension};base64,${result.base64}">` : result.text;
  const holder = element("div", "tsb-demo");
  new Stage(holder, "Result").start(`document.body.innerHTML = ${JSON.stringify(markup)}`);
  return holder;
}

function tableElement({ columns, rows }: Extract<Result, { kind: "table" }>): HTMLElement {
  const figure = element("div", "tsb-figure");
  const table = figure.appendChild(element("table", ""));
  const cells = (tag: "th" | "td", texts: readonly string[]): HTMLElement[] =>
    texts.map((text, column) => element(tag, columns[column]?.isNumeric ? "tsb-number" : "", String(text)));
  table
    .createTHead()
    .insertRow()
    .append(
      ...cells(
        "th",
        columns.map(({ name }) => name),
      ),
    );
  const body = table.createTBody();
  for (const row of rows.slice(0, 1000)) body.insertRow().append(...cells("td", row));
  return figure;
}
