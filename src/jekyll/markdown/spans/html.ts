// HTML inside a paragraph. An element that is left open closes with the paragraph, and a misplaced tag is shown as text.
import type { StateInline } from "markdown-it";
import { matchAt } from "../cursor.ts";
import {
  attributesToHtml,
  BLOCK_ONLY,
  COMMENT,
  END_TAG,
  escapeLooseText,
  type StartTag,
  startTagAt,
  tagName,
  usualModel,
  VOID,
} from "../html-syntax.ts";
import { documentOf, enclose, findEnd, type SpanRule, simpleRule } from "./rule.ts";

export const comment = simpleRule(COMMENT, ([html]) => ["html_inline", html]);
export const strayEndTag = simpleRule(END_TAG, ([text]) => ["text", text]);

function endTagLength(text: string, position: number, name: string): number {
  const match = matchAt(END_TAG, text, position);
  return match && tagName(match[1]) === name ? match[0].length : 0;
}

export const element: SpanRule = (state, isSilent) => {
  const { src, pos, posMax } = state;
  const tag = src[pos] === "<" ? startTagAt(src, pos) : undefined;
  if (!tag || tag.end > posMax) return false;
  const { name, attributes, model, isEmpty } = tag;
  const readsMarkdown = model ? model !== "raw" : usualModel(name) !== "raw" && documentOf(state).options.readsSpanHtml;
  if (BLOCK_ONLY.has(name)) {
    if (!isSilent) state.push("html_inline", "", 0).content = escapeLooseText(src.slice(pos, tag.end));
    state.pos = tag.end;
  } else if (isEmpty || !readsMarkdown) {
    const { html, end } = rawElement(state, tag);
    if (!isSilent) state.push("html_inline", "", 0).content = html;
    state.pos = end;
  } else {
    const end = findEnd(state, tag.end, (position) => endTagLength(src, position, name) > 0) ?? posMax;
    if (!isSilent) enclose(state, name, tag.end, end).attrs = [...attributes];
    state.pos = Math.min(posMax, end + endTagLength(src, end, name));
  }
  return true;
};

function rawElement(
  state: StateInline,
  { name, attributes, isEmpty, end: start }: StartTag,
): { html: string; end: number } {
  const { src, posMax } = state;
  let html = `<${name}${attributesToHtml(attributes).replace(/\n+/g, " ")}`;
  if (isEmpty) return { html: html + (VOID.has(name) ? " />" : `></${name}>`), end: start };
  html += ">";
  let end = start;
  while (end < posMax && !endTagLength(src, end, name)) {
    const tag = startTagAt(src, end);
    const inner = tag && !BLOCK_ONLY.has(tag.name) ? rawElement(state, tag) : undefined;
    const kept = matchAt(COMMENT, src, end)?.[0];
    const text = kept ?? matchAt(/.[^<]*/sy, src, end)?.[0].slice(0, posMax - end) ?? "";
    html += inner?.html ?? kept ?? escapeLooseText(text);
    end = inner?.end ?? end + text.length;
  }
  return { html: `${html}</${name}>`, end: Math.min(posMax, end + endTagLength(src, end, name)) };
}
