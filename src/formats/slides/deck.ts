// An article as a reveal.js deck.
import type { HtmlBody } from "../html/body.ts";
import { htmlDocument, type InlineAssets } from "../page/shell.ts";
import { type TitleBlock, titleHtml } from "../page/title-block.ts";
import type { Article } from "../types.ts";
import { outlineOf, type Slide } from "./outline.ts";

/** Comments mark the slides until Liquid has run, because a condition may remove some of them. */
const BESIDE = "<!--tsb-slide-beside-->";
const BELOW = "<!--tsb-slide-below-->";
const NOTES = "<!--tsb-slide-notes-->";

export function deckBody(body: HtmlBody, { post }: Article): string {
  const slides = outlineOf(post.document).map((slide) => slideHtml(slide, body));
  return (body.tooltips.size === 0 ? "" : body.tooltips.script()) + slides.join("");
}

function slideHtml({ isBelow, content, notes, footnotes }: Slide, body: HtmlBody): string {
  const main = body.render(content);
  const items = footnotes.map((footnote) => `<li value="${footnote.number}">${body.render(footnote.content)}</li>`);
  const foot = items.length > 0 ? `<ol class="tsb-footnotes">${items.join("")}</ol>\n` : "";
  return `${isBelow ? BELOW : BESIDE}${main}${foot}${notes.length > 0 ? NOTES + body.render(notes) : ""}`;
}

/** `html` is the result of `deckBody`, with its Liquid evaluated. */
export function deckDocument(title: TitleBlock, html: string, inlined: InlineAssets): string {
  const [tooltips = "", ...columns] = html.split(BESIDE);
  const stacks = columns.map((column) => column.split(BELOW));
  const [opening = []] = stacks;
  // Notes and vertical slides that come before any content belong to the title slide.
  const [lead = "", notes = ""] = opening[0]?.split(NOTES) ?? [];
  const titleSlide = section(`${titleHtml(title)}${lead.trim() ? "" : NOTES + notes}`, ' class="tsb-title-slide"');
  const drawn = stacks.map((stack) => stack.map((slide) => section(slide)));
  if (lead.trim()) drawn.unshift([titleSlide]);
  else drawn[0] = [titleSlide, ...(drawn[0]?.slice(1) ?? [])];
  const slides = drawn
    .map((stack) => stack.filter(Boolean))
    .map((stack) => (stack.length > 1 ? `<section>\n${stack.join("")}</section>\n` : stack.join("")));
  return htmlDocument(
    title,
    `${tooltips}\n<main class="reveal"><div class="slides">\n${slides.join("")}</div></main>`,
    inlined,
  );
}

/** Returns an empty string for an empty slide. */
function section(slide: string, attributes = ""): string {
  const [content = "", ...notes] = slide
    // reveal.js would take any `section` for a slide.
    .replace(/<(\/?)section\b(?!-)/gi, "<$1div")
    // A footnote is shown on the same slide, so its number needs no link.
    .replace(/(?<=<sup class="footnote-ref">)<a [^>]*>\[(\d+)[^<]*<\/a>/g, "$1")
    .split(NOTES);
  const spoken = notes.join("").trim();
  if (!content.trim() && !spoken) return "";
  const aside = spoken && `<aside class="notes">${spoken}</aside>`;
  return `<section${attributes}><div class="tsb-slide">\n${content}</div>${aside}</section>\n`;
}
