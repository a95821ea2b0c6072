// The theme gems that we can find on GitHub: those of GitHub Pages, and popular ones of sites that build themselves.

export interface ThemeSource {
  /** `owner/name` on GitHub. */
  readonly repository: string;
  /** A tag, a branch or a commit. With neither this nor `range`, it is the default branch. */
  readonly ref?: string;
  /** Asks for the newest release that meets these requirements of a Gemfile. */
  readonly range?: readonly string[];
}

/** What a theme of GitHub Pages has. Its version is fixed, so this is known without the network. */
export interface ThemeContents {
  readonly layouts: readonly string[];
  readonly includes: readonly string[];
  readonly plugins: readonly string[];
}

interface PagesTheme {
  readonly source: ThemeSource;
  readonly contents: ThemeContents;
}

export const DEFAULT_THEME = "jekyll-theme-primer";

const BLOG_LAYOUTS = ["default", "home", "page", "post"];
const html = (names: string): string[] => names.split(/\s+/).map((name) => `${name}.html`);

function pagesTheme(name: string, layouts = ["default"], moreIncludes = "", ref = "v0.2.0"): [string, PagesTheme] {
  const includes = html(`head-custom head-custom-google-analytics ${moreIncludes}`.trim());
  const contents = { layouts, includes, plugins: ["jekyll-seo-tag"] };
  return [`jekyll-theme-${name}`, { source: { repository: `pages-themes/${name}`, ref }, contents }];
}

/** As of version 232 of the `github-pages` gem. */
export const PAGES_THEMES: ReadonlyMap<string, PagesTheme> = new Map([
  ..."architect cayman dinky leap-day merlot modernist slate tactile time-machine"
    .split(" ")
    .map((name) => pagesTheme(name)),
  pagesTheme("hacker", ["default", "post"], "head-custom-theme-colors"),
  pagesTheme("midnight", ["default"], "head-custom-theme-colors"),
  pagesTheme("minimal", ["default", "post"]),
  pagesTheme("primer", BLOG_LAYOUTS, "", "v0.6.0"),
  [
    "minima",
    {
      source: { repository: "jekyll/minima", ref: "v2.5.1" },
      contents: {
        layouts: BLOG_LAYOUTS,
        includes: [
          ...html("disqus_comments footer google-analytics head header icon-github icon-twitter social"),
          ...["icon-github.svg", "icon-twitter.svg"],
        ],
        plugins: ["jekyll-feed", "jekyll-seo-tag"],
      },
    },
  ],
  [
    "jekyll-swiss",
    {
      // Its repository has no tag for the version 1.0.0 that Pages uses.
      source: { repository: "broccolini/swiss" },
      contents: {
        layouts: [...BLOG_LAYOUTS, "category-post", "category_index"],
        includes: html(`dot dot-accent dribbble footer github head header instagram medium post_block previous-next
          previous-next_has-categories twitter`),
        plugins: [],
      },
    },
  ],
]);

interface OtherTheme {
  readonly repository: string;
  /** What comes before the version in the name of a release's tag. */
  readonly tagPrefix: string;
  /** The `jekyll.environment` in which its repository renders. The production bundles are only in its gem. */
  readonly environment?: string;
}

export const OTHER_THEMES: ReadonlyMap<string, OtherTheme> = new Map([
  ["jekyll-theme-chirpy", { repository: "cotes2020/jekyll-theme-chirpy", tagPrefix: "v", environment: "development" }],
  ["minimal-mistakes-jekyll", { repository: "mmistakes/minimal-mistakes", tagPrefix: "" }],
  ["just-the-docs", { repository: "just-the-docs/just-the-docs", tagPrefix: "v" }],
]);
