// What the author of an existing Jekyll site must change, since `init` edits none of its files.
import { readBlogConfig } from "../blog/config.ts";
import { matcher } from "../jekyll/source/entry-filter.ts";

/** Jekyll's default `exclude`. On GitHub Pages, a site's own list replaces it. */
const DEFAULT_EXCLUDES = [
  "Gemfile",
  "Gemfile.lock",
  "node_modules/",
  "vendor/bundle/",
  "vendor/cache/",
  "vendor/gems/",
  "vendor/ruby/",
];
const OWN_EXCLUDES = ["code/", "node_modules/", "package.json", "package-lock.json", "tsconfig.json"];

export function excludeLines(configured: unknown): string[] {
  const wanted = [...(configured ? [] : DEFAULT_EXCLUDES), ...OWN_EXCLUDES];
  const isExcluded = matcher(configured);
  const isCovered = (path: string): boolean =>
    path.split("/").some((_, index, parts) => isExcluded(parts.slice(0, index + 1).join("/")));
  return [...new Set(wanted)].filter((path) => !isCovered(path)).map((path) => `  - ${path}`);
}

export async function jekyllAdvice(root: string, hadCode: boolean): Promise<string[]> {
  const exclude = (await readBlogConfig(root)).values?.exclude;
  const lines = excludeLines(exclude);
  const advice: string[] = [];
  if (lines.length > 0) {
    const where = exclude ? "under `exclude:` in _config.yml" : "to _config.yml";
    advice.push(
      [
        `Add these lines ${where}, or Jekyll will publish those files:`,
        ...(exclude ? [] : ["exclude:"]),
        ...lines,
      ].join("\n"),
    );
  }
  if (hadCode && lines.includes("  - code/"))
    advice.push("tsblog reads its posts from code/. If that folder holds pages of your site, move them first.");
  if (["public", "public/tsblog/tsblog.js"].some(matcher(exclude)))
    advice.push("Take public/ out of `exclude`: generated posts load their styles and tooltips from public/tsblog/.");
  return advice;
}
