// Where kramdown's links differ from markdown-it's: targets may hold spaces, titles quotes, and labels may stand apart.
import MarkdownIt from "markdown-it";
import { strip } from "../../ruby/strings.ts";
import { Cursor, matchAt } from "../cursor.ts";
import { withoutEscapes } from "./marks.ts";
import { documentOf, enclose, type SpanRule, simpleRule } from "./rule.ts";

const { helpers, utils } = new MarkdownIt("zero");
const TARGET_STOP = /[()]|\s(?=["'])/g;
const DEEPEST_PARENTHESES = 32;
const TITLE = /(["'])(.+?)\1(?=\s*\))/sy;
const LABEL = /[ \t\n]*\[([^\]]*)\]/y;

export const referenceKey = utils.normalizeReference;

export const linkHelpers: typeof helpers = {
  parseLinkLabel: (state, start) => helpers.parseLinkLabel(state, start, false),
  parseLinkDestination(text, start, limit) {
    const bracketed = matchAt(/<([^\n]*?)>/y, text, start);
    if (bracketed) return { ok: true, pos: start + bracketed[0].length, str: bracketed[1] ?? "" };
    let depth = 0;
    const cursor = new Cursor(text, start);
    for (let stop = cursor.take(TARGET_STOP); stop && stop.index < limit; stop = cursor.take(TARGET_STOP)) {
      if (stop[0] === "(") depth++;
      else if (stop[0] !== ")" || depth-- === 0)
        return { ok: true, pos: stop.index, str: strip(text.slice(start, stop.index)) };
      if (depth > DEEPEST_PARENTHESES) break;
    }
    return { ok: false, pos: start, str: "" };
  },
  parseLinkTitle(text, start) {
    const [all = "", , str = ""] = matchAt(TITLE, text, start) ?? [];
    return { ok: all !== "", pos: start + all.length, str, can_continue: false, marker: 0 };
  },
};

/** `[text] [label]`. If the label is not defined, the text is no link even when it is a label itself. */
export const labelledLink: SpanRule = (state, isSilent) => {
  const { src, pos } = state;
  const { references } = documentOf(state);
  const end = src[pos] === "[" && src.includes("]", pos) ? helpers.parseLinkLabel(state, pos) : -1;
  const label = end < 0 ? null : matchAt(LABEL, src, end + 1);
  if (!label) return false;
  const target = references[referenceKey(label[1] || withoutEscapes(src.slice(pos + 1, end)))];
  if (!isSilent && !target) state.pending += "[";
  if (!isSilent && target) {
    const opening = enclose(state, "a", pos + 1, end);
    opening.attrSet("href", target.href);
    if (target.title) opening.attrSet("title", target.title);
  }
  state.pos = target ? end + 1 + label[0].length : pos + 1;
  return true;
};

export const autolink = simpleRule(
  /<((?:mailto|https?|ftps?):[^\n]+?|[\p{L}\p{N}_.-]+@[\p{L}\p{N}_.-]+)>/uy,
  ([, target = ""]) => ["autolink", target],
);

export const citation = simpleRule(/\[\^(\w[\w-]*)\]/y, ([written, name = ""], state) =>
  documentOf(state).notes.has(name) ? ["citation", name] : ["text", written],
);
