// Which plugins a site's build runs, and which of those the preview has.
import type { SiteBuild } from "../site-build.ts";

const named = (names: string): string[] => names.split(/\s+/).map((name) => `jekyll-${name}`);

const ALWAYS_ON_PAGES = named(`gist github-metadata paginate relative-links optional-front-matter readme-index
  default-layout titles-from-headings`);
const RENDERED = new Set([
  ...ALWAYS_ON_PAGES,
  ...named("feed seo-tag sitemap redirect-from include-cache mentions avatar octicons sass-converter remote-theme"),
  ...["jemoji", "github-pages"],
]);
const ONLY_ON_PAGES = new Set(named("coffeescript commonmark-ghpages"));
/** Gems that are named like plugins, and add nothing to the pages. */
const NO_EFFECT = /^jekyll-(?:theme-|swiss$|watch$|compose$|admin$)/;

/** `listed` are the plugins of `_config.yml`, and `ofTheme` the gems that the theme depends on. */
export function activePlugins(listed: readonly string[], ofTheme: readonly string[], build: SiteBuild): Set<string> {
  const isPlugin = (name: string): boolean => /^(?:jekyll[-_]|jemoji$)/.test(name) && !NO_EFFECT.test(name);
  const gems = [...build.gems.map(({ name }) => name), ...ofTheme].filter(isPlugin);
  const allowed = build.isCustom ? gems : gems.filter((name) => RENDERED.has(name));
  return new Set([...listed, ...allowed, ...(build.hasPagesGem ? ALWAYS_ON_PAGES : [])]);
}

export const pluginsNotRun = (plugins: ReadonlySet<string>): string[] =>
  [...plugins].filter((name) => !RENDERED.has(name));

export function remedyForPlugins(names: readonly string[], { isCustom }: SiteBuild): string {
  if (isCustom) return "To see all that the site's own build makes, run `tsblog build --watch` beside `jekyll serve`.";
  return names.some((name) => ONLY_ON_PAGES.has(name))
    ? "GitHub Pages runs it, so the published site will differ from this one."
    : "GitHub Pages ignores it too.";
}
