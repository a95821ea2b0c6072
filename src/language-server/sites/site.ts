// What the language server needs of a folder that tsblog builds: a blog, or a site that uses a plugin.

import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Code } from "../../engine/model/code.ts";

export interface Checked {
  readonly diagnostics: readonly Diagnostic[];
  /** The files that decided them, from the site's root. Missing when that is not known. */
  readonly inputs?: readonly string[];
}

/** Paths are absolute, and texts have LF line ends. Nothing here runs or loads any code of the folder. */
export interface Site {
  readonly kind: "blog" | "plugin";
  readonly root: string;
  readonly engine: Engine;
  /** Whether this is a post or a page, or is meant to be one. */
  isDocument(path: string, text: string): boolean;
  /** What a build says before it runs anything. */
  check(path: string, text: string): Promise<Checked>;
  /** Tolerates half-typed text. */
  read(path: string, text: string): Promise<Code | undefined>;
  documents(): Promise<readonly string[]>;
  /** The modules that a document might import. */
  helpers(): Promise<readonly string[]>;
  layouts(): Promise<readonly string[]>;
  /** These files have changed on the disk. */
  invalidate(changed: readonly string[]): void;
}
