// An article as a page of its own.
import type { HtmlBody } from "../html/body.ts";
import type { Article } from "../types.ts";
import { htmlDocument, type InlineAssets } from "./shell.ts";
import { type TitleBlock, titleHtml } from "./title-block.ts";

export function pageBody(body: HtmlBody, { post }: Article): string {
  const html = body.render(post.document);
  return body.tooltips.size === 0 ? html : `${body.tooltips.script()}\n${html}`;
}

/** `html` is the result of `pageBody`, with its Liquid evaluated. */
export function pageDocument(title: TitleBlock, html: string, inlined: InlineAssets): string {
  return htmlDocument(title, `<main>\n<article>\n${titleHtml(title)}\n${html}</article>\n</main>`, inlined);
}
