// Records where in the author's file a token came from. markdown-it itself knows only the lines of blocks.
import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { joinMapped, type MappedText, sliceMapped } from "../../../base/text/mapped-text.ts";
import { linesOf, type Span, textOf } from "../../../base/text/spans.ts";
import { setSource, spanOfToken } from "../tokens.ts";
import { parseState, type Warning } from "./rules.ts";

const PLACED_INLINE = new Set([
  "image",
  "link_open",
  "html_inline",
  "code_inline",
  "math_inline",
  "footnote_ref",
  "warning",
]);
const PLACED_BLOCKS = new Set(["inline", "html_block", "math_block", "mdx", "reference_definition", "hr"]);
const DESTINATION = /\([^)]*\)/y;

/** Where the inline parser stood when it made each token. */
const parserSpans = new WeakMap<Token, Span>();

export function positions(markdown: MarkdownIt): void {
  markdown.inline.State = class extends markdown.inline.State {
    override push(type: string, tag: string, nesting: Token["nesting"]): Token {
      const token = super.push(type, tag, nesting);
      if (PLACED_INLINE.has(type)) parserSpans.set(token, { start: this.pos, end: this.posMax });
      return token;
    }
  };
  // First of all, since later rules edit the content of blocks.
  markdown.core.ruler.after("block", "block_positions", placeBlocks);
  markdown.core.ruler.after("inline", "inline_positions", (state) => {
    for (const token of state.tokens) {
      const source = token.type === "inline" && (token.meta?.source as MappedText | undefined);
      if (source && token.children) placeChildren(token.children, source, state);
    }
  });
}

function placeBlocks(state: StateCore): void {
  const { text } = parseState(state);
  if (!text) return;
  const lines = linesOf(text.text);
  for (const token of state.tokens) {
    if (!PLACED_BLOCKS.has(token.type) || !token.map) continue;
    const offset = token.meta?.offset as number | undefined;
    setSource(
      token,
      offset === undefined
        ? contentByLine(token, lines, text)
        : sliceMapped(text, offset, offset + token.content.length),
    );
  }
}

/** Markdown has taken markers and indentation off each line, so each is matched against its own line of the text. */
function contentByLine({ content, map }: Token, lines: readonly Span[], text: MappedText): MappedText {
  const chunks = content.split("\n").map((chunk, index): MappedText => {
    const line = lines[(map?.[0] ?? 0) + index] ?? { start: text.text.length, end: text.text.length };
    const words = chunk.trimStart();
    const column = words ? textOf(text.text, line).lastIndexOf(words) - (chunk.length - words.length) : 0;
    const start = line.start + Math.max(0, column);
    return { ...sliceMapped(text, start, Math.min(line.end, start + chunk.length)), text: chunk };
  });
  return joinMapped(chunks, "\n");
}

function placeChildren(children: Token[], source: MappedText, state: StateCore): void {
  for (const token of [...children]) {
    const at = parserSpans.get(token);
    if (!at) continue;
    const { start, end } = spanIn(source.text, token, at);
    setSource(token, sliceMapped(source, start, end));
    // An inline footnote and an image's text are parsed apart, with offsets that start after `^[` or `![`.
    const inner = token.type === "footnote_ref" ? inlineFootnote(state, token) : token.children;
    if (inner) placeChildren(inner, sliceMapped(source, at.start + 2), state);
    if (token.type !== "warning" || !token.meta) continue;
    const { code, message, remedy } = token.meta.warning as Warning;
    parseState(state).problems?.push(warningAt(code, spanOfToken(token), message, remedy));
    children.splice(children.indexOf(token), 1);
  }
}

function spanIn(text: string, { type, content }: Token, { start, end }: Span): Span {
  /** The URL between parentheses or, for a reference, the label. */
  const urlOrLabel = (label: Span): Span => {
    DESTINATION.lastIndex = label.end;
    return DESTINATION.test(text) ? { start: label.end + 1, end: DESTINATION.lastIndex - 1 } : label;
  };
  // The parser has already narrowed its range to a link's label.
  if (type === "link_open") return urlOrLabel({ start: Math.max(0, start - 1), end: end + 1 });
  if (type === "image") return urlOrLabel({ start, end: start + content.length + "![]".length });
  const first = Math.max(start, text.indexOf(content, start));
  return { start: first, end: first + content.length };
}

function inlineFootnote({ env }: StateCore, { meta }: Token): Token[] | undefined {
  const { list } = env.footnotes as { list: { tokens?: Token[] }[] };
  return list[Number(meta?.id)]?.tokens;
}
