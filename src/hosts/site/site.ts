// One site's engine and cache. An adapter hands it a page's fences, and puts what comes back in their places.

import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { formatDiagnostic } from "../../base/diagnostics/format.ts";
import { nearestFolder } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { isFile } from "../../base/files/stats.ts";
import { limiter } from "../../base/limiter.ts";
import { digest } from "../../base/text/digest.ts";
import { type Disk, OWN_TYPES } from "../../engine/dependencies/disk.ts";
import { packageHolding } from "../../engine/dependencies/packages.ts";
import type { CodeOptions } from "../../engine/model/options.ts";
import { idOf, type Page, type Rendered, withGroupsJoined } from "./page.ts";
import { PageCache, type PageRecord } from "./page-cache.ts";
import { PageError } from "./page-error.ts";
import { pageOptions } from "./page-options.ts";
import type { PluginOptions } from "./plugin-options.ts";
import { filesOf } from "./publish.ts";
import { needsOf } from "./reader-files.ts";
import { rewriteFences } from "./rewrite.ts";
import { compilerSetupOf, readSiteOptions, type SiteOptions } from "./site-options.ts";
import { WarmEngine } from "./warm-engine.ts";

export interface SiteSettings {
  /** The host's root. The site's own is the nearest folder with a package.json. */
  readonly folder: string;
  /** The path at which the site is served. */
  readonly base: string;
  readonly options?: PluginOptions;
  /** For options that the author has not set. */
  readonly defaults?: SiteOptions;
  /** Keeps the compiler running between saves. */
  readonly isDev?: boolean;
  warn?(message: string): void;
}

/** Hosts start on hundreds of pages at once, and each holds its syntax and its tooltips until it is done. */
const PAGES_AT_ONCE = 16;

export class Site {
  readonly root: string;
  /** It ends in a slash. */
  readonly base: string;
  readonly options: SiteOptions;
  readonly cache: PageCache;
  /** The pages that were rendered or remembered, by their ids. */
  readonly pages = new Map<string, PageRecord>();
  /** The pages whose last rendering failed. */
  readonly failures = new Map<string, PageError>();
  onRendered?: () => void;
  readonly #settings: SiteSettings;
  readonly #engine: WarmEngine;
  readonly #inTurn = limiter(PAGES_AT_ONCE);
  readonly #underWay = new Map<string, Promise<unknown>>();

