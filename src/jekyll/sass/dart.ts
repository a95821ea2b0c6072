// Runs Dart Sass on a stylesheet and the files that it imports.
import { createRequire } from "node:module";
import type * as Sass from "sass";
import type { Span } from "../../base/text/spans.ts";
import type { Syntax } from "./old/statements.ts";

export interface Sheet {
  /** Empty for the stylesheet that is compiled. */
  readonly url: string;
  readonly text: string;
  readonly syntax: Syntax;
}

export interface SassJob {
  readonly sheet: Sheet;
  readonly style: "compressed" | "expanded";
  /** Finds an import. It may throw a message. */
  readonly find: (url: string) => Sheet | undefined;
}

export interface SassProblem extends Span {
  readonly sheet: Sheet;
  readonly message: string;
}

let library: typeof Sass | undefined;

/** Sass takes most of a second to load, and the `scssify` filter cannot wait for a promise. */
export function loadSass(): typeof Sass {
  if (library) return library;
  const require = createRequire(import.meta.url);
  // The time limit may have interrupted an earlier attempt, which leaves half a module in the cache.
  for (const [path, cached] of Object.entries(require.cache))
    if (cached?.loaded === false && /[\\/](?:sass|immutable)[\\/]/.test(path)) delete require.cache[path];
  library = require("sass") as typeof Sass;
  return library;
}

/** Returns the CSS or the first error. `codeOf` gives the text to compile for a sheet, which offsets then refer to. */
export function runDartSass(
  { sheet, style, find }: SassJob,
  codeOf: (sheet: Sheet) => string = ({ text }) => text,
  functions: Sass.Options<"sync">["functions"] = {},
): string | SassProblem {
  const sass = loadSass();
  const loaded = new Map<string, Sheet>();
  const importer: Sass.Importer<"sync"> = {
    canonicalize(url) {
      const found = find(url);
      if (found) loaded.set(found.url, found);
      return found ? new URL(found.url) : null;
    },
    load({ href }) {
      const found = loaded.get(href);
      return found ? { contents: codeOf(found), syntax: found.syntax } : null;
    },
  };
  try {
    const options = { syntax: sheet.syntax, style, functions, importers: [importer], logger: sass.Logger.silent };
    return sass.compileString(codeOf(sheet), options).css;
  } catch (thrown) {
    if (!(thrown instanceof sass.Exception)) throw thrown;
    const { url, start, end } = thrown.span;
    return {
      sheet: loaded.get(url?.href ?? "") ?? sheet,
      start: start.offset,
      end: end.offset,
      message: thrown.sassMessage,
    };
  }
}
