// What the rest of tsblog knows of a Jekyll site.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";

export interface SiteOptions {
  /** Absolute. */
  readonly root: string;
  /** Also show `_drafts`, and posts dated in the future. */
  readonly drafts?: boolean;
  /** Files to see in place of the disk's, by root-relative path with forward slashes. `null` hides a file. */
  readonly overlay?: ReadonlyMap<string, string | Uint8Array | null>;
  /** Replaces the configured `url`, so that absolute links stay inside a preview. */
  readonly url?: string;
  /** Stands in for a `baseurl` that the configuration leaves unset, as GitHub Pages fills it in. */
  readonly defaultBaseurl?: string;
  /** The site is about to go to GitHub Pages, so a tag that a preview can pass over and Pages cannot is an error. */
  readonly isForPages?: boolean;
}

export interface RenderedFile {
  /** Missing when an error prevented it. */
  readonly body?: string | Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

export interface SiteFile {
  /** Where it is written: relative, with forward slashes, not percent-encoded, without `baseurl`. */
  readonly path: string;
  /** As `page.url` gives it. */
  readonly url: string;
  /** The root-relative file that it comes from. A plugin's or a theme's page has none. */
  readonly source?: string;
  /** The absolute path of a file that is published as it is. */
  readonly copyOf?: string;
  /** Set on posts. */
  readonly post?: { readonly title: string; readonly date: Date };
  /** Renders on the first call. Never rejects on account of the site's content. */
  render(): Promise<RenderedFile>;
}

export interface Site {
  readonly config: Readonly<Record<string, unknown>>;
  /** Empty, or with a leading slash and no trailing one. */
  readonly baseurl: string;
  /** All that GitHub Pages would publish, by `path`. */
  readonly files: ReadonlyMap<string, SiteFile>;
  /** What reading found: a broken configuration, missing plugins, future dates, two pages with one URL. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads a site again and again, keeping what has not changed on disk between calls. */
export type SiteReader = (options: SiteOptions) => Promise<Site>;

/** A piece of Liquid that would fail the build on GitHub Pages. */
export interface LiquidFault {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

/** A `post_url`, `link`, `include` or `include_relative` tag with a literal target. */
export interface LiquidReference {
  readonly start: number;
  readonly end: number;
  readonly tag: string;
  readonly target: string;
}
