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

/** An error prints as in Node, but without the frames of its stack, which would name only the sandbox. */
export function printErrorsWithoutFrames(): void {
  const printing = new Set<Error>();
  Object.defineProperty(Error.prototype, inspect.custom, {
    writable: true,
    value(this: Error, depth: number, options: object): string | Error {
      if (printing.has(this)) return this;
      const stack = Object.getOwnPropertyDescriptor(this, "stack");
      const text = this.stack;
      printing.add(this);
      // With no frame at all, it would be put in brackets.
      const value = `${Error.prototype.toString.call(this)}\n    at \uE001`;
      Reflect.defineProperty(this, "stack", { value, configurable: true });
      try {
        return inspect(this, { ...options, depth }).replace(/\n +at \uE001/g, "");
      } finally {
        printing.delete(this);
        if (stack) Reflect.defineProperty(this, "stack", { value: text, writable: true });
        else Reflect.deleteProperty(this, "stack");
      }
    },
  });
}
