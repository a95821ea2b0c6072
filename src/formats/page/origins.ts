// Carries each element's place in the author's file through Liquid, as an attribute, for an export's warnings.
import type { Span } from "../../base/text/spans.ts";
import { authoredElements, ElementEditor } from "../html/elements.ts";
import type { Article } from "../types.ts";
import type { Element } from "./html-tree.ts";

const ATTRIBUTE = "data-tsb-origin";
const WRITTEN = / data-tsb-origin="\d+-\d+"/g;

export function withOrigins(article: Article): Article {
  const editor = new ElementEditor(article);
  for (const element of authoredElements(article))
    editor.set(element, ATTRIBUTE, `${element.span.start}-${element.span.end}`);
  return editor.edited();
}

export const withoutOrigins = (html: string): string => html.replace(WRITTEN, "");

/** Undefined for an element that Liquid or the post's run made. */
export function originOfElement({ attribs }: Element): Span | undefined {
  const [start, end] = attribs[ATTRIBUTE]?.split("-").map(Number) ?? [];
  return start === undefined || end === undefined ? undefined : { start, end };
}
