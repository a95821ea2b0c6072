// Gives headings their ids, and fills in the table of contents that `{:toc}` asks for.
import type { Token } from "markdown-it";
import { placeholders } from "./liquid.ts";
import { copyToken, partnerOf, plainText } from "./tokens.ts";

interface Heading {
  readonly level: number;
  readonly id: string;
  readonly inline: Token;
}

export function withHeadingLinks(tokens: readonly Token[], nonce: string): readonly Token[] {
  const headings = assignIds(tokens, nonce);
  const start = tokens.findIndex(({ type, info }) => info === "toc" && type.endsWith("_list_open"));
  const list = tokens[start];
  return list ? tokens.toSpliced(start, partnerOf(tokens, start) - start + 1, ...contents(list, headings)) : tokens;
}

/** Ids are made as on GitHub, so that links written for a Markdown file still work. Returns the headings to list. */
function assignIds(tokens: readonly Token[], nonce: string): Heading[] {
  const ids = new Set(tokens.flatMap((token) => token.attrGet("id") ?? []));
  return tokens.flatMap((token, index): Heading[] => {
    const inline = tokens[index + 1];
    if (token.type !== "heading_open" || !inline) return [];
    if (!token.attrGet("id")) {
      const words = plainText(inline).replace(placeholders(nonce), "").trim().toLowerCase();
      const base = words.replace(/[^\p{L}\p{N}\p{M}\s_-]/gu, "").replace(/\s/g, "-") || "section";
      let id = base;
      for (let count = 1; ids.has(id); count++) id = `${base}-${count}`;
      ids.add(id);
      token.attrSet("id", id);
    }
    const isListed = !/\bno_toc\b/.test(String(token.attrGet("class")));
    return isListed ? [{ level: Number(token.tag[1]), id: String(token.attrGet("id")), inline }] : [];
  });
}

/** Nested lists of links, with the ids that kramdown gives them, since themes style those. */
function contents(list: Token, headings: readonly Heading[]): Token[] {
  const listId = String(list.attrGet("id") ?? "markdown-toc");
  const kind = list.type.replace("_open", "");
  const result: Token[] = [];
  let level = list.level;
  const make = (type: string, tag: string, nesting: Token["nesting"], changes: Partial<Token> = {}): Token =>
    copyToken(list, { type, tag, nesting, attrs: null, info: "", ...changes });
  const add = (type: string, tag: string, nesting: Token["nesting"], changes: Partial<Token> = {}): void => {
    level += Math.min(nesting, 0);
    result.push(make(type, tag, nesting, { level, ...changes }));
    level += Math.max(nesting, 0);
  };

  function addList(items: readonly Heading[], attrs: Token["attrs"]): void {
    add(`${kind}_open`, list.tag, 1, { attrs });
    for (let index = 0; index < items.length; ) {
      const { level: depth, id, inline } = items[index++] as Heading;
      const firstChild = index;
      while ((items[index]?.level ?? 0) > depth) index++;
      const label = (inline.children ?? []).filter(
        ({ type, content }) =>
          !/^(?:link_|footnote_ref)/.test(type) && !(type === "html_inline" && /^<\/?a\b/i.test(content)),
      );
      const attrs = Object.entries({ href: `#${id}`, id: `${listId}-${id}` });
      const link = [
        make("link_open", "a", 1, { attrs, block: false }),
        ...label,
        make("link_close", "a", -1, { block: false }),
      ];
      add("list_item_open", "li", 1);
      add("inline", "", 0, { children: link });
      if (index > firstChild) addList(items.slice(firstChild, index), null);
      add("list_item_close", "li", -1);
    }
    add(`${kind}_close`, list.tag, -1);
  }
  if (headings.length > 0)
    addList(headings, [...(list.attrs?.filter(([name]) => name !== "id") ?? []), ["id", listId]]);
  return result;
}
