// A document's code as plain data. Spans in a program count in its `source`, which maps back to the author's file.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { spanAt } from "../../base/text/spans.ts";
import type { CodeOptions } from "./options.ts";
import type { Statement } from "./statement.ts";
import type { Syntax } from "./syntax.ts";
import type { ValueForm } from "./value-form.ts";

export interface Code {
  readonly path: string;
  readonly text: string;
  readonly options: CodeOptions;
  /** What each slot of the document shows. */
  readonly slots: readonly (readonly Part[])[];
  /** In the order of the document's `inlines`. */
  readonly inlines: readonly InlineCode[];
  /** The document's own code, as one module. */
  readonly script: Program;
  /** Code that is checked apart from the script: `twoslash` fences, `file=` fences, and files shown by `include-file`. */
  readonly sidePrograms: readonly Program[];
  /** The text of each file that `include-file` names, by its absolute path. It is missing if it cannot be shown. */
  readonly includedFiles: ReadonlyMap<string, string | undefined>;
  /** The results that running the script must produce. */
  readonly requests: readonly Request[];
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
}

export const programsOf = ({ script, sidePrograms }: Code): Program[] => [script, ...sidePrograms];

export const mustRun = ({ requests, options, script }: Code): boolean =>
  requests.length > 0 || (options.run === "always" && !script.isLenient && script.blocks.length > 0);

export type Part =
  | { readonly kind: "code"; readonly program: Program; readonly block: Block }
  | { readonly kind: "fence"; readonly code: string; readonly info: FenceInfo; readonly origin: Span }
  /** The place where a live block runs in the reader's browser. */
  | { readonly kind: "demo"; readonly block: Block }
  /** What the compiler writes for a block. */
  | { readonly kind: "emit"; readonly block: Block; readonly form: EmitForm; readonly command: Span }
  /** What a block gives under each setting. `parts` are the commands after it, which are answered once for each. */
  | { readonly kind: "comparison"; readonly block: Block; readonly parts: readonly Part[] }
  /** The edges of a tab. The tabs of one group have the same number. */
  | { readonly kind: "tab"; readonly group: number; readonly label: string }
  | { readonly kind: "tab-end" }
  | { readonly kind: "raw"; readonly text: MappedText }
  | { readonly kind: "result"; readonly request: Request };

export type EmitForm = "js" | "d.ts";

/** Counted from 1, with both ends included. */
export type LineRange = readonly [number, number];

/** Code in a sentence: `{ts} value` or `name{:ts}`. */
export interface InlineCode {
  readonly kind: "value" | "mention";
  /** Without the `{ts}` or `{:ts}`. */
  readonly code: MappedText;
  /** The hidden block of the script that stands for it. A mention that is no name has none. */
  readonly block?: Block;
}

/** How a block or a fence is shown. */
export interface Appearance {
  /** Shows how it differs from the earlier version. */
  readonly showsChanges?: boolean;
  readonly collapsed?: readonly LineRange[];
  readonly wraps?: boolean;
  readonly firstNumber?: number;
}

export interface FenceInfo extends Appearance {
  readonly language: string;
  /** A "javascript" fence is checked only under `checkFences: lenient`. A "file" comes from `include-file`. */
  readonly role: "script" | "javascript" | "twoslash" | "project" | "plain" | "file";
  /** The name that `file=` gives it in the document's project. */
  readonly file?: string;
  /** Its tab's, in a group. */
  readonly label?: string;
  readonly added?: readonly LineRange[];
  readonly removed?: readonly LineRange[];
  /** Its declarations replace earlier ones of the same name, even those that TypeScript would merge. */
  readonly redefines?: boolean;
  readonly isLive?: boolean;
  /** The name under which `// @include` finds this fence. */
  readonly includeName?: string;
  /** Text to mark wherever it occurs. */
  readonly words?: readonly string[];
  readonly title?: string;
  readonly highlighted: readonly LineRange[];
}

export interface Program {
  /** A `twoslash` fence. */
  readonly isFence: boolean;
  /** For the script of a Markdown post: the fences that it was joined from. */
  readonly regions?: readonly Region[];
  /** The script of a post under `checkFences: lenient`. Each fence is a file, and errors are ignored unless expected. */
  readonly isLenient?: boolean;
  /** For a file that `include-file` shows: its absolute path. `source` then maps to that file, not to the post. */
  readonly includedPath?: string;
  /** For a `file=` fence: its name, and the path at which the compiler sees this version of it. */
  readonly projectFile?: { readonly name: string; readonly path: string };
  /** It imports a `file=` fence, or is one. */
  readonly isInProject?: boolean;
  readonly language: string;
  readonly source: MappedText;
  /** What the compiler sees: as long as `source`, with prose and notations blanked. */
  readonly compilerText: string;
  /** Text to add to `compilerText` before it is compiled or run. It is kept apart, so that all other offsets hold. */
  readonly insertions?: readonly Insertion[];
  readonly files: readonly ProgramFile[];
  readonly blocks: readonly Block[];
  /** Set by notations, for this program alone. */
  readonly compilerOptions: readonly CompilerOption[];
  readonly hasTooltips: boolean;
  /** An `@errors` code that does not occur is then only a warning. */
  readonly allowsStaleErrors?: boolean;
  /** A fence that needs a package which is not installed is then only highlighted, with a warning. */
  readonly allowsMissingPackages?: boolean;
  /** Shows what the compiler writes in place of the code. */
  readonly emit?: Span & { readonly file?: string };
}

