// kramdown's attribute lists, such as `{: .note}` under a block or right after a link, and `{#id}` after a heading.
import type { MarkdownIt, StateBlock, StateCore, StateInline, Token } from "markdown-it";
import { applyList, isWellFormedList, LIST_BODY } from "../../../jekyll/conventions/attribute-lists.ts";
import { partnerOf } from "../tokens.ts";
import { type BlockRule, INTERRUPTS, indentOf, lineStart, lineText, takeLines } from "./rules.ts";

const LIST = new RegExp(`\\{:(?![:/])(?:(\\w[\\w-]*):(?=\\s))?(${LIST_BODY})\\}`, "y");
const HEADING_ID = /[ \t]+(?:#+[ \t]+)?\{#([A-Za-z][\w:-]*)\}$/;
/** The lists that `{:name: .a .b}` has defined, for each parse. */
const namedLists = new WeakMap<object, Map<string, string>>();

/** Sets the `attrs` of the tokens that the lists apply to. A list marked `{:toc}` gets the `info` "toc". */
export function attributeLists(markdown: MarkdownIt): void {
  markdown.block.ruler.after("code", "attribute_line", attributeLine, { alt: INTERRUPTS });
  markdown.inline.ruler.push("attribute_span", attributeSpan);
  markdown.core.ruler.before("inline", "block_attributes", applyToBlocks);
  markdown.core.ruler.before("linkify", "span_attributes", (state) => {
    state.tokens.forEach(({ children }, index) => {
      if (children) applyToSpans(children, state, state.tokens[index - 2]);
    });
  });
}

/** Text that only resembles a list, such as Elixir's `{:ok}`, stays text. */
function listAt(text: string, offset: number, document: string): RegExpExecArray | undefined {
  LIST.lastIndex = offset;
  const match = LIST.exec(text);
  const body = match?.[2] ?? "";
  const isKnown = (name: string): boolean => name === "toc" || document.includes(`{:${name}:`);
  return match && isWellFormedList(body) && applyList(new Map(), body).every(isKnown) ? match : undefined;
}

export function isAttributeLine(state: StateBlock, line: number): boolean {
  if (state.src[lineStart(state, line)] !== "{" || indentOf(state, line) >= 4) return false;
  const text = lineText(state, line).trimEnd();
  return listAt(text, 0, state.src)?.[0] === text;
}

const attributeLine: BlockRule = (state, line, _, silent) => {
  if (!isAttributeLine(state, line)) return false;
  if (silent) return true;
  const [, name, body = ""] = listAt(lineText(state, line), 0, state.src) ?? [];
  const isUnderBlock = line > 0 && !state.isEmpty(line - 1) && (state.tokens.at(-1)?.nesting ?? 1) < 1;
  if (name) namedLists.set(state.env, new Map(namedLists.get(state.env)).set(name, body));
  const token = takeLines(state, "attribute_list", line, line + 1);
  token.info = name ? "" : body;
  token.meta = { isUnderBlock };
  return true;
};

function attributeSpan(state: StateInline, silent: boolean): boolean {
  if (state.src[state.pos] !== "{" || state.pending) return false;
  const document = [...(namedLists.get(state.env)?.keys() ?? [])].map((name) => `{:${name}:`).join("");
  const [whole, name, body = ""] = listAt(state.src, state.pos, document) ?? [];
  if (!whole || name || state.pos + whole.length > state.posMax) return false;
  if (!silent) Object.assign(state.push("attribute_list", "", 0), { content: whole, info: body });
  state.pos += whole.length;
  return true;
}

function apply(token: Token, list: string, { env }: StateCore): string[] {
  const attributes = new Map(token.attrs?.map(([name, value]) => [name, String(value)]));
  const names = applyList(attributes, list, namedLists.get(env));
  if (attributes.size > 0) token.attrs = [...attributes];
  return names;
}

/** A list applies to the block right above it, or else to the next one. */
function applyToBlocks(state: StateCore): void {
  const kept: Token[] = [];
  let waiting: string[] = [];
  for (const token of state.tokens) {
    const id = token.type === "inline" && kept.at(-1)?.type === "heading_open" && HEADING_ID.exec(token.content);
    if (id) {
      token.content = token.content.slice(0, id.index);
      kept.at(-1)?.attrSet("id", id[1] ?? "");
    }
    if (token.type !== "attribute_list") {
      for (const list of waiting) apply(token, list, state);
      waiting = [];
      kept.push(token);
    } else if (token.meta?.isUnderBlock && waiting.length === 0 && kept.length > 0) {
      const block = kept[partnerOf(kept, kept.length - 1)] as Token;
      if (!apply(block, token.info, state).includes("toc")) continue;
      // An indented `{:toc}` lands on the item's paragraph.
      const list = block.level > 1 ? kept.findLast(({ type }) => type.endsWith("_list_open")) : block;
      if (list?.type.endsWith("_list_open")) list.info = "toc";
    } else waiting.push(token.info);
  }
  state.tokens = kept;
}

/** A list applies to the span right before it or, at the start of a list item, to the item. */
function applyToSpans(children: Token[], state: StateCore, item: Token | undefined): void {
  for (let index = 0; index < children.length; index++) {
    const token = children[index] as Token;
    if (token.children) applyToSpans(token.children, state, undefined);
    if (token.type !== "attribute_list") continue;
    // Emphasis leaves empty text where its second asterisk was.
    const at = children.findLastIndex((other, place) => place < index && (other.type !== "text" || other.content));
    const before = at < 0 ? item : children[partnerOf(children, at)];
    const takesAttributes =
      at < 0
        ? item?.type === "list_item_open"
        : children[at]?.nesting === -1 || /^(?:image|code_inline)$/.test(before?.type ?? "");
    if (before && takesAttributes) {
      apply(before, token.info, state);
      children.splice(index--, 1);
    } else token.type = "text";
  }
}
