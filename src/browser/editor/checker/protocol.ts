// What the page asks the checker's worker, and what it answers. Offsets count in the code of the block in question.

import type { Span } from "../../../base/text/spans.ts";
import type { HiddenCode } from "../../../engine/interactive/program/stored.ts";

/** A block as it stands in its editor. */
export interface Draft {
  readonly code: string;
  readonly hidden: readonly HiddenCode[];
  readonly pins: readonly number[];
}

export interface Question {
  readonly program: number;
  readonly block: number;
  /** Those of the program's blocks that are being edited. */
  readonly drafts: ReadonlyMap<number, Draft>;
  readonly at?: number;
  /** Lets a check look at the block alone, if the whole program would keep the reader waiting. */
  readonly isUrgent?: boolean;
}

export interface CodeError {
  readonly code: number;
  readonly message: string;
  /** Where it is in the block, or else the line that has it. */
  readonly place: Span | { readonly line: string };
}

export interface Analysis {
  /** Only the block was checked, and the errors elsewhere are those of the last whole check. */
  readonly isPartial: boolean;
  readonly errors: readonly CodeError[];
  readonly pins: readonly { readonly at: number; readonly signature: string }[];
}

export interface Hover extends Span {
  readonly signature: string;
  readonly docs: string;
}

export interface Completions {
  readonly from?: number;
  readonly entries: readonly { readonly name: string; readonly kind: string; readonly rank: string }[];
}

/** A `//=>` comment. Its span is what is written after the arrow. */
export interface ValueComment extends Span {
  readonly expected?: string;
}

export type Runnable =
  | { readonly code: string; readonly values: readonly ValueComment[]; readonly caution?: string }
  | { readonly refusal: string };

export interface Answers {
  check: Analysis;
  hover: Hover | undefined;
  complete: Completions | undefined;
  compile: Runnable;
}

export type ToWorker =
  { readonly load: string } | { readonly id: number; readonly method: keyof Answers; readonly question: Question };

export type FromWorker =
  | { readonly progress: number }
  | { readonly id: number; readonly answer: Answers[keyof Answers] }
  /** Without an id, the checker failed to load. */
  | { readonly id?: number; readonly failure: string };
