// The rest of Jekyll's Markdown that CommonMark lacks: definition lists, abbreviations, extensions and spaces in URLs.
import type { MarkdownIt, StateInline } from "markdown-it";
import abbreviations from "markdown-it-abbr";
import definitionLists from "markdown-it-deflist";
import {
  type BlockRule,
  blockRuleNamed,
  INTERRUPTS,
  lineAfter,
  lineStart,
  lineText,
  parseState,
  takeLines,
} from "./rules.ts";

const EXTENSION = /\{::options\s([^}]*)\/\}|\{::(comment|nomarkdown)(?:\s[^}]*)?\}([\s\S]*?)\{:\/(?:\2)?\}/y;
/** A file's name or an address, so that `list[i](a b)` is still no link. */
const SPACED_URL =
  /(?:https?:\/\/[^\n()"<>]*[^\s()"<>]|[^\n()"<>]*\.[a-z][a-z\d]{1,4}(?:[?#][^\s()]*)?)(?=\)|\s+["'])/iy;

export function kramdown(markdown: MarkdownIt): void {
  markdown.use(abbreviations).use(definitionLists);
  const definitionList = blockRuleNamed(markdown, "deflist");
  // The plugin also takes `~` for a marker, which would turn "~ 5 minutes" into a definition.
  const withColons: BlockRule = (state, first, last, silent) => {
    const marked = silent ? first : state.isEmpty(first + 1) ? first + 2 : first + 1;
    return marked < last && state.src[lineStart(state, marked)] === ":" && definitionList(state, first, last, silent);
  };
  markdown.block.ruler.at("deflist", withColons, { alt: ["paragraph", "reference", "blockquote"] });
  markdown.block.ruler.after("code", "block_extension", blockExtension, { alt: INTERRUPTS });
  markdown.inline.ruler.push("span_extension", spanExtension);

  const { parseLinkDestination } = markdown.helpers;
  markdown.helpers = {
    ...markdown.helpers,
    parseLinkDestination(text, start, end) {
      const strict = parseLinkDestination(text, start, end);
      SPACED_URL.lastIndex = start;
      const isCutAtSpace = strict.ok && /^ +[^ "'()]/.test(text.slice(strict.pos, strict.pos + 8));
      const url = isCutAtSpace && SPACED_URL.exec(text)?.[0];
      return url ? { ok: true, pos: start + url.length, str: markdown.utils.unescapeAll(url) } : strict;
    },
  };
}

function extensionAt(text: string, start: number): { end: number; html: string; options: string } | undefined {
  if (text[start] !== "{") return undefined;
  EXTENSION.lastIndex = start;
  const [whole, options = "", name, body = ""] = EXTENSION.exec(text) ?? [];
  return whole ? { end: start + whole.length, html: name === "nomarkdown" ? body : "", options } : undefined;
}

const blockExtension: BlockRule = (state, first, last, silent) => {
  const found = extensionAt(state.src, lineStart(state, first));
  if (!found) return false;
  const end = lineAfter(state, found.end, first, last);
  if (lineStart(state, end - 1) + lineText(state, end - 1).trimEnd().length !== found.end) return false;
  if (silent) return true;
  const choice = /parse_block_html=["'](true|false)/.exec(found.options)?.[1];
  if (choice) parseState(state).hasMarkdownInHtml = choice === "true";
  takeLines(state, "html_block", first, end).content = found.html;
  return true;
};

function spanExtension(state: StateInline, silent: boolean): boolean {
  const found = extensionAt(state.src, state.pos);
  if (!found || found.end > state.posMax) return false;
  if (!silent && found.html) state.push("html_inline", "", 0).content = found.html;
  state.pos = found.end;
  return true;
}
