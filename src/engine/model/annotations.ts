// The compiler's results for a program. Spans are offsets in the program's `source`.

import type { Span } from "../../base/text/spans.ts";
import type { Notation, Program } from "./code.ts";

export interface Annotations {
  /** The names on shown lines that have a tooltip, in source order. */
  readonly names: readonly AnnotatedName[];
  /** The errors that the author expects and wants shown, in source order. */
  readonly errors: readonly CompilerError[];
  readonly completions: ReadonlyMap<Notation, Completions>;
  /** For a lenient script: how many fences it has, and how many of them have no errors. */
  readonly fenceCount?: FenceCount;
  /** For the script: the text for each `include-emit`. */
  readonly emits?: readonly string[];
  /** For the script: what each compared block gives under each of its settings. */
  readonly comparisons?: readonly (readonly SettingFacts[])[];
  /** For the script, when blocks link to the Playground. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** For `@showEmit`. */
  readonly emitted?: { readonly code: string; readonly language: string };
}

export const NO_ANNOTATIONS: Annotations = { names: [], errors: [], completions: new Map() };

export interface SettingFacts {
  /** With offsets from the start of the block. */
  readonly errors: readonly CompilerError[];
  /** For each `^?` of the block. */
  readonly types: readonly string[];
  /** For each `include-emit` after it. */
  readonly emits: readonly string[];
}

export interface FenceCount {
  readonly total: number;
  readonly compiling: number;
}

export interface AnnotatedName extends Span {
  readonly tooltip: Tooltip;
  /** The same for all names of one symbol in the document, and meaningless outside it. */
  readonly symbol?: string;
  readonly isDeclaration: boolean;
}

export interface Tooltip {
  readonly signature: string;
  /** Markdown from anyone's package. */
  readonly docs: string;
  /** Set when `docs` was recovered from a published page, and so is HTML already. */
  readonly isRendered?: boolean;
  /** The signature with the members of its type written out. */
  readonly expanded?: string;
}

export interface CompilerError extends Span {
  readonly code: number;
  readonly message: string;
}

export interface Completions {
  readonly prefix: string;
  readonly names: readonly string[];
}

/** A script in which each name that is declared again has a stand-in, so that it compiles and runs as one module. */
export interface RenamedScript {
  /** It has the same offsets, blocks and statements as the post's script. */
  readonly script: Program;
  /** The offsets of the statements before which a value is declared again, in order. */
  readonly scopeStarts?: readonly number[];
  /** Puts the author's names back in place of the stand-ins. */
  restoreNames(text: string): string;
}
