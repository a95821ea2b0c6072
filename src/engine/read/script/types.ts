// A script before and after it is read.

import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import type { Block, Program, Region } from "../../model/code.ts";
import type { Arrangement } from "../commands/arrange.ts";
import type { IncludedFile } from "./included-file.ts";
import type { ProseRules } from "./separators.ts";

export interface ScriptText extends ProseRules {
  readonly source: MappedText;
  readonly language: "ts" | "tsx";
  readonly regions: readonly Region[];
  /** The document's file, from which `include-file` resolves its path. */
  readonly path: string;
  readonly isLenient?: boolean;
  /** Some fence is TSX, and every fence closes the brackets that it opens. */
  readonly mixesTsx?: boolean;
  readonly added?: readonly PlacedAddition[];
}

export interface Script extends Arrangement {
  readonly program: Program;
  readonly included: readonly IncludedFile[];
  /** What `include-file` names and cannot show, by absolute paths. */
  readonly refusedFiles: readonly string[];
  readonly problems: readonly Problem[];
}

/** Code that the author did not write as a block. */
export interface Addition {
  readonly purpose: NonNullable<Block["addedFor"]>;
  /** The place in the author's file that it speaks for. */
  readonly origin: number;
  readonly text: MappedText;
  /** With offsets in `text`. */
  readonly readings?: readonly Span[];
}

export type PlacedAddition = Addition & Span;
