// What the steps find out about a document's code, from which its figures are drawn.

import type { Annotations } from "./annotations.ts";
import type { Program, Request } from "./code.ts";
import type { InteractiveParts } from "./figures.ts";
import type { Result } from "./results.ts";

/** What checking, bundling and running have found. */
export interface Facts {
  readonly annotations: ReadonlyMap<Program, Annotations>;
  readonly results: ReadonlyMap<Request, Result>;
  /** A step was skipped or has failed, so what is missing is no fault of the document. */
  readonly isPartial?: boolean;
  /** The prose of a frozen document mentions names that were never looked up. */
  readonly lacksMentions?: boolean;
  readonly interactive?: InteractiveParts;
}
