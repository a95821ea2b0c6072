// The keys and values of front matter, and tsblog's options in it.

import { dirname } from "node:path";
import { CompletionItemKind } from "vscode-languageserver";
import { originOf } from "../../base/text/mapped-text.ts";
import { lineAt } from "../../base/text/spans.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import { DEFAULT_OPTIONS, readOptions } from "../../document/options.ts";
import { faultsIn } from "../../hosts/site/site-options.ts";
import type { Site } from "../sites/site.ts";
import type { Document } from "../workspace.ts";
import { IMAGE, pathsFrom } from "./paths.ts";
import { replacing, type Term, type Typing, type Vocabulary, values } from "./term.ts";

const OWN_KEY = { tsblog: "tsblog's options for this file, each on an indented line." };

const JEKYLL_KEYS: Readonly<Record<string, string>> = {
  title: "The post's title.",
  description: "A sentence for search engines, feeds and shared links.",
  layout: "The layout around the post.",
  date: "When it was published, as YYYY-MM-DD, with a time if you like.",
  tags: "Its tags, as in `[types, testing]`.",
  categories: "Its categories, which may be part of its address.",
  author: "Who wrote it.",
  image: "The picture for shared links, by its path from the post.",
  excerpt: "What lists of posts show, in place of the first paragraph.",
  permalink: "Its address, in place of the usual one.",
  published: "`false` keeps the post off the site.",
  redirect_from: "Older addresses that lead here, with the plugin jekyll-redirect-from.",
  ...OWN_KEY,
};

const OPTION_HELP: Readonly<Record<string, string>> = {
  lineNumbers: "Numbers the lines of checked code.",
  run: "`true` runs the code if it asks for a result, `always` in any case, and `false` never.",
  timeout: "The seconds that a run may take.",
  freeze: "Keeps the post as it was built until its own source changes.",
  prose: "`line` also reads top-level `//` comments as prose.",
  checkFences: "Which fences must compile.",
  math: "`dollars` also reads `$x$` as math.",
  editable: "Lets readers edit, check and run the code.",
  cards: "Draws a picture for shared links, unless the post has an `image`.",
  playground: "Gives each block a link to the TypeScript Playground.",
};

const FOR_THE_BLOG_ONLY = "siteBuild";
/** An option's own rule picks its values from these. */
const CHOICES = [true, false, ..."always block line all twoslash lenient tooltips double-dollars dollars".split(" ")];

/** Inside front matter it always gives a vocabulary, which may be empty. */
export async function frontMatterAt(document: Document, typing: Typing): Promise<Vocabulary | undefined> {
  const lines = linesUpTo(document, typing.offset);
  const line = lines?.pop();
  if (!lines || line === undefined) return undefined;
  const { site, path } = document;
  const [, indent, key = "", value] = /^( *)([\w-]*)(?:: +["']?(.*))?$/.exec(line) ?? [];
  const isOption = Boolean(indent) && lines.findLast((each) => /^\S/.test(each))?.trim() === "tsblog:";
  if (indent === undefined || (indent && !isOption)) return replacing(typing, "", []);
  if (value === undefined) {
    const help: Readonly<Record<string, string | undefined>> = isOption
      ? optionsOf(site)
      : site.kind === "blog"
        ? JEKYLL_KEYS
        : OWN_KEY;
    const terms = Object.entries(help).map(([label, text]) => keyTerm(label, text, typing));
    return replacing(
      typing,
      key,
      terms.filter(({ label }) => !lines.some((each) => each.startsWith(`${indent}${label}:`))),
    );
  }
  if (isOption) return replacing(typing, value, values(CHOICES.filter((each) => accepts(site, key, each)).map(String)));
  if (key === "image") return pathsFrom(dirname(path), typing, value, { only: IMAGE, root: site.root });
  const choices = key === "layout" ? await site.layouts() : key === "published" ? ["true", "false"] : [];
  return replacing(typing, value, values(choices));
}

function keyTerm(label: string, help: string | undefined, { after }: Typing): Term {
  const colon = after.includes(":") ? "" : label === "tsblog" ? ":" : ": ";
  return { label, help, text: label + colon, kind: CompletionItemKind.Property };
}

function optionsOf(site: Site): Record<string, string | undefined> {
  const names = Object.keys(DEFAULT_OPTIONS).filter((name) =>
    site.kind === "blog" ? name !== FOR_THE_BLOG_ONLY : faultsIn({ [name]: null })[0]?.code !== "unknown-option",
  );
  return Object.fromEntries(names.map((name) => [name, OPTION_HELP[name]]));
}

const accepts = ({ kind }: Site, name: string, value: unknown): boolean =>
  (kind === "blog" ? readOptions({ [name]: value }, "").problems : faultsIn({ [name]: value })).length === 0;

/** The lines of YAML down to the cursor, without comment marks. Front matter that is not closed ends where its keys do. */
function linesUpTo({ text, path }: Document, offset: number): string[] | undefined {
  const { yaml, delimited, problem } = findFrontMatter(text, !/\.tsx?$/.test(path));
  const isBare = /^---\n[\w-]*$/.test(text.slice(0, offset));
  const opener = delimited ? originOf(delimited.text, 0) : (problem?.start ?? (isBare ? 0 : undefined));
  if (opener === undefined || !text.startsWith("---", opener)) return undefined;
  const { start, end } = lineAt(text, opener);
  if (offset <= end) return undefined;
  const margin = yaml?.text ? originOf(yaml, 0) - end - 1 : opener - start;
  const lines = text
    .slice(end + 1, offset)
    .split("\n")
    .map((line) => line.slice(margin));
  const isPast = lines.some(
    (line, index) => /^(?:---|\.\.\.)/.test(line) || (!yaml && /^$|\*\/|^```/.test(line) && index < lines.length - 1),
  );
  return isPast ? undefined : lines;
}
