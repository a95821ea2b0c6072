// Finds the Liquid in a post that would fail the whole site on GitHub Pages, and the posts that it links to.
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { errorAt, type Problem, type Severity } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin, joinMapped, type MappedText, originOf } from "../../base/text/mapped-text.ts";
import { nearest } from "../../base/text/suggest.ts";
import type { Post } from "../../document/post.ts";
import { isLenient } from "../../document/prose/lenient.ts";
import { disarmed } from "../../document/prose/liquid.ts";
import type { LiquidReference } from "../../jekyll/types.ts";
import { postUrlName, postUrlNameOf } from "../freshness/links.ts";
import { type SiteFacts, templatesOf } from "./site-facts.ts";

export interface LiquidCheck {
  readonly problems: readonly Problem[];
  /** The post's snippets. Under `checkFences: lenient`, the faulty ones have become text. */
  readonly snippets: readonly MappedText[];
  /** For the trailer. */
  readonly links: ReadonlyMap<string, boolean>;
}

const REMEDY =
  "It would fail the whole site on GitHub Pages. Mend it, or put the braces in backticks to show them as code.";
const MDX_REMEDY = `${REMEDY} If this is JSX from an MDX file, \`checkFences: lenient\` keeps it as text.`;

export async function checkLiquid(post: Post, output: string, site: SiteFacts): Promise<LiquidCheck> {
  const raw = [...post.slots.values()]
    .flat()
    .flatMap((part) => (part.kind === "raw" && /\{[{%]/.test(part.text.text) ? [part.text] : []));
  const snippets = [...post.liquid.snippets];
  const links = new Map<string, boolean>();
  if (snippets.length + raw.length === 0) return { problems: [], snippets, links };
  const warnings: Problem[] = [];
  // Turning one tag into text can leave its partner without a block, so this repeats until nothing changes.
  for (;;) {
    // An unclosed opener is checked alone. Joined to the others, it would take the next snippet's closer for its own.
    const unclosed = snippets.find(({ text }) => text === "{{" || text === "{%");
    const liquid =
      unclosed ??
      joinMapped(
        [...snippets, ...raw].sort((a, b) => originOf(a, 0) - originOf(b, 0)),
        " ",
      );
    const inspected = await inspect(liquid.text, output, site);
    for (const [target, isPresent] of inspected.links) links.set(target, isPresent);
    const problems = inspected.problems.map((problem) => atOrigin(liquid, problem));
    const found = isLenient(post.options) ? problems.flatMap((problem) => turnIntoText(problem, snippets)) : [];
    if (found.length === 0) return { problems: [...warnings, ...problems], snippets, links };
    warnings.push(...found);
  }
}

/** Problems have offsets in `liquid`. */
async function inspect(
  liquid: string,
  output: string,
  site: SiteFacts,
): Promise<{ problems: Problem[]; links: [string, boolean][] }> {
  const { inspectLiquid } = await import("../../jekyll/liquid/inspect.ts");
  const { faults, references } = inspectLiquid(liquid);
  const links = references.flatMap((each) => linkedPost(each, site));
  const notInBlog = references.filter((each) => missingTarget(each, output, site));
  if (faults.length + notInBlog.length === 0) return { problems: [], links };

  const { build, hasInclude } = await templatesOf(site);
  // A theme that is not on this machine may have any include.
  const missing = notInBlog
    .filter(({ tag, target }) => tag !== "include" || !(hasInclude(target) ?? namesTheme(site)))
    .flatMap((each) => missingTarget(each, output, site) ?? []);
  // A site that builds itself may have plugins that add tags and files.
  const syntax = (build.isCustom ? inspectLiquid(liquid, { hasPlugins: true }).faults : faults).map((fault) =>
    errorAt("liquid-syntax", fault, fault.message, liquid.startsWith("{{", fault.start) ? MDX_REMEDY : REMEDY),
  );
  const severity: Severity = build.isCustom ? "warning" : "error";
  return { problems: [...syntax, ...missing.map((problem) => ({ ...problem, severity }))], links };
}

/** Returns the warning that replaces the error. A fault in a `raw` command has no snippet, and stays an error. */
function turnIntoText(problem: Problem, snippets: MappedText[]): Problem[] {
  if (problem.severity === "warning") return [];
  const index = snippets.findLastIndex((snippet) => originOf(snippet, 0) <= problem.start);
  const snippet = snippets[index];
  if (!snippet?.text.startsWith("{") || originOf(snippet, snippet.text.length - 1) < problem.start) return [];
  snippets[index] = disarmed(snippet);
  const remedy = snippet.text.startsWith("{{")
    ? "It is shown as typed. If it is JSX from an MDX file, remove it or put it in backticks."
    : "It is shown as typed. Mend it, or put it in backticks.";
  return [{ ...problem, severity: "warning", remedy }];
}

const namesTheme = ({ config }: SiteFacts): boolean => Boolean(config?.theme || config?.remote_theme);

function linkedPost({ tag, target }: LiquidReference, { posts }: SiteFacts): [string, boolean][] {
  if (tag === "post_url") return [[postUrlName(target), posts.map(postUrlNameOf).includes(postUrlName(target))]];
  const file = target.replace(/^\//, "").normalize();
  return tag === "link" && file.startsWith("_posts/") ? [[file, posts.some((each) => each.normalize() === file)]] : [];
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
    // A folder in the target may be a category's, with a `_posts` of its own. The site's build knows of those.
    if (target.replace(/^\//, "").includes("/") || names.some((name) => postUrlName(name) === postUrlName(target)))
      return undefined;
    return missing(
      `post \`${target}\``,
      names.length > 0 ? `Did you mean ${nearest(target, names).name}?` : "Name a post as YYYY-MM-DD-slug.",
    );
  }
  const folder =
    tag === "include" ? String(config?.includes_dir ?? "_includes") : tag === "link" ? "" : posix.dirname(output);
  const file = posix.join(folder, target).replace(/^\//, "");
  return posts.includes(file) || ((!/^_posts\/.*\.html$/.test(file) || tag !== "link") && existsSync(join(root, file)))
    ? undefined
    : missing(`file ${file}`, "Add the file, or mend its name.");
}
