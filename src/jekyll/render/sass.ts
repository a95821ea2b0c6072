// Compiles Sass, importing only from the site and its theme.

import { createRequire } from "node:module";
import { posix } from "node:path";
import type * as Sass from "sass";
import { errorAt, locate } from "../../base/diagnostics/diagnostic.ts";
import type { Model } from "../model/entry.ts";
import { escapePath, percentDecode } from "../ruby/urls.ts";
import { field } from "../ruby/values.ts";
import { locateInBody, Mistake, type Report, SiteError } from "../site-error.ts";
import { reportEncoding } from "../source/encoding.ts";
import type { Source } from "../source/source.ts";
import { mayHaveSass } from "../theme/choose.ts";

type Syntax = "scss" | "indented";

interface CompiledSass {
  readonly css: string;
  readonly style: string;
  /** Each import that was looked for, with what was found. */
  readonly imports: ReadonlyMap<string, Source | undefined>;
}

const MOST_KEPT = 32;
const compiled = new Map<string, CompiledSass>();
/** Sass takes most of a second to load, and the `scssify` filter cannot wait for a promise. */
const loadSass = (): typeof Sass => createRequire(import.meta.url)("sass");

/** A file's URL is `site:/N/path`, where N is the index of its folder, so a relative import stays in the same tree. */
function findImport(url: string, { templates }: Model): { source: Source; url: URL } | undefined {
  const [, index, name = ""] = /^(?:site:\/(\d+)\/)?(.*)$/s.exec(url) ?? [];
  const { dir, base } = posix.parse(percentDecode(name));
  const names = [base, `_${base}`, `${base}/_index`, `${base}/index`].flatMap((stem) =>
    ["", ".scss", ".sass", ".css"].map((end) => stem + end),
  );
  for (const [at, { tree, path }] of templates.sassFolders.entries()) {
    if (index && Number(index) !== at) continue;
    const found = names.map((file) => posix.join(index ? "" : path, dir, file)).find((file) => tree.has(file));
    if (found) return { source: tree.file(found).whole, url: new URL(`site:/${at}/${escapePath(found)}`) };
  }
  return undefined;
}

function mayBeInTheme(url: string, { settings: { theme }, templates }: Model): boolean {
  return theme !== undefined && !templates.theme && !url.startsWith("site:") && mayHaveSass(theme, url);
}

/** `page` is the stylesheet that `text` comes from. Without it, an error is thrown as a Mistake, with no position. */
export function compileSass(text: string, syntax: Syntax, model: Model, report: Report, page?: Source): string {
  const style = /compressed/.test(String(field(model.settings.config.sass, "style"))) ? "compressed" : "expanded";
  const known = compiled.get(syntax + text);
  const isCurrent =
    known?.style === style && [...known.imports].every(([name, source]) => findImport(name, model)?.source === source);
  if (isCurrent) return known.css;

  const sass = loadSass();
  const imports = new Map<string, Source | undefined>();
  const loaded = new Map<string, Source>();
  const importer: Sass.Importer<"sync"> = {
    canonicalize(url) {
      const found = findImport(url, model);
      imports.set(url, found?.source);
      if (!found) return null;
      reportEncoding(found.source, "partial", report, model.settings.config);
      loaded.set(found.url.href, found.source);
      return found.url;
    },
    load({ href }) {
      const source = loaded.get(href);
      return source ? { contents: source.text, syntax: source.file.endsWith(".sass") ? "indented" : "scss" } : null;
    },
  };
  try {
    const { css } = sass.compileString(text, { syntax, style, importers: [importer], logger: sass.Logger.silent });
    if (compiled.size >= MOST_KEPT) compiled.clear();
    // A cached result would not report an import's encoding again.
    if (![...loaded.values()].some(({ encoding }) => encoding))
      compiled.set(syntax + text, { css: `${css}\n`, style, imports });
    return `${css}\n`;
  } catch (thrown) {
    if (!(thrown instanceof sass.Exception)) throw thrown;
    const { span, sassMessage } = thrown;
    const problem = errorAt(
      "sass-error",
      { start: span.start.offset, end: span.end.offset },
      `Sass: ${sassMessage}`,
      "Mend the stylesheet.",
    );
    const imported = loaded.get(span.url?.href ?? "");
    const diagnostic = imported ? locate(imported.file, imported.text, problem) : page && locateInBody(page, problem);
    if ([...imports].some(([url, source]) => !source && mayBeInTheme(url, model))) {
      const remedy = "GitHub Pages will compile it if the theme has what it imports.";
      report({
        ...diagnostic,
        severity: "warning",
        code: "sass-needs-theme",
        message: "A stylesheet needs the theme, so it is empty here.",
        remedy,
      });
      return "";
    }
    if (sassMessage.includes("may no longer be extended")) {
      const message =
        "Only the old Sass of GitHub Pages can extend a compound selector, so a stylesheet is empty here.";
      report({
        ...diagnostic,
        severity: "warning",
        code: "sass-unsupported",
        message,
        remedy: "Extend a single class, or a %placeholder.",
      });
      return "";
    }
    throw diagnostic
      ? new SiteError(diagnostic)
      : new Mistake("sass-error", problem.message, "Mend the Sass that this filter is given.");
  }
}
