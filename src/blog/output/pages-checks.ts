// Finds what would make GitHub Pages fail on a post, or publish it wrongly.

import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { errorAt, type Problem, warningAt } from "../../diagnostics/diagnostic.ts";
import type { LiquidReference } from "../../jekyll/types.ts";
import { keySpan } from "../../post/options.ts";
import type { Post } from "../../post/types.ts";
import { withPaddedDate } from "../../text/dated-names.ts";
import { todayIn, writtenDate } from "../../text/dates.ts";
import { atOrigin, joinMapped, originOf } from "../../text/mapped-text.ts";
import type { Span } from "../../text/spans.ts";
import { nearest } from "../../text/suggest.ts";
import type { BlogConfig } from "../config.ts";

export interface SiteFacts {
  readonly root: string;
  readonly config: BlogConfig["values"];
  /** All that `_posts` will hold after this build. */
  readonly posts: readonly string[];
  readonly checksDates: boolean;
}

export async function pagesProblems(post: Post, output: string, site: SiteFacts): Promise<Problem[]> {
  return [
    ...layoutProblems(post, site),
    ...(site.checksDates ? dateProblems(post, output, site) : []),
    ...(await liquidProblems(post, output, site)),
  ];
}

/** Returns the span of a key in the front matter, or the start of the front matter if the key is absent. */
function placeOf({ frontMatterSource: yaml }: Post, key = ""): Span {
  return yaml ? atOrigin(yaml, keySpan(yaml.text, key)) : { start: 0, end: 0 };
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

async function liquidProblems(post: Post, output: string, site: SiteFacts): Promise<Problem[]> {
  const raw = [...post.slots.values()]
    .flat()
    .flatMap((part) => (part.kind === "raw" && /\{[{%]/.test(part.text.text) ? [part.text] : []));
  const pieces = [...post.liquid.pieces, ...raw].sort((a, b) => originOf(a, 0) - originOf(b, 0));
  if (pieces.length === 0) return [];
  const { inspectLiquid } = await import("../../jekyll/liquid/inspect.ts");
  // An unclosed opener is checked alone. Joined to the others, it would take the next piece's closer for its own.
  const unclosed = post.liquid.pieces.find(({ text }) => text.length === 2);
  const liquid = unclosed ?? joinMapped(pieces, " ");
  const { faults, references } = inspectLiquid(liquid.text);
  const remedy =
    "It would fail the whole site on GitHub Pages. Mend it, or put the braces in backticks to show them as code.";
  const problems = [
    ...faults.map((fault) => errorAt("liquid-syntax", fault, fault.message, remedy)),
    ...references.flatMap((each) => missingTarget(each, output, site) ?? []),
  ];
  return problems.map((problem) => atOrigin(liquid, problem));
}

function missingTarget(
  reference: LiquidReference,
  output: string,
  { root, config, posts }: SiteFacts,
): Problem | undefined {
  const { tag, target } = reference;
  const missing = (what: string, remedy: string): Problem =>
    errorAt(
      "missing-liquid-target",
      reference,
      `There is no ${what}, so this \`${tag}\` would fail the whole site on GitHub Pages.`,
      remedy,
    );
  if (tag === "post_url") {
    const names = posts.map((file) => file.slice("_posts/".length).replace(/\.\w+$/, ""));
    const padded = (name: string): string => withPaddedDate(posix.basename(name));
    // A folder in the target may be a category's, with a `_posts` of its own. The site's build knows of those.
    if (target.replace(/^\//, "").includes("/") || names.some((name) => padded(name) === padded(target)))
      return undefined;
    return missing(
      `post \`${target}\``,
      names.length > 0 ? `Did you mean ${nearest(target, names).name}?` : "Name a post as YYYY-MM-DD-slug.",
    );
  }
  if (tag === "include" && (config?.theme || config?.remote_theme)) return undefined;
  const folder =
    tag === "include" ? String(config?.includes_dir ?? "_includes") : tag === "link" ? "" : posix.dirname(output);
  const file = posix.join(folder, target).replace(/^\//, "");
  return posts.includes(file) || existsSync(join(root, file))
    ? undefined
    : missing(`file ${file}`, "Add the file, or mend its name.");
}
