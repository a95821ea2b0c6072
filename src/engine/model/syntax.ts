// The facts about a file that the compiler's parser provides, as plain data.

import type { Token } from "../../base/highlight/token.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Statement } from "./statement.ts";

/** Each list is in source order. */
export interface Syntax {
  readonly tokens: readonly Token[];
  /** Everything that could have a tooltip. */
  readonly names: readonly Name[];
  readonly comments: readonly Span[];
  /** Top-level statements only. */
  readonly statements: readonly Statement[];
  /** The `{ … }` statements at the top level or directly inside each other, the outer ones first. */
  readonly bareBlocks: readonly BareBlock[];
  /** The offset after the `T` of each `<T>(x) => …`, where TSX would need a comma. */
  readonly genericArrows: readonly number[];
  readonly imports: readonly Import[];
  /** The names of the interfaces, aliases, classes and enums that it declares. */
  readonly typeNames: readonly string[];
  /** Whether it could change the types of a file that does not import it. */
  readonly affectsGlobals: boolean;
}

export interface Name extends Span {
  /** A shorthand is the `x` of `{ x }`: a property and a variable at once. */
  readonly role: "use" | "declaration" | "shorthand";
  /** Set on a key of an object literal, and on a JSX attribute. */
  readonly isKey?: boolean;
  /** The offset of its declaration, for a local name that the syntax tree alone can resolve. */
  readonly declaredAt?: number;
  /** Set when `declaredAt` is at the top level. It can then be wrong if other files share this file's scope. */
  readonly isTopLevel?: boolean;
}

export interface BareBlock extends Span {
  readonly statements: readonly Statement[];
}

export interface Import {
  readonly specifier: string;
  readonly kind: "module" | "path";
  /** The offset of its closing quote. */
  readonly end?: number;
  /** Set when it means a `file=` fence. */
  readonly projectPath?: string;
}

/** Parses `text` as a file with that extension. Offsets in the answer start from `offset`. */
export type Parser = (text: string, extension: string, offset?: number) => Promise<Syntax>;

/** The extension of a file that the parser can read, or nothing for any other. */
export const codeExtensionOf = (path: string): string | undefined => /\.([cm]?[jt]s|[jt]sx)$/.exec(path)?.[1];

export const NO_SYNTAX: Syntax = {
  tokens: [],
  names: [],
  comments: [],
  statements: [],
  bareBlocks: [],
  genericArrows: [],
  imports: [],
  typeNames: [],
  affectsGlobals: false,
};

/** Joins the syntax of consecutive chunks of one text. */
export function joinSyntax(chunks: readonly Syntax[]): Syntax {
  if (chunks.length === 1) return chunks[0] as Syntax;
  const all = <T>(list: (syntax: Syntax) => readonly T[]): T[] => chunks.flatMap(list);
  return {
    tokens: all(({ tokens }) => tokens),
    names: all(({ names }) => names),
    comments: all(({ comments }) => comments),
    statements: all(({ statements }) => statements),
    bareBlocks: all(({ bareBlocks }) => bareBlocks),
    genericArrows: all(({ genericArrows }) => genericArrows),
    imports: all(({ imports }) => imports),
    typeNames: all(({ typeNames }) => typeNames),
    affectsGlobals: chunks.some(({ affectsGlobals }) => affectsGlobals),
  };
}
