// The pages of a site that uses a plugin. Its options come from package.json, since its config is code.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, messageOf, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { type MappedText, originOf } from "../../base/text/mapped-text.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import { Engine } from "../../engine/engine.ts";
import type { Code } from "../../engine/model/code.ts";
import type { FencedDocument } from "../../engine/model/document.ts";
import type { CodeOptions } from "../../engine/model/options.ts";
import { pageOptions, takesFence, takesInline } from "../../hosts/site/page-options.ts";
import { processPage } from "../../hosts/site/process-page.ts";
import { compilerSetupOf, readSiteOptions, type SiteOptions } from "../../hosts/site/site-options.ts";
import { codeSpansOf, fencesOfPage } from "./page-fences.ts";
import type { Checked, Site } from "./site.ts";

const PAGE = /\.(?:mdx?|markdown)$/i;
const ABOUT_THE_PROJECT = /^(?:README|CHANGELOG|CONTRIBUTING|LICENSE|AGENTS)\.md$/i;
const NOT_WRITTEN = /^(?:\.|(?:node_modules|dist|build|out|_site|public)$)/;

interface PageDocument extends FencedDocument {
  readonly options: CodeOptions;
  readonly inlines: readonly MappedText[];
}

export class PluginSite implements Site {
  readonly kind = "plugin";
  readonly root: string;
  #engine?: Engine;
  #options: SiteOptions = {};
  #fault?: Diagnostic;
  #files?: readonly string[];

  constructor(root: string) {
    this.root = root;
    this.#readOptions();
  }

  get engine(): Engine {
    this.#engine ??= new Engine({ root: this.root, ...compilerSetupOf(this.#options), offersImports: true });
    this.#engine.disk.packages.saves = false;
    return this.#engine;
  }

  isDocument(path: string, text: string): boolean {
    return this.#isPage(path) && pageOptions(text, this.#options).options !== undefined;
  }

  async check(path: string, text: string): Promise<Checked> {
    if (this.#fault) return { diagnostics: [this.#fault] };
    const { document, problems } = this.#pageOf(path, text);
    if (!document) return { diagnostics: [], inputs: [] };
    const fences = document.fences.map(({ info, code, origin }) => ({
      info,
      code: code.text,
      line: text.slice(0, origin.start).split("\n").length - 1,
    }));
    const inlines = document.inlines.map((inline) => ({
      code: inline.text,
      after: document.fences.filter(({ origin }) => origin.start < originOf(inline, 0)).length,
    }));
    const steps = { skipsRun: true, keepsBundling: true, skipsTooltips: true };
    const run = { text, options: document.options, problems, steps, assetUrl: (name: string) => name };
    const { diagnostics, dependencies } = await processPage(this.engine, { path, fences, inlines }, run);
    return { diagnostics, inputs: dependencies && Object.keys(dependencies.files) };
  }

  async read(path: string, text: string): Promise<Code | undefined> {
    const { document } = this.#pageOf(path, text);
    return document && this.engine.read({ ...document, isTolerant: true });
  }

  async documents(): Promise<string[]> {
    return this.#allFiles().filter((path) => this.#isPage(path));
  }

  async helpers(): Promise<string[]> {
    return this.#allFiles().filter((path) => /(?<!\.d|\.config|\.test)\.[cm]?tsx?$/.test(path));
  }

  async layouts(): Promise<string[]> {
    return [];
  }

  invalidate(changed: readonly string[]): void {
    const before = JSON.stringify(compilerSetupOf(this.#options));
    this.#files = undefined;
    this.#readOptions();
    if (before === JSON.stringify(compilerSetupOf(this.#options))) return void this.#engine?.invalidate(changed);
    void this.#engine?.close();
    this.#engine = undefined;
  }

  #readOptions(): void {
    try {
      this.#options = readSiteOptions(this.root);
      this.#fault = undefined;
    } catch (thrown) {
      this.#fault = { severity: "error", code: "invalid-option", file: "package.json", message: messageOf(thrown) };
    }
  }

  #isPage(path: string): boolean {
    const file = relativePath(this.root, path);
    return PAGE.test(file) && !ABOUT_THE_PROJECT.test(file) && !file.split("/").includes("node_modules");
  }

  #pageOf(path: string, text: string): { document?: PageDocument; problems: readonly Problem[] } {
    const { options, problems } = pageOptions(text, this.#options);
    if (!options) return { problems };
    const { body } = findFrontMatter(text, true);
    const all = fencesOfPage(body, /\.mdx$/i.test(path));
    const fences = all.filter(({ info, code }) => takesFence({ info, code: code.text }, options));
    const inlines = codeSpansOf(body, all).filter((span) => takesInline(span.text, options));
    return { document: { path, text, options, fences, inlines }, problems };
  }

  #allFiles(): readonly string[] {
    const filesIn = (folder: string): string[] =>
      readdirSync(folder, { withFileTypes: true })
        .filter(({ name }) => !NOT_WRITTEN.test(name))
        .flatMap((entry) => (entry.isDirectory() ? filesIn(join(folder, entry.name)) : join(folder, entry.name)));
    this.#files ??= filesIn(this.root);
    return this.#files;
  }
}

const HOSTS = /"(?:astro|vitepress|@11ty\/eleventy|@docusaurus\/core|next|@mdx-js\/\w+|markdown-it|unified)"\s*:/;

/** Whether the package.json in `folder` has tsblog's options, or has both tsblog and a generator. */
export function usesPlugin(folder: string): boolean {
  const manifest = readText(join(folder, "package.json")) ?? "";
  return /"tsblog"\s*:\s*\{/.test(manifest) || (/"tsblog"\s*:/.test(manifest) && HOSTS.test(manifest));
}
