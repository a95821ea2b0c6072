// What reading a document needs from outside it.

import type { Texts } from "../dependencies/texts.ts";
import type { Parser } from "../model/syntax.ts";

export interface Reader {
  readonly parse: Parser;
  readonly texts: Texts;
  readonly keepsRemovedLines?: boolean;
  readonly isTolerant?: boolean;
}