/** A part of the script that blocks cannot cross: a whole `.ts` file, or one fence. */
export interface Region extends Span {
  readonly info?: FenceInfo;
}

export interface Insertion {
  readonly at: number;
  readonly text: string;
  /** The compiler checks the script without it. */
  readonly isForRunOnly?: boolean;
  /** It gives `{ x }` its key back, once `x` has a stand-in. */
  readonly isPropertyName?: boolean;
  /** Errors inside it are not the author's, and are dropped. */
  readonly isScaffolding?: boolean;
}

export interface ProgramFile extends Span {
  /** Given by `@filename`. */
  readonly name?: string;
  /** Set when it differs from file to file. */
  readonly language?: string;
  /** With offsets in the program, not in the file. */
  readonly syntax: Syntax;
}

export interface CompilerOption extends Span {
  readonly name: string;
  readonly value: unknown;
}

export interface Block extends Span, Appearance {
  /** Set on a hidden block that the author did not write as code. */
  readonly addedFor?: "value" | "mention" | "import";
  /** For a mention: the ways to read it, of which the first that the compiler understands gives the tooltips. */
  readonly readings?: readonly Span[];
  readonly comparison?: Comparison;
  readonly title?: string;
  readonly isShown: boolean;
  /** In Node. A live block is skipped there. */
  readonly evaluation: "run" | "skip" | "throws";
  readonly isLive?: boolean;
  /** Inside the braces of a `scope` command. */
  readonly isInSection?: boolean;
  /** The lines to show, without notations and cuts. */
  readonly lines: readonly Line[];
  readonly notations: readonly Notation[];
}

/** Its span is that of the `compare` command. */
export interface Comparison extends Span {
  /** A compiler option, or `typescript`. */
  readonly name: string;
  readonly settings: readonly Setting[];
  /** The settings can change the JavaScript, so each needs a run of its own. */
  readonly changesRun: boolean;
}

export interface Setting {
  /** Such as `strict: true`, or `TypeScript 5.4`. */
  readonly label: string;
  readonly option?: CompilerOption;
  /** The compiler's version, as typed. */
  readonly version?: string;
}

export type LineMark = "highlight" | "added" | "removed" | "focus" | "error" | "warning";

export interface Line extends Span {
  readonly marks: readonly LineMark[];
  /** Text to mark wherever it occurs in this line. */
  readonly words: readonly string[];
}

export type Tone = "log" | "warn" | "error" | "annotate";

/** Its span is that of the comment that asks for it. */
export type Notation = Span &
  (
    | /** `written` is what follows the `^?`. */
    { readonly kind: "type"; readonly name: Span; readonly written?: string }
    | { readonly kind: "completions"; readonly at: number }
    | { readonly kind: "underline"; readonly range: Span; readonly text: string }
    | { readonly kind: "callout"; readonly at: number; readonly tone: Tone; readonly text: string }
    | { readonly kind: "errors"; readonly codes: readonly number[] }
    /** An empty list silences all errors. */
    | { readonly kind: "no-errors"; readonly codes: readonly number[] }
    | { readonly kind: "no-errors-in-cuts" | "any-errors" }
    | { readonly kind: "expect-error"; readonly line: Span }
  );

/** Its span is that of the comment that asks for it, in the script. */
export type Request = Span & {
  /** The label of the setting under which it is answered, in a run of its own. */
  readonly setting?: string;
} /** An optional error may also not occur. */ & (
    | { readonly kind: "output" | "thrown" | "tests"; readonly block: Block; readonly isOptional?: boolean }
    | { readonly kind: "it" | "prose"; readonly statement: Statement }
    | { readonly kind: "inline"; readonly statement: Statement; readonly expected?: string }
    | { readonly kind: ValueForm; readonly expression: Span }
  );

export const emitsOf = ({ slots }: Code): Extract<Part, { kind: "emit" }>[] =>
  slots
    .flat()
    .flatMap((part) => (part.kind === "comparison" ? part.parts : part))
    .filter((part) => part.kind === "emit");

/** Mentions belong to the prose, so they are left out wherever only the code counts. */
export const codeBlocksOf = ({ blocks }: Program): Block[] => blocks.filter(({ addedFor }) => addedFor !== "mention");

/** The names whose types a block pins. */
export const pinsOf = ({ notations }: Block): Span[] =>
  notations.flatMap((each) => (each.kind === "type" ? [each.name] : []));

export const isAbout = (request: Request, block: Block): boolean =>
  "block" in request
    ? request.block === block
    : "statement" in request && spanAt([block], request.statement.start) !== undefined;
