// `tsblog/engine`: fences in, HTML out, for those who write an adapter. All that it exports is kept in later releases.

import { realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import type { Diagnostic } from "./base/diagnostics/diagnostic.ts";
import { hasErrors } from "./base/diagnostics/diagnostic.ts";
import { Engine } from "./engine/engine.ts";
import { docsHtml, resultMarkdownHtml } from "./formats/html/tooltip-docs.ts";
import { locateFences } from "./hosts/site/locate.ts";
import { needsOf, readerFilesFor } from "./hosts/site/reader-files.ts";
import type { PageOptions } from "./hosts/site/site-options.ts";
import { spelledAsInTsconfig } from "./hosts/site/twoslash-options.ts";

export type { Diagnostic, PageOptions };

export interface EngineSettings {
  /** The project's folder. Paths start from it. */
  readonly root: string;
  /** Spelled as in a tsconfig.json, whose own they override. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** With `false`, the tsconfig.json nearest to a page does not count. */
  readonly tsconfig?: boolean;
  /** The URL under which an asset will be published. By default `/tsblog/` and its name. */
  readonly assetUrl?: (name: string) => string;
}

export interface Fence {
  /** What follows the opening backticks, such as `ts twoslash`. */
  readonly info: string;
  readonly code: string;
  /** Of the opening backticks in the page's `text`, counted from 0. */
  readonly line: number;
  /** The same number for all fences of one `::: code-group`. */
  readonly group?: number;
}

export interface Page {
  /** Imports resolve from its folder. It need not be on the disk. */
  readonly path: string;
  /** The whole file. */
  readonly text: string;
  readonly fences: readonly Fence[];
  /** The content of each span of inline code that is `{ts} value` or `name{:ts}`, in order. */
  readonly inlines?: readonly string[];
  readonly options?: PageOptions;
}

export interface ProcessedPage {
  /** False when a diagnostic is an error. There is then no HTML. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
  /** For each fence. */
  readonly html: readonly string[];
  /** For each of the page's `inlines`, in place of the whole span. */
  readonly inlineHtml: readonly string[];
  /** For the attribute `data-tsb-tips` of an element around the HTML, or before it. */
  readonly tooltips: string;
  /** The names of the reader's stylesheets and scripts that the page must link. */
  readonly links: readonly string[];
  /** To publish in the folder of the reader's files, by name. */
  readonly assets: ReadonlyMap<string, Uint8Array>;
  /** What the page used, to tell when it must be processed again. Files are absolute, and may be missing. */
  readonly dependencies: { readonly files: readonly string[]; readonly packages: readonly string[] };
}

export interface TsblogEngine {
  process(page: Page): Promise<ProcessedPage>;
  /** Says that these files have changed on the disk. With none named, any may have. */
  invalidate(paths?: readonly string[]): void;
  /** Uses this text for a file that pages import. Without `text`, the disk's counts again. */
  setUnsaved(path: string, text?: string): void;
  /** Ends the compiler's process, which otherwise keeps Node running. */
  close(): Promise<void>;
}

const withLineFeeds = (text: string): string => text.replaceAll("\r\n", "\n");

export function createEngine(settings: EngineSettings): TsblogEngine {
  const root = realpathSync(settings.root);
  const engine = new Engine({
    root,
    tsconfig: settings.tsconfig,
    compilerOptions: settings.compilerOptions && spelledAsInTsconfig(settings.compilerOptions),
    assetUrl: settings.assetUrl ?? ((name) => `/tsblog/${name}`),
    renderDocs: docsHtml,
    renderMarkdown: resultMarkdownHtml,
  });
  const absolute = (path: string): string => resolve(root, relative(settings.root, resolve(settings.root, path)));
  return {
    async process(page) {
      const path = absolute(page.path);
      const given = page.fences.map((fence) => ({ ...fence, code: withLineFeeds(fence.code).replace(/\n$/, "") }));
      const nameOf = (file: string): string => engine.disk.nameOf(file);
      const { text, fences, inlines, relocate } = locateFences(
        { path, fences: given, inlines: (page.inlines ?? []).map((code) => ({ code, after: 0 })) },
        withLineFeeds(page.text),
        nameOf,
      );
      const made = await engine.process({ path, text, fences, inlines, options: page.options });
      const { files, tsconfigs, packages = {} } = made.dependencies ?? {};
      return {
        ok: !hasErrors(made.diagnostics),
        diagnostics: made.diagnostics.map(relocate),
        html: made.html ?? [],
        inlineHtml: made.inlineHtml ?? [],
        tooltips: made.tooltips ?? "",
        links: ["tsblog.css", "tsblog.js", ...needsOf(made.scripts ?? [])],
        assets: made.assets ?? new Map(),
        dependencies: { files: Object.keys({ ...files, ...tsconfigs }).map(absolute), packages: Object.keys(packages) },
      };
    },
    invalidate: (paths) => engine.invalidate(paths?.map(absolute)),
    setUnsaved: (path, text) => engine.setUnsaved(absolute(path), text),
    close: () => engine.close(),
  };
}

/** The path of each file that pages with these `links` load, by its name. Publish them together in one folder. */
export const readerFiles = (links: readonly string[]): ReadonlyMap<string, string> => readerFilesFor(links);
