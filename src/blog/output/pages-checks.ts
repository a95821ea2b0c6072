// Finds what would make GitHub Pages fail on a post, or publish it wrongly.

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { todayIn, writtenDate } from "../../base/text/dates.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { keySpan } from "../../base/text/yaml-keys.ts";
import type { Post } from "../../document/post.ts";
import { checkLiquid } from "./liquid-checks.ts";
import { type SiteFacts, templatesOf } from "./site-facts.ts";

export async function pagesProblems(post: Post, output: string, site: SiteFacts): Promise<Problem[]> {
  return [
    ...layoutProblems(post, site),
    ...(site.checksDates ? dateProblems(post, output, site) : []),
    ...(site.checksDates ? await missingLayout(post, site) : []),
    ...titleProblems(post, site),
    ...(await checkLiquid(post, output, site)).problems,
  ];
}

/** Returns the span of a key in the front matter, or of the opening `---` if the key is absent. */
function placeOf({ frontMatterSource: yaml, frontMatterOpener }: Post, key = ""): Span {
  const span = keySpan(yaml?.text ?? "", key);
  return yaml && span.end > 0 ? atOrigin(yaml, span) : (frontMatterOpener ?? { start: 0, end: 0 });
}

function layoutProblems(post: Post, { config }: SiteFacts): Problem[] {
  const defaults: readonly ({ values?: { layout?: unknown } } | null)[] = Array.isArray(config?.defaults)
    ? config.defaults
    : [];
  if ("layout" in post.data || defaults.some((entry) => entry?.values?.layout)) return [];
  const remedy = "Add `layout: post` to the front matter, or give posts a layout under `defaults:` in _config.yml.";
  return [
    warningAt("no-layout", placeOf(post), "This post has no layout, so Jekyll will publish a bare fragment.", remedy),
  ];
}

async function missingLayout(post: Post, site: SiteFacts): Promise<Problem[]> {
  const { layout } = post.data;
  if (!site.config || typeof layout !== "string" || /^(?:none|null|nil)$/.test(layout)) return [];
  if (existsSync(join(site.root, String(site.config.layouts_dir ?? "_layouts"), `${layout}.html`))) return [];
  if ((await templatesOf(site)).hasLayout(layout) !== false) return [];
  const message = `Neither the site nor its theme has the layout "${layout}", so readers get a bare fragment.`;
  return [
    warningAt("layout-left-out", placeOf(post, "layout"), message, "Add it, or name a layout that the site has."),
  ];
}

function dateProblems(post: Post, output: string, { config }: SiteFacts): Problem[] {
  const { data, frontMatter } = post;
  if (config?.future === true || !output.startsWith("_posts/")) return [];
  const day = writtenDate(frontMatter) ?? posix.basename(output).slice(0, 10);
  const moment = data.date instanceof Date && /^date:.*\d:\d\d/m.test(frontMatter) ? data.date : undefined;
  // Working out the day in a zone is slow, and no zone is a whole day behind.
  if (Date.parse(day) < Date.now() - 2 * 86_400_000) return [];
  if (moment ? moment.getTime() <= Date.now() : day <= todayIn(config?.timezone)) return [];
  const message = `This post is dated ${day}, which is in the future: GitHub Pages leaves it out until a build after then.`;
  return [
    warningAt(
      "future-date",
      placeOf(post, "date"),
      message,
      "Give it an earlier date, or set `timezone` or `future: true` in _config.yml.",
    ),
  ];
}

/** Jekyll's plugins treat a title as HTML, and strip what looks like a tag. tsblog's own theme keeps it whole. */
function titleProblems(post: Post, { root }: SiteFacts): Problem[] {
  return ["title", "description"].flatMap((key) => {
    const text = post.data[key];
    const tag = typeof text === "string" && !/<\/[a-z]+>/.test(text) && /<[a-z][^>]*>/i.exec(text)?.[0];
    if (!tag || existsSync(join(root, "templates/includes/head-tags.html"))) return [];
    const message = `Feeds and many themes take \`${tag}\` for HTML, and leave it out of the ${key}.`;
    const spelling = JSON.stringify(text.replace(/<(?=\S)/g, "‹").replace(/(?<=[^\s=-])>/g, "›"));
    return warningAt(
      "markup-in-title",
      placeOf(post, key),
      message,
      `This spelling works everywhere:\n${key}: ${spelling}`,
    );
  });
}