  constructor(settings: SiteSettings) {
    const { rewrite: _, ...data } = settings.options ?? {};
    const folder = realpathSync(settings.folder);
    this.#settings = settings;
    this.root = nearestFolder(folder, (each) => isFile(join(each, "package.json"))) ?? folder;
    this.base = settings.base.replace(/\/*$/, "/");
    this.options = { ...settings.defaults, ...readSiteOptions(this.root, data) };
    this.cache = new PageCache(this.root);
    this.#engine = new WarmEngine(this.root, compilerSetupOf(this.options), settings.isDev ?? false);
  }

  get disk(): Disk {
    return this.#engine.disk;
  }

  /** Missing for a page that opts out. */
  optionsOf(path: string, text: string = readText(path)): CodeOptions | undefined {
    return pageOptions(text, this.options).options;
  }

  /** Rejects with a `PageError`. A page whose text and dependencies are unchanged comes from the cache. */
  render(page: Page): Promise<Rendered> {
    // Hosts compile a page once for the server and once for the browser, and the second finds it in the cache.
    const before = this.#underWay.get(idOf(page)) ?? Promise.resolve();
    const rendering = before.then(() => this.#inTurn(() => this.#render(page))).finally(() => this.onRendered?.());
    this.#underWay.set(idOf(page), Promise.allSettled([rendering]));
    return rendering;
  }

  /** For a page that has no code for tsblog, and may have had some. */
  forget(id: string): void {
    this.failures.delete(id);
    if (this.pages.delete(id)) this.cache.forget(id);
  }

  /** Takes in the pages of earlier builds, for a host that will not hand over those that it has cached. */
  remember(): void {
    for (const record of this.cache.records()) this.pages.set(join(this.root, record.file), record);
  }

  /** Whether something that the page used has changed, as far as the site has been told. */
  isStale({ file, dependencies, reads }: PageRecord): boolean {
    return (
      Object.entries(reads).some(([name, state]) => this.disk.fileState(name) !== state) ||
      (dependencies !== undefined && this.disk.changesSince(join(this.root, file), dependencies).length > 0)
    );
  }

  /** The files and folders that a page used, as absolute paths. Packages are left out. */
  usedBy({ dependencies, reads }: PageRecord): string[] {
    const names = Object.keys({ ...dependencies?.files, ...dependencies?.tsconfigs, ...reads });
    return names.map((name) => resolve(this.root, name));
  }

  /** The folders of the packages that a page imports, and the manifests of those that they load. */
  packagesOf({ file, dependencies }: PageRecord): string[] {
    const names = Object.keys(dependencies?.packages ?? {});
    const loaded = [...names, ...Object.keys(dependencies?.indirect ?? {})];
    return names.flatMap((name) => {
      const members = this.disk.treeOf(name, dirname(join(this.root, file)), loaded)?.members.keys() ?? [];
      const isImported = (index: number, folder: string): boolean =>
        index === 0 && name !== OWN_TYPES && packageHolding(join(folder, "package.json")) !== undefined;
      return [...members].map(({ folder }, index) =>
        isImported(index, folder) ? folder : join(folder, "package.json"),
      );
    });
  }

  /** To publish, by their places in `tsblog/`. */
  files(): Map<string, string> {
    return filesOf([...this.pages.values()], this.cache);
  }

  invalidate(changed?: readonly string[]): void {
    this.#engine.invalidate(changed);
  }

  /** Ends the compiler. The next page starts it again. */
  close(): Promise<void> {
    return this.#engine.close();
  }

  async #render(given: Page): Promise<Rendered> {
    const { path, text = readText(path) } = given;
    const id = idOf(given);
    this.#engine.lookAgainFor(id);
    const reads: Record<string, string> = {};
    const fences = await rewriteFences(given, this.#settings.options?.rewrite, (file) => {
      reads[this.disk.nameOf(file)] = this.disk.fileState(this.disk.nameOf(file));
    });
    const page = { ...given, text, fences };
    const key = digest(JSON.stringify([text, fences, page.inlines, reads, this.options, this.base]));
    const known = this.pages.get(id) ?? this.cache.record(id);
    const holds = known?.rendered && known.key === key && this.cache.isWhole(known) && !this.isStale(known);
    const record = holds ? known : await this.#process(page, { file: this.disk.nameOf(path), key, reads });
    if (record !== this.pages.get(id))
      for (const warning of record.warnings) (this.#settings.warn ?? console.warn)(warning);
    this.pages.set(id, record);
    if (!record.rendered) throw this.failures.get(id);
    this.failures.delete(id);
    return record.rendered;
  }

  async #process(page: Page & { text: string }, head: Pick<PageRecord, "file" | "key" | "reads">): Promise<PageRecord> {
    const { path, text } = page;
    const id = idOf(page);
    const { processPage } = await import("./process-page.ts");
    const { problems, options = pageOptions("", this.options).options as CodeOptions } = pageOptions(
      text,
      this.options,
    );
    const assetUrl = (name: string): string => `${this.base}tsblog/${encodeURI(this.cache.placeOf(id, name))}`;
    const run = { text, options, problems, assetUrl, earlier: this.cache.earlier(id) };
    const made = await this.#engine.use((engine) => processPage(engine, page, run));
    const errors = made.diagnostics.filter(({ severity }) => severity === "error");
    const warnings = made.diagnostics.filter((each) => !errors.includes(each)).map((each) => formatDiagnostic(each));
    const files = new Map<string, string | Uint8Array>();
    let rendered: Rendered | undefined;
    if (errors.length > 0) this.failures.set(id, new PageError(this.root, path, errors));
    else {
      const needs = needsOf(made.scripts ?? []);
      // In a file of their own, tooltips reach no feed, excerpt or search index.
      const data = JSON.stringify({ needs, tips: made.tooltips });
      const name = `${digest(data)}.json`;
      for (const [each, content] of [...(made.assets ?? []), [name, data] as const])
        files.set(this.cache.placeOf(id, each), content);
      rendered = {
        fences: withGroupsJoined(made.html ?? [], page.fences),
        inlines: made.inlineHtml ?? [],
        url: assetUrl(name),
        needs,
      };
    }
    const record = { ...head, dependencies: made.dependencies, rendered, warnings, files: [...files.keys()] };
    this.cache.store(id, record, files, made.memo);
    return record;
  }
}
