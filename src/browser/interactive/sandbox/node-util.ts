// Stands in for `node:util` in a sandbox, with Node's own code for printing values.
import { formatWithOptions, inspect, stripVTControlCharacters } from "node-inspect-extracted";

export { formatWithOptions, inspect, stripVTControlCharacters };

export const types = { isNativeError: (value: unknown): boolean => value instanceof Error };

/** Node has no DOM. Its elements would print as empty objects. */
export function printElementsAsMarkup(): void {
  Object.defineProperty(Element.prototype, inspect.custom, {
    value(this: Element): string {
      const markup = this.outerHTML;
      return markup.length > 200 ? `${markup.slice(0, 200)}…` : markup;
    },
  });
}
