// Holds the preview's current site, and works out the response for each URL.

import { readFileSync } from "node:fs";
import { type Diagnostic, withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import { digest } from "../../base/text/digest.ts";
import type { BuildReport } from "../../blog/builder.ts";
import { createSiteReader } from "../../jekyll/site.ts";
import type { Site, SiteOptions } from "../../jekyll/types.ts";
import { plainPage, withOverlay, withReloader } from "./page-additions.ts";
import { route } from "./routes.ts";

export type PreviewResponse =
  | { readonly redirect: string }
  | { readonly copyOf: string }
  | { readonly status: number; readonly name: string; readonly body: string | Uint8Array; readonly version?: string };

const STYLE_OR_SCRIPT = /^(?!code\/).*\.(?:s[ac]ss|css|js)$/;

export class PreviewSite {
  readonly #read = createSiteReader();
  readonly #options: SiteOptions;
  readonly #report: (diagnostics: readonly Diagnostic[]) => void;
  #site?: Promise<Site>;
  #build?: BuildReport;
  /** Increases when a stylesheet, script or image changes, so that pages reload even though their HTML is the same. */
  #assets = Date.now();

  /** `report` is called with the diagnostics of every read and render, repeats included. */
  constructor(options: SiteOptions, report: (diagnostics: readonly Diagnostic[]) => void) {
    this.#options = options;
    this.#report = report;
  }

  /** The current site. After a change it is read again on the first call. */
  site(): Promise<Site> {
    this.#site ??= this.#read({ ...this.#options, overlay: this.#build?.changes }).then((site) => {
      this.#report(site.diagnostics);
      return site;
    });
    return this.#site;
  }

  built(report: BuildReport): void {
    const mayDiffer =
      report.written.length + report.removed.length + report.changes.size + (this.#build?.changes.size ?? 0) > 0;
    if (mayDiffer || !this.#build) this.#site = undefined;
    this.#build = report;
  }

  async changed(files: readonly string[]): Promise<void> {
    const outside = files.filter((file) => !/^code(?:\/|$)/.test(file));
    if (outside.length === 0) return;
    const before = this.#site;
    this.#site = undefined;
    const linkable = outside.filter((file) => !/^(?:_posts|public\/generated)(?:\/|$)/.test(file));
    if (linkable.length === 0) return;
    const sites = await Promise.all([before, this.site()]);
    if (linkable.some((file) => STYLE_OR_SCRIPT.test(file) || sites.some((site) => site?.files.get(file)?.copyOf)))
      this.#assets++;
  }

  async answer(pathname: string): Promise<PreviewResponse> {
    const site = await this.site();
    const found = route(site, pathname);
    if ("redirect" in found) return found;
    const { file, status } = found;
    const name = file?.path ?? "404.html";
    const isPage = /\.html?$/.test(name);
    if (file?.copyOf && !isPage) return { copyOf: file.copyOf };
    const { body, diagnostics = [] } = file?.copyOf
      ? { body: readFileSync(file.copyOf) }
      : ((await file?.render()) ?? {});
    this.#report(diagnostics);
    if (body !== undefined && !isPage) return { status, name, body };
    const html =
      body === undefined
        ? plainPage(status === 404 ? "Not found" : "This page has an error")
        : Buffer.from(body).toString();
    const all = [
      ...(this.#build?.diagnostics ?? []),
      ...site.diagnostics,
      ...diagnostics,
      ...(await styleDiagnostics(site)),
    ];
    const page = withOverlay(html, withoutRepeats(all.filter(({ severity }) => severity === "error")));
    const version = digest(`${this.#assets}${page}`);
    return {
      status: body === undefined && status === 200 ? 500 : status,
      name: "page.html",
      body: withReloader(page, version),
      version,
    };
  }
}

/** Errors in stylesheets, which every page's overlay shows because a stylesheet cannot show its own. */
async function styleDiagnostics({ files }: Site): Promise<Diagnostic[]> {
  const styles = [...files.values()].filter(({ path, copyOf }) => !copyOf && path.endsWith(".css"));
  return (await Promise.all(styles.map((file) => file.render()))).flatMap(({ diagnostics }) => diagnostics);
}
