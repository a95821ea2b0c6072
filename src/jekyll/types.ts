// What the rest of tsblog knows of a Jekyll site.

import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import type { SiteBuild } from "./site-build.ts";
import type { Overlay } from "./source/tree.ts";

/** The repository on GitHub that a site is published from. */
export interface SiteRepository {
  readonly owner: string;
  readonly name: string;
  readonly branch?: string;
  /** The hash of the current commit. */
  readonly revision?: string;
  /** The site's folder in the repository, with a trailing slash. Empty at the top. */
  readonly folder?: string;
}

export interface SiteOptions {
  /** The site's folder, as an absolute path. */
  readonly root: string;
  /** Also show `_drafts`, and posts dated in the future. */
  readonly drafts?: boolean;
  readonly overlay?: Overlay;
  /** Replaces the configured `url`, so that absolute links stay inside a preview. */
  readonly url?: string;
  /** The `baseurl` to use when the configuration sets none. GitHub Pages fills it in the same way. */
  readonly defaultBaseurl?: string;
  /** Set for `check` and `publish`. What a preview can skip but would fail the build on Pages is then an error. */
  readonly isForPages?: boolean;
  /** Fills `site.github`. */
  readonly repository?: SiteRepository;
  /** Called with one line for the author before a theme is downloaded. Without it, nothing is downloaded. */
  readonly onFetch?: (line: string) => void;
  /** Downloads the theme again even though it is in the cache. */
  readonly refreshesTheme?: boolean;
}

export interface RenderedFile {
  /** Undefined when rendering failed. */
  readonly body?: string | Uint8Array;
  readonly diagnostics: readonly Diagnostic[];
}

export interface SiteFile {
  /** Where it is written: relative, with forward slashes, not percent-encoded, without `baseurl`. */
  readonly path: string;
  /** The value of `page.url`. */
  readonly url: string;
  /** The root-relative file that it comes from. A plugin's or a theme's page has none. */
  readonly source?: string;
  /** The absolute path of a file that is published as it is. */
  readonly copyOf?: string;
  /** Set on posts. */
  readonly post?: { readonly title: string; readonly date: Date };
  /** Renders on the first call. A mistake in the site gives diagnostics, never a rejection. */
  render(): Promise<RenderedFile>;
}

export interface Site {
  readonly config: Readonly<Record<string, unknown>>;
  /** Empty, or with a leading slash and no trailing one. */
  readonly baseurl: string;
  readonly build: SiteBuild;
  /** Whether the real build may publish files that we cannot, with its own code or with a theme that we lack. */
  readonly isPartial: boolean;
  /** All that GitHub Pages would publish, by `path`. */
  readonly files: ReadonlyMap<string, SiteFile>;
  /** Documents that get no page. Jekyll renders them too, so their errors fail the build. */
  readonly unwritten: readonly SiteFile[];
  /** What reading found: a broken configuration, missing plugins, future dates, two pages with one URL. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads a site. Later calls reuse the files that have not changed on disk. */
export type SiteReader = (options: SiteOptions) => Promise<Site>;

/** Liquid that would fail the build on GitHub Pages. */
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
