// Gives a post its social card: chooses what the card shows, and names it as the post's `image`.
import { isDeepStrictEqual } from "node:util";
import { digest } from "../../base/text/digest.ts";
import { titleFromName } from "../../document/front-matter/infer.ts";
import type { Post } from "../../document/post.ts";
import { placeholders } from "../../document/prose/liquid.ts";
import { isBlockTag } from "../../document/prose/liquid-blocks.ts";
import type { Listing, ListingLine } from "../../engine/model/figures.ts";
import type { Article } from "../../formats/types.ts";
import { parseYaml } from "../../jekyll/conventions/yaml.ts";
import type { Card } from "./card-queue.ts";
import { type CodeLine, cardSvg } from "./card-svg.ts";

/** Raise it when the fonts or the renderer change, since the same SVG then gives another picture. */
const RENDERING = 1;
const MOST_LINES = 9;

/** `folder` is the post's own in `public/generated/`. Returns nothing if the card would be blank, or cannot be named. */
export function withCard(
  article: Article,
  folder: string,
  blogName: string,
): { article: Article; card: Card } | undefined {
  const { post } = article;
  const title = String(post.data.title ?? titleFromName(post.code.path)).replaceAll("`", "");
  const svg = cardSvg({ blogName, title, code: codeOf(article) });
  if (!svg.includes("<text")) return undefined;
  const file = `${folder}/card-${digest(`${RENDERING}${svg}`)}.png`;
  const frontMatter = withImage(post.frontMatter, `/${file}`);
  return frontMatter ? { article: { ...article, post: { ...post, frontMatter } }, card: { file, svg } } : undefined;
}

/** The YAML may be indented as a whole, or be one mapping in braces. */
function withImage(yaml: string, image: string): string | undefined {
  const expected = { ...(parseYaml(yaml).value as object | undefined), image };
  const indent = /^ *(?=[^\s#])/m.exec(yaml)?.[0] ?? "";
  const entry = `image: ${image}`;
  return [`${yaml}${indent}${entry}\n`, `${indent}${entry}\n${yaml}`, yaml.replace("{", `{ ${entry},`)].find((text) =>
    isDeepStrictEqual({ ...(parseYaml(text).value as object | undefined) }, expected),
  );
}

/** The listings before the first thing that may hide one from readers: a Liquid block, or a `details`. */
function visibleListings({ post, figures }: Article): Listing[] {
  const end = post.document.findIndex(({ content }) => mayHide(content, post));
  return post.document
    .slice(0, end < 0 ? undefined : end)
    .flatMap((token) => figures.get(token) ?? [])
    .filter((figure) => figure.kind === "listing");
}

const mayHide = (text: string, { liquid: { nonce, snippets } }: Post): boolean =>
  /<details\b/i.test(text) ||
  [...text.matchAll(placeholders(nonce))].some(([, at]) => isBlockTag(snippets[Number(at)]));

const textOf = ({ pieces }: ListingLine): string => pieces.map(({ text }) => text).join("");

/** The post's first TypeScript, without its imports if there is more than those. */
function codeOf(article: Article): CodeLine[] {
  const listings = visibleListings(article);
  const typed = listings.filter(({ language }) => /^[cm]?tsx?$/.test(language));
  const blocks = (typed.length > 0 ? typed : listings.slice(0, 1)).map(({ lines }) =>
    lines.filter(({ marks }) => !marks.includes("removed")),
  );
  const bodies = blocks.map(afterImports).filter((lines) => lines.length > 0);
  return (bodies.length > 0 ? bodies : blocks)
    .flatMap((lines, at): CodeLine[] => [...(at > 0 ? [[]] : []), ...lines.map(withValue)])
    .slice(0, MOST_LINES);
}

function afterImports(lines: readonly ListingLine[]): readonly ListingLine[] {
  const [imports = ""] = /^(?:\s*\n|import\b[^"'(.]*["'].*\n)*/.exec(`${lines.map(textOf).join("\n")}\n`) ?? [];
  return lines.slice(imports.split("\n").length - 1);
}

const withValue = ({ pieces, value }: ListingLine): CodeLine =>
  value === undefined ? pieces : [...pieces, { text: ` ${value.trim().replace(/\s+/g, " ")}`, kind: "c" }];
