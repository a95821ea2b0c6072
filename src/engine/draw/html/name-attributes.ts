// Writes the `data-` attributes of a name. Numbers compress badly, so those that the reader can infer are omitted.
import type { NameInfo } from "../../model/figures.ts";
import type { TooltipStore } from "./tooltip-store.ts";

export class NameAttributes {
  readonly #tooltips: TooltipStore;
  readonly #ids = new Map<number, number>();
  #clashes = 0;

  constructor(tooltips: TooltipStore) {
    this.#tooltips = tooltips;
  }

  /** The index that the next new tooltip will get. A block stores it as `data-from`. */
  get next(): number {
    return this.#tooltips.size;
  }

  /** A symbol's id is the number of its first tooltip, or a negative one when another symbol had that tooltip first. */
  of({ tooltip, symbol, isDeclaration }: NameInfo): string {
    const { next } = this;
    const number = this.#tooltips.numberOf(tooltip);
    const id =
      (symbol === undefined ? undefined : this.#ids.get(symbol)) ?? (number === next ? number : --this.#clashes);
    if (symbol !== undefined) this.#ids.set(symbol, id);
    return ` data-t="${number === next ? "" : number}"${isDeclaration ? ' data-d=""' : ""}${id === number ? "" : ` data-s="${id}"`}`;
  }
}
