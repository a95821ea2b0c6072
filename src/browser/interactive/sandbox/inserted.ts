// Marks the code that the editor adds to the reader's, and keeps it out of the text of functions.

/** What stacks call the reader's code. */
export const SCRIPT_NAME = "tsblog-post";

export const inserted = (code: string): string => `/*‹*/${code}/*›*/`;

/** The text of an arrow function can end inside the marks. */
const INSERTED = /\/\*‹\*\/.*?(?:\/\*›\*\/|$)/gs;

export function hideInserted(): void {
  Function.prototype.toString = new Proxy(Function.prototype.toString, {
    apply: (textOf, self) => textOf.call(self).replace(INSERTED, ""),
  });
}
