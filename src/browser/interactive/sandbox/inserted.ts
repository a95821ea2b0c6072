// Keeps the code that linking adds out of the text of functions.
import { INSERTED } from "../../../engine/interactive/program/marks.ts";

export function hideInserted(): void {
  Function.prototype.toString = new Proxy(Function.prototype.toString, {
    apply: (textOf, self) => textOf.call(self).replace(INSERTED, ""),
  });
}
