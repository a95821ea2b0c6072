// Works out the preview's response for each URL.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { type PageIdentity, SOURCE_PATH } from "../../base/preview-protocol.ts";
import { digest } from "../../base/text/digest.ts";
import type { RenderedFile, Site, SiteFile } from "../../jekyll/types.ts";
import { FetchedFiles } from "./fetched-files.ts";
import { plainPage, withOverlay, withReloader } from "./page-additions.ts";
import type { PreviewSite } from "./preview-site.ts";
import { addressOf, route, splitUrl } from "./routes.ts";

export interface PageAnswer {
  readonly status: number;
  readonly body: string;
  readonly version: string;
  /** Missing for a page that the site does not have. */
  readonly file?: SiteFile;
  readonly identity?: PageIdentity;
  /** What rendering it found. */
  readonly diagnostics: readonly Diagnostic[];
}

export type Answer =
  | { readonly redirect: string }
  | { readonly copyOf: string }
  | { readonly status: number; readonly name: string; readonly body: string | Uint8Array }
  | PageAnswer;

const MOST_KEPT = 64;

export class Answers {
  readonly #preview: PreviewSite;
  readonly #fetched = new FetchedFiles();
  /** By address, the files that were served last, to show while an error keeps them from being rendered. */
  readonly #lastGood = new Map<string, { readonly body: string | Uint8Array; readonly identity: PageIdentity }>();

  constructor(preview: PreviewSite) {
    this.#preview = preview;
  }

  /** `referrer` is the path of the page that asks for it. */
  async to(url: string, referrer?: string): Promise<Answer> {
    const site = await this.#preview.site();
    const { pathname, search } = splitUrl(url);
    if (pathname === SOURCE_PATH) return this.#toSource(site, new URLSearchParams(search).get("file") ?? "");
    const found = route(site, pathname);
    if ("redirect" in found) return { redirect: found.redirect + search };
    const { file, status } = found;
    const isPage = !file || /\.html?$/.test(file.path);
    if (file?.copyOf && !isPage) return { copyOf: file.copyOf };
    const { body, diagnostics } = await this.#render(file);
    const last = this.#lastGood.get(pathname);
    if (!file || status === 404) {
      const errors = await this.#errors(site);
      const source = errors.length > 0 ? last?.identity.source : undefined;
      const name = source && this.#preview.sources.currentName(site, source);
      const hasError = name !== undefined && errors.some((error) => error.file === name);
      const shown = (hasError ? last?.body : body) ?? plainPage("Not found");
      return this.#page(site, pathname, shown, { status: 404, diagnostics });
    }
    const identity = { path: file.path, source: file.source && this.#preview.sources.sourceOf(file.source) };
    if (isPage && identity.source) this.#preview.sources.remember(site, identity.source);
    if (body !== undefined) this.#keep(pathname, body, identity);
    const shown = body ?? last?.body;
    if (isPage || shown === undefined) {
      const facts = { status: body === undefined ? 500 : 200, file, identity, diagnostics };
      return this.#page(site, pathname, shown ?? plainPage("This page has an error"), facts);
    }
    if (referrer) await this.#fetched.note(referrer, file);
    // A browser ignores a stylesheet that comes with the status of an error.
    return { status: 200, name: file.path, body: shown };
  }

  async #render(file: SiteFile | undefined): Promise<RenderedFile> {
    if (!file) return { diagnostics: [] };
    return file.copyOf ? { body: readFileSync(file.copyOf), diagnostics: [] } : this.#preview.render(file);
  }

  #keep(pathname: string, body: string | Uint8Array, identity: PageIdentity): void {
    this.#lastGood.delete(pathname);
    this.#lastGood.set(pathname, { body, identity });
    for (const oldest of [...this.#lastGood.keys()].slice(0, -MOST_KEPT)) this.#lastGood.delete(oldest);
  }

  /** A source that has no page gets one that says why, and that reloads like any other when this changes. */
  async #toSource(site: Site, given: string): Promise<Answer> {
    const { sources, options } = this.#preview;
    const file = relativePath(options.root, resolve(options.root, given.replaceAll("\\", "/")));
    const page = sources.pageOf(site, file);
    if (page) return { redirect: addressOf(site, page) };
    const needsDrafts = !options.drafts && /(?:^|\/)_drafts\//.test(file) && !file.startsWith("../");
    const reason = needsDrafts
      ? `${given} is a draft. To see it, start the preview with tsblog serve --drafts.`
      : `The site has no page for ${given}. It will be shown here when there is one.`;
    return this.#page(site, SOURCE_PATH, plainPage("No page", reason), { status: 404, diagnostics: [] });
  }

  async #page(
    site: Site,
    pathname: string,
    html: string | Uint8Array,
    facts: Omit<PageAnswer, "body" | "version">,
  ): Promise<PageAnswer> {
    const { options, assets } = this.#preview;
    const errors = await this.#errors(site, facts.diagnostics);
    const page = withOverlay(Buffer.from(html).toString(), options.root, errors);
    const version = digest(`${assets} ${await this.#fetched.revisionOf(pathname, site)} ${page}`);
    return { ...facts, version, body: withReloader(page, version, facts.identity) };
  }

  /** Every page's overlay also shows the errors of stylesheets, which cannot show their own. */
  async #errors(site: Site, own: readonly Diagnostic[] = []): Promise<Diagnostic[]> {
    const all = [
      ...(this.#preview.build?.diagnostics ?? []),
      ...site.diagnostics,
      ...own,
      ...(await styleDiagnostics(site)),
    ];
    return withoutRepeats(all.filter(({ severity }) => severity === "error"));
  }
}

export async function styleDiagnostics({ files }: Site): Promise<Diagnostic[]> {
  const styles = [...files.values()].filter(({ path, copyOf }) => !copyOf && path.endsWith(".css"));
  return (await Promise.all(styles.map((file) => file.render()))).flatMap(({ diagnostics }) => diagnostics);
}
