// A part of a post that an export format cannot show.
import type { Span } from "../../base/text/spans.ts";

export interface Loss {
  readonly message: string;
  readonly remedy: string;
  /** Its place in the author's file, when the author typed it there. */
  readonly at?: Span;
  /** For what has no place: text by which to find the Liquid, result or character that made it, the surest first. */
  readonly clues?: readonly string[];
}
