// The options that every plugin takes.

import type { SiteOptions } from "./site-options.ts";

export interface RewriteContext {
  /** What follows the fence's opening backticks. */
  readonly info: string;
  /** The page's file. */
  readonly path: string;
  /** Reads a file, by a path that is absolute or starts at the page's folder. The page then depends on it. */
  read(path: string): string;
}

type Rewritten = string | { readonly code?: string; readonly info?: string } | undefined;

export interface PluginOptions extends SiteOptions {
  /** Changes a fence before it is checked and shown. */
  readonly rewrite?: (code: string, context: RewriteContext) => Rewritten | Promise<Rewritten>;
}
