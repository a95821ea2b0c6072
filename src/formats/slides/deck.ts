// An article as a reveal.js deck.
import type { Token } from "markdown-it";
import type { HtmlBody } from "../html/body.ts";
import type { Loss } from "../page/loss.ts";
import { htmlDocument, type InlineAssets } from "../page/shell.ts";
import { type TitleBlock, titleHtml } from "../page/title-block.ts";
import type { Article } from "../types.ts";
import { isTooTall } from "./crowding.ts";
import { withElementComments } from "./element-comments.ts";
import { type Footnote, outlineOf, type Slide } from "./outline.ts";

/** Comments mark the slides until Liquid has run, because a condition may remove some of them. */
const BESIDE = "<!--tsb-slide-beside-->";
const BELOW = "<!--tsb-slide-below-->";
const NOTES = "<!--tsb-slide-notes-->";
const PLACE = /<!--tsb-slide-at-(\d+)-(\d+)-->/;

export function deckBody(body: HtmlBody, { post }: Article): string {
  const slides = outlineOf(post.document).map((slide) => slideHtml(slide, body));
  return (body.tooltips.size === 0 ? "" : body.tooltips.script()) + slides.join("");
}

function slideHtml({ isBelow, at, content, notes, footnotes, footnotesOfNotes }: Slide, body: HtmlBody): string {
  const withFoot = (tokens: readonly Token[], list: readonly Footnote[]): string => {
    const main = body.render(tokens);
    const items = list.map((footnote) => `<li value="${footnote.number}">${body.render(footnote.content)}</li>`);
    return items.length > 0 ? `${main}<ol class="tsb-footnotes">${items.join("")}</ol>\n` : main;
  };
  const shown = withFoot(content, footnotes);
  const place = at && shown ? `<!--tsb-slide-at-${at.start}-${at.end}-->` : "";
  return `${isBelow ? BELOW : BESIDE}${place}${shown}${notes.length > 0 ? NOTES + withFoot(notes, footnotesOfNotes) : ""}`;
}

/** The slides that will scroll. `html` is as for `deckDocument`. */
export function crowdedSlides(html: string): Loss[] {
  return html.split(new RegExp(`${BESIDE}|${BELOW}`)).flatMap((slide) => {
    const [content = ""] = slide.split(NOTES);
    if (!isTooTall(content)) return [];
    const [, start, end] = PLACE.exec(content) ?? [];
    const when = content.includes("<details") ? " with its `<details>` open" : "";
    return {
      message: `This slide is too tall${when}, even at its smallest, so it scrolls.`,
      remedy: "Split it with `***` or another `##` heading, whichever starts your slides, or shorten it.",
      at: start ? { start: Number(start), end: Number(end) } : undefined,
    };
  });
}

/** `html` is the result of `deckBody`, with its Liquid evaluated. */
export function deckDocument(title: TitleBlock, html: string, inlined: InlineAssets): string {
  const [tooltips = "", ...columns] = html.replace(new RegExp(PLACE, "g"), "").split(BESIDE);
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
  return `<section${attributes}><div class="tsb-slide">\n${withElementComments(content)}</div>${aside}</section>\n`;
}
