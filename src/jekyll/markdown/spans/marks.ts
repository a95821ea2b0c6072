// The simple spans: plain text, escapes, code, formulas, line breaks, struck text, attribute lists and extensions.
import { applyList, LIST_BODY } from "../../conventions/attribute-lists.ts";
import { matchAt, sticky } from "../cursor.ts";
import { extensionAt } from "../extensions.ts";
import type { Attributes } from "../html-syntax.ts";
import { documentOf, enclose, type SpanRule, simpleRule } from "./rule.ts";

const NEXT_MARK = /[\n!"$&'*<[\\\]_`{~]|--|\.\.\.| ?>>| {2}\n|$/g;
const STRUCK = /~~(?![\s~]).*?[^\s~]~~/sy;
const ATTRIBUTE_LIST = sticky(`\\{:(?![:/])(${LIST_BODY})\\}`);
const ESCAPE = /\\([\\.*_+`<>()[\]{}#!:|"'$=~-])/;

export const withoutEscapes = (source: string): string => source.replace(new RegExp(ESCAPE, "g"), "$1");

export const text: SpanRule = (state, isSilent) => {
  const end = Math.min(matchAt(NEXT_MARK, state.src, state.pos)?.index ?? 0, state.posMax);
  if (end === state.pos) return false;
  if (!isSilent) state.pending += state.src.slice(state.pos, end);
  state.pos = end;
  return true;
};

export const escaped = simpleRule(sticky(ESCAPE.source), ([, character = ""]) => ["text", character]);
/** HTML-to-Markdown converters write numeric entities in this form, which kramdown accepts. */
export const escapedEntity = simpleRule(/&\\(#\w+;)/y, ([, rest]) => ["html_inline", `&${rest}`]);
export const formula = simpleRule(/\$\$(.*?)\$\$/sy, ([, tex = ""]) => ["formula", tex]);

export const lineBreak = simpleRule(/(?: {2}|\\\\?)?\n/y, ([written], state) => {
  if (written === "\n" && !documentOf(state).options.breaksEveryLine) return undefined;
  return state.pos + written.length < state.src.length ? ["hardbreak", ""] : undefined;
});

export const code = simpleRule(/(?<![^ \t\n])`(?=[ \t\n])|(`+)(?!`)(?:(.*?)\1)?/sy, ([written, ticks, content]) => {
  if (content === undefined) return ["text", written];
  return ["code_inline", ticks === "`" ? content : content.replace(/^ | $/g, "")];
});

export const struck: SpanRule = (state, isSilent) => {
  const end = state.pos + (matchAt(STRUCK, state.src, state.pos)?.[0].length ?? Number.POSITIVE_INFINITY);
  if (end > state.posMax) return false;
  if (!isSilent) enclose(state, "del", state.pos + 2, end - 2);
  state.pos = end;
  return true;
};

export const extension: SpanRule = (state, isSilent) => {
  const found = state.src[state.pos] === "{" && extensionAt(state.src, state.pos, documentOf(state));
  if (!found || found.end > state.posMax) return false;
  if (!isSilent) state.push("html_inline", "", 0).content = found.html;
  state.pos = found.end;
  return true;
};

/** An attribute list applies to the span right before it. After plain text, it is printed as text. */
export const attributeList: SpanRule = (state, isSilent) => {
  const [written, list = ""] = matchAt(ATTRIBUTE_LIST, state.src, state.pos) ?? [];
  const last = state.tokens.at(-1);
  if (!written || state.pos + written.length > state.posMax) return false;
  if (!isSilent) {
    if (state.pending || !last || last.type === "text" || last.nesting > 0) return false;
    const owner =
      last.nesting < 0
        ? (state.tokens.findLast(({ nesting, level }) => nesting > 0 && level === last.level) ?? last)
        : last;
    const attributes: Attributes = new Map(owner.attrs?.map(([name, value]) => [name, String(value)]));
    applyList(attributes, list, documentOf(state).namedLists);
    owner.attrs = [...attributes];
  }
  state.pos += written.length;
  return true;
};
