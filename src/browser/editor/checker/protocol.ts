// What the page asks the checker's worker, and what it answers. Offsets count in the code of the block in question.

import type { Span } from "../../../base/text/spans.ts";
import type { RunPlan } from "../running/worker/plan.ts";

/** A block as it stands in its editor. */
export interface Draft {
  readonly code: string;
  /** Where each of the block's cuts is. It has no place once the code around it has been replaced. */
  readonly hidden: readonly (number | undefined)[];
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
  readonly docsHtml: string;
}

export interface Completions {
  readonly from?: number;
  readonly entries: readonly Completion[];
}

export interface Completion {
  readonly name: string;
  readonly kind: string;
  readonly rank: string;
  /** For a name that cannot be written as it is, such as `["first-seen"]` in place of a dot. */
  readonly replacement?: { readonly from: number; readonly text: string };
}

/** A `//=>` comment. Its span is what is written after the arrow. */
export interface ValueComment extends Span {
  readonly expected?: string;
}

/** A line of the post. */
export interface Place {
  readonly block: number;
  /** Counted from 1 in the block. Hidden code has none. */
  readonly line?: number;
  readonly text: string;
}

export type Runnable = {
  /** Whether the block, or one before it, differs from the author's. */
  readonly isEdited: boolean;
  readonly values: readonly ValueComment[];
} & (
  | { readonly refusal: string; readonly place?: Place }
  | {
      readonly code: string;
      /** A demo has none. */
      readonly plan?: RunPlan;
      /** By the line of the JavaScript. */
      readonly places: readonly (Place | undefined)[];
      readonly caution?: string;
    }
);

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
