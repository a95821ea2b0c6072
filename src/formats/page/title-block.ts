// The header of an exported post: title, author and date.
import { escapeText } from "../../base/text/escape.ts";

/** Unknown values are empty strings. */
export interface TitleBlock {
  readonly title: string;
  readonly subtitle: string;
  readonly author: string;
  /** YYYY-MM-DD. */
  readonly day?: string;
  readonly language: string;
  readonly isRightToLeft: boolean;
}

/** Spells the date out in English posts. Other languages get YYYY-MM-DD. */
export function dateText({ day, language }: TitleBlock): string {
  if (!day || !/^en\b/i.test(language)) return day ?? "";
  return new Date(day).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });
}

export function titleHtml(block: TitleBlock): string {
  const { title, subtitle, author, day } = block;
  const facts = [author && escapeText(author), day && `<time datetime="${day}">${dateText(block)}</time>`].filter(
    Boolean,
  );
  return [
    `<header class="page-header"><h1>${escapeText(title)}</h1>`,
    subtitle && `<p class="tsb-subtitle">${escapeText(subtitle)}</p>`,
    facts.length > 0 ? `<p class="tsb-byline">${facts.join(" · ")}</p>` : "",
    "</header>",
  ].join("");
}
