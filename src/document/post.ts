// A post as plain data: its front matter, its prose and its code.

import type { Token } from "markdown-it";
import type { Code, Part } from "../engine/model/code.ts";
import type { Fence } from "../engine/model/document.ts";
import type { Options } from "./options.ts";
import type { PostProse } from "./prose/types.ts";

export interface Post extends PostProse {
  readonly options: Options;
  readonly code: Code;
  /** What the code shows at each `slot` token, in the order of `code.slots`. */
  readonly slots: ReadonlyMap<Token, readonly Part[]>;
  /** The other `slot` tokens. Diagrams are prose, which the engine never sees. */
  readonly diagrams: ReadonlyMap<Token, Fence>;
}
