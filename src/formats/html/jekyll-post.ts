// An article as the file that goes into `_posts`.

import { explainingFilesFor } from "../../engine/draw/html/figure-writer.ts";
import { type InteractiveScript, interactiveScriptsOf } from "../../engine/draw/html/interactive.ts";
import type { Article } from "../types.ts";
import { HtmlBody } from "./body.ts";
import { fillNestedBlankLines, unclosedCount } from "./excerpt.ts";
import { hasMath } from "./extras.ts";
import { jekyllSafe } from "./jekyll-safe.ts";
import { summaryLiquid } from "./summary.ts";

export interface JekyllPost {
  readonly text: string;
  /** The post's images and other attachments, by their paths from the blog's root. */
  readonly images: ReadonlyMap<string, Uint8Array>;
  readonly scripts: readonly InteractiveScript[];
}

const url = (path: string): string => `{{ '/${path}' | relative_url }}`;
const assetTag = (name: string): string =>
  name.endsWith(".css")
    ? `<link rel="stylesheet" href="${url(`public/tsblog/${name}`)}" />`
    : `<script defer="" src="${url(`public/tsblog/${name}`)}"></script>`;
export const TYPES_FOLDER = "public/tsblog/types";
const FIRST_LISTING = /<div class="tsb-block|<code class="tsb-inline"/;

/** Liquid for the URL of an attachment. `folder` is the post's own, and must need no escaping in a URL. */
export const attachmentUrl = (folder: string, name: string): string =>
  /^[\w./-]+$/.test(name)
    ? url(`${folder}/${name}`)
    : url(`${folder}/`) + name.split("/").map(encodeURIComponent).join("/");

export function jekyllPost(article: Article, folder: string): JekyllPost {
  const images = new Map<string, Uint8Array>();
  const body = new HtmlBody(article, {
    hasEditor: true,
    protect: jekyllSafe,
    liquid: ({ text }) => text,
    raw: (text) => text,
    fileUrl({ name, bytes }) {
      images.set(`${folder}/${name}`, bytes);
      return attachmentUrl(folder, name);
    },
  });
  const { document, data, frontMatter } = article.post;
  let excerpt = "";
  let depth = 0;
  let at = 0;
  for (let index = 0; index < document.length && (at === 0 || depth > 0); index++) {
    const token = document[index];
    const isTopLevelEnd = token?.level === 0 && token.nesting <= 0;
    const endsParagraph = token?.type === "paragraph_close" && !body.isOnlyTags(document[index - 1]);
    if (!isTopLevelEnd || (at === 0 && !endsParagraph)) continue;
    const html = body.render(document.slice(at, index + 1));
    excerpt += html;
    depth += unclosedCount(html);
    at = index + 1;
  }
  const rest = body.render(document.slice(at));
  const html = at === 0 ? fillNestedBlankLines(rest) : `${fillNestedBlankLines(excerpt.trimEnd())}\n\n${rest}`;
  const first = body.tooltips.size === 0 ? -1 : html.search(FIRST_LISTING);
  // Not just before the listing itself, which a Liquid condition or a `details` may hold.
  const place = first < 0 ? 0 : at > 0 && first >= html.length - rest.length ? html.length - rest.length : 0;
  const tooltips = first < 0 ? "" : `${body.tooltips.script(place === 0)}\n`;
  const scripts = interactiveScriptsOf([...article.figures.values()].flat());
  const packs = scripts.includes("edit.js") ? article.interactive?.editing?.typePacks : undefined;
  for (const { name, bytes } of packs ?? []) images.set(`${TYPES_FOLDER}/${name}`, bytes);
  const tags = [
    "tsblog.css",
    ...(hasMath(html) ? ["math.css"] : []),
    "tsblog.js",
    ...explainingFilesFor(html),
    ...(scripts.length > 0 ? ["live.css", ...scripts] : []),
  ]
    .map(assetTag)
    .join("");
  // The stylesheet turns the element around its link right to left, in any theme.
  const assets = data.dir === "rtl" ? tags.replace(" />", ' dir="rtl" />') : tags;
  const text = `---\n${frontMatter}---\n${assets}${summaryLiquid(article)}\n${html.slice(0, place)}${tooltips}${html.slice(place)}`;
  return { text, images, scripts };
}
