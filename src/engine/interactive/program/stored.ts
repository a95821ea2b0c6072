// The data that an editable post keeps for the editor. Published posts hold it, so every later editor must read it.

import type { Span } from "../../../base/text/spans.ts";
import type { ValueForm } from "../../model/value-form.ts";
import type { RoledBlock } from "./marks.ts";

export const EDITOR_FORMAT = 1;

/** Paths are those of a virtual disk, on which the blog is `/blog` and packages are under `/packages`. */
export interface StoredPost {
  readonly format: number;
  readonly programs: readonly StoredProgram[];
  /** The post's helpers, and the blog's declaration files. */
  readonly files: StoredFiles;
  /** The packs of package types that it needs, by their names in `public/tsblog/types/`. */
  readonly packs: readonly string[];
}

/** Also the content of a pack. */
export type StoredFiles = Readonly<Record<string, StoredFile>>;

export interface StoredFile {
  readonly text: string;
  /** The file that each of its imports stands for. A `/// <reference types="x" />` has the key `types:x`. */
  readonly imports?: Readonly<Record<string, string>>;
  readonly isCommonJs?: boolean;
}

export interface StoredProgram {
  /** As the compiler sees it, without its prose. */
  readonly text: string;
  /** Several when a fence has `@filename` lines. */
  readonly files: readonly (Omit<StoredFile, "text"> & { readonly path: string; readonly name?: string })[];
  /** Further files that it sees without importing them. */
  readonly ambient: readonly string[];
  /** As in tsconfig.json. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly blocks: readonly StoredBlock[];
  /** For a name that a later fence declares again: the name that each stand-in in `text` is shown as. */
  readonly standIns?: Readonly<Record<string, string>>;
  /** The `x: ` that `text` has before each shorthand whose name has a stand-in. Older posts lack this. */
  readonly propertyNames?: readonly Span[];
  readonly modules: StoredModules;
}

export interface StoredModules {
  /** The bundle of what the program imports, by its name beside the post's data. */
  readonly file?: string;
  /** Every specifier of the program. Where a browser cannot have all of it, the reason and the names that it can have. */
  readonly specifiers: Readonly<Record<string, { readonly reason?: string; readonly names?: readonly string[] }>>;
}

export interface StoredBlock extends RoledBlock {
  /** Missing when the block is not shown. */
  readonly shown?: ShownCode;
  /** The codes of errors that it does not show, or `all`. */
  readonly quiet?: readonly number[] | "all";
  readonly results?: readonly StoredResult[];
}

/** Its span runs from the first shown line to the last. Offsets inside it count in `code`. */
export interface ShownCode extends Span {
  readonly code: string;
  /** Lines between the shown ones that are cut. */
  readonly hidden: readonly HiddenCode[];
  /** The names whose types are pinned. */
  readonly pins: readonly number[];
  /** The stand-in that each name has in this block. */
  readonly renames?: Readonly<Record<string, string>>;
}

export interface HiddenCode {
  readonly at: number;
  readonly text: string;
}

/** A result on the page that running the block replaces. */
export interface StoredResult {
  /** The `data-result` of its element. */
  readonly id: number;
  readonly kind: "output" | "thrown" | "it" | ValueForm;
  readonly expression?: Span;
}
