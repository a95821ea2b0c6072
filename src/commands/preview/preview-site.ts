// Holds the preview's current site, and what the last build and the last reading of the site have to say.

import { join } from "node:path";
import { type Diagnostic, hasErrors } from "../../base/diagnostics/diagnostic.ts";
import type { Changes } from "../../base/files/file-writer.ts";
import { isFile } from "../../base/files/stats.ts";
import type { BuildReport } from "../../blog/builder.ts";
import { readBlogConfig } from "../../blog/config.ts";
import { createSiteReader } from "../../jekyll/site.ts";
import type { RenderedFile, Site, SiteFile, SiteOptions } from "../../jekyll/types.ts";
import { PageSources } from "./sources.ts";

const STYLE_OR_SCRIPT = /^(?!code\/).*\.(?:s[ac]ss|css|js)$/;

export class PreviewSite {
  readonly options: SiteOptions;
  readonly sources: PageSources;
  /** Missing until the first build has ended. */
  build?: BuildReport;
  /** Whether a file has changed since the last build, so that posts may be about to come or go. */
  isBuilding = true;
  /** Increases when a stylesheet, script or image changes, so that pages reload even though their HTML is the same. */
  assets = Date.now();
  readonly #read = createSiteReader();
  readonly #report: (diagnostics: readonly Diagnostic[]) => void;
  #site?: Promise<Site>;

  /** `report` is called with the diagnostics of every read and render, repeats included. */
  constructor(options: SiteOptions, report: (diagnostics: readonly Diagnostic[]) => void) {
    this.options = options;
    this.sources = new PageSources(options.root);
    this.#report = report;
  }

  /** The current site. After a change it is read again on the first call. */
  site(): Promise<Site> {
    this.#site ??= this.#read({ ...this.options, overlay: this.sources.overlay }).then(async (site) => {
      const diagnostics = (await this.#withoutEchoes(site.diagnostics)).map(this.sources.inSource);
      this.#report(diagnostics);
      return { ...site, diagnostics };
    });
    return this.#site;
  }

  async render(file: SiteFile): Promise<RenderedFile> {
    const rendered = await file.render();
    const diagnostics = rendered.diagnostics.map(this.sources.inSource);
    this.#report(diagnostics);
    return { ...rendered, diagnostics };
  }

  built(report: BuildReport): void {
    const { sources } = this;
    const mayDiffer = report.written.length + report.removed.length + report.changes.size + sources.overlay.size > 0;
    if (mayDiffer || !this.build) this.#site = undefined;
    sources.overlay = hasErrors(report.diagnostics) ? this.#withLastGoodDrafts(report.changes) : report.changes;
    this.build = report;
    this.isBuilding = false;
  }

  async changed(files: readonly string[]): Promise<void> {
    this.isBuilding = true;
    const outside = files.filter((file) => !/^code(?:\/|$)/.test(file));
    if (outside.length === 0) return;
    const before = this.#site;
    this.#site = undefined;
    const linkable = outside.filter((file) => !/^(?:_posts|public\/generated)(?:\/|$)/.test(file));
    if (linkable.length === 0) return;
    const sites = await Promise.all([before, this.site()]);
    if (linkable.some((file) => STYLE_OR_SCRIPT.test(file) || sites.some((site) => site?.files.get(file)?.copyOf)))
      this.assets++;
  }

  /** A post with an error keeps its file in `_posts`. A draft has none, so its last good files are kept here. */
  #withLastGoodDrafts(changes: Changes): Changes {
    const { sources, options } = this;
    const isOrphan = (file: string): boolean =>
      file.startsWith("_drafts/") && !isFile(join(options.root, sources.sourceOf(file)));
    return new Map([...[...sources.overlay].filter(([file]) => !isOrphan(file)), ...changes]);
  }

  /** The build reads the configuration too, and reports its errors. */
  async #withoutEchoes(diagnostics: readonly Diagnostic[]): Promise<readonly Diagnostic[]> {
    if (!diagnostics.some(({ file, severity }) => severity === "error" && file?.startsWith("_config.")))
      return diagnostics;
    const told = (await readBlogConfig(this.options.root)).diagnostics.filter(({ severity }) => severity === "error");
    const isEcho = ({ severity, file, line }: Diagnostic): boolean =>
      severity === "error" && told.some((each) => each.file === file && each.line === line);
    return diagnostics.filter((diagnostic) => !isEcho(diagnostic));
  }
}
