// Blocks of HTML. CommonMark ends one at a blank line, and these rules carry it on where Jekyll would.
import type { MarkdownIt, StateBlock } from "markdown-it";
import { escapeRegExp } from "../../../base/text/escape.ts";
import { isElementName, OPTIONAL_END, VOID } from "../html/elements.ts";
import { attributeOf, type Tag, tagsIn } from "../html/tags.ts";
import { isAttributeLine } from "./attribute-lists.ts";
import {
  type BlockRule,
  blockRuleNamed,
  indentOf,
  lineAfter,
  lineStart,
  lineText,
  parseState,
  takeLines,
} from "./rules.ts";

/** A blank line inside one of these never returns to Markdown. */
const UNBROKEN = /^(?:script|style|textarea|pre|svg)$/;

export function htmlBlocks(markdown: MarkdownIt): void {
  const commonMark = blockRuleNamed(markdown, "html_block");
  const htmlBlock: BlockRule = (state, first, last, silent) => {
    if (state.src[lineStart(state, first)] !== "<" || !opensWithElement(state, first)) return false;
    if (!commonMark(state, first, last, silent)) return false;
    if (silent) return true;
    state.tokens.pop();
    takeHtml(state, first, state.line, last);
    return true;
  };
  markdown.block.ruler.at("html_block", htmlBlock, { alt: ["paragraph", "reference", "blockquote"] });
  markdown.block.ruler.before("code", "indented_html", indentedHtml);
}

function closerOffset(state: StateBlock, name: string, from: number): number | undefined {
  const closer = new RegExp(`</${escapeRegExp(name)}\\s*>`, "gi");
  closer.lastIndex = from;
  return closer.exec(state.src)?.index;
}

/** False for a line that opens with a type such as `<Option>`, or that only mentions `<script>`. */
function opensWithElement(state: StateBlock, line: number): boolean {
  const [, slash, typed, next] = /^<(\/?)([a-z][\w-]*)(.?)/i.exec(lineText(state, line)) ?? [];
  if (!typed) return true;
  const name = typed.toLowerCase();
  const isLowerCase = name === typed;
  if (!isElementName(name) || (!isLowerCase && parseState(state).isMdx)) return false;
  const needsCloser = isLowerCase ? UNBROKEN.test(name) : !VOID.has(name) && name !== "p";
  return (
    Boolean(slash) || next !== ">" || !needsCloser || closerOffset(state, name, lineStart(state, line)) !== undefined
  );
}

/** The elements that `html` opens and does not close, the innermost last. */
function leftOpen(html: string): Tag[] {
  const open: Tag[] = [];
  for (const tag of tagsIn(html)) {
    const opener = tag.kind === "end" ? open.findLastIndex(({ name }) => name === tag.name) : -1;
    if (opener >= 0) open.length = opener;
    else if (tag.kind === "start" && !VOID.has(tag.name) && isElementName(tag.name)) open.push(tag);
  }
  return open;
}

const asksForMarkdown = (tag: Tag): boolean => /^(?:1|block|span)$/.test(attributeOf(tag, "markdown")?.value ?? "");

/** Adds the block that starts at the line `first`, and that CommonMark would end before the line `end`. */
function takeHtml(state: StateBlock, first: number, end: number, last: number): void {
  const htmlUpTo = (line: number): string => state.getLines(first, line, state.blkIndent, true);
  const unbroken = leftOpen(htmlUpTo(end)).find(({ name }) => UNBROKEN.test(name));
  const closer = unbroken && closerOffset(state, unbroken.name, lineStart(state, end));
  if (closer !== undefined && closer < (state.eMarks[last - 1] ?? 0)) {
    takeHtml(state, first, paragraphEnd(state, lineAfter(state, closer, end, last), last), last);
    return;
  }
  const html = htmlUpTo(end);
  const readsMarkdown = (tag: Tag): boolean =>
    asksForMarkdown(tag) ||
    (parseState(state).hasMarkdownInHtml === true && /^(?:div|details|section|aside|blockquote)$/.test(tag.name));
  const holder = tagsIn(html).find((tag) => tag.kind === "start" && readsMarkdown(tag));
  if (holder && /^[ \t]*\n/.test(html.slice(holder.end))) {
    takeLines(state, "html_block", first, first + html.slice(0, holder.end).split("\n").length);
    return;
  }
  const token = takeLines(state, holder ? "inline" : "html_block", first, withoutAttributeLine(state, first, end));
  if (holder) token.children = [];
}

const withoutAttributeLine = (state: StateBlock, first: number, end: number): number =>
  end - 1 > first && isAttributeLine(state, end - 1) ? end - 1 : end;

function paragraphEnd(state: StateBlock, from: number, last: number): number {
  let line = from;
  while (line < last && !state.isEmpty(line) && indentOf(state, line) >= 0) line++;
  return line;
}

/** Inside an open element, indentation only lays the HTML out. */
const indentedHtml: BlockRule = (state, first, last) => {
  if (indentOf(state, first) < 4) return false;
  const blocks = state.tokens.filter(({ type, level }) => type === "html_block" && level === state.level);
  const around = leftOpen(blocks.map(({ content }) => content).join(""));
  const holder = around.findLast(({ name }) => !OPTIONAL_END.has(name));
  if (!holder || asksForMarkdown(holder)) return false;
  const previous = state.tokens.at(-1);
  const continuesHtml = previous?.type === "html_block" && /(?:^|\n)(?: {4}|\t).*\n?$/.test(previous.content);
  if (!continuesHtml && !/^<[a-z/!]/i.test(lineText(state, first))) return false;
  takeHtml(state, first, paragraphEnd(state, first + 1, last), last);
  return true;
};
