// Markdown is rendered before Liquid runs, so a Liquid block must open and close at one depth of the HTML.
import type { Token } from "markdown-it";
import type { MappedText } from "../../base/text/mapped-text.ts";
import { placeholders } from "./liquid.ts";

const OPENERS = /^(?:if|unless|case|for|capture|tablerow)$/;
const BRANCHES = /^(?:else|elsif|when)$/;

const nameOf = (snippet: MappedText | undefined): string => /^\{%-?\s*(\w+)/.exec(snippet?.text ?? "")?.[1] ?? "";

export const isBlockTag = (snippet: MappedText | undefined): boolean =>
  [OPENERS, BRANCHES].some((names) => names.test(nameOf(snippet).replace(/^end/, "")));

/** Whether a paragraph holds only Liquid tags, such as an include or an `if`. Such a paragraph gets no `<p>`. */
export function isOnlyTags(inline: Token | undefined, nonce: string, snippets: readonly MappedText[]): boolean {
  if (snippets.length === 0 || !inline?.content.includes(nonce)) return false;
  return !inline.content.replace(placeholders(nonce), (whole, index) => (nameOf(snippets[index]) ? "" : whole)).trim();
}

/** Finds Liquid blocks that open in one HTML element and close in another, and returns their opening tags. */
export function straddlingBlocks(
  tokens: readonly Token[],
  nonce: string,
  snippets: readonly MappedText[],
): MappedText[] {
  if (!snippets.some(isBlockTag)) return [];
  const places = new Map<number, string>();
  const open: string[] = [];
  for (const [at, token] of tokens.entries()) {
    // Paragraphs are ignored, as browsers close them. Each cell gets its own key: a block across cells shifts the row.
    if (token.nesting === 1) open.push(token.tag === "p" ? "" : /^t[dh]$/.test(token.tag) ? `cell ${at}` : token.type);
    if (token.nesting === -1) open.pop();
    for (const [, index] of token.content.matchAll(placeholders(nonce))) places.set(Number(index), open.join(""));
  }
  const straddling = new Set<MappedText>();
  const blocks: number[] = [];
  for (const [index, snippet] of snippets.entries()) {
    const name = nameOf(snippet);
    if (OPENERS.test(name)) blocks.push(index);
    else if (isBlockTag(snippet)) {
      const opener = BRANCHES.test(name) ? blocks.at(-1) : blocks.pop();
      if (opener !== undefined && places.get(opener) !== places.get(index))
        straddling.add(snippets[opener] as MappedText);
    }
  }
  return [...straddling];
}

/** Moves a `for` loop that surrounds a list into the list, so that it repeats the items and not the whole list. */
export function withLoopsInLists(tokens: readonly Token[], nonce: string, snippets: readonly MappedText[]): Token[] {
  const result = [...tokens];
  const loneTag = (at: number): string => {
    const index =
      result[at]?.type === "paragraph_open" && new RegExp(`^${nonce}(\\d+)x$`).exec(result[at + 1]?.content ?? "")?.[1];
    return index ? nameOf(snippets[Number(index)]) : "";
  };
  for (let at = 3; snippets.length > 0 && at < result.length; at++) {
    const list = result[at] as Token;
    if (!list.type.endsWith("_list_open") || loneTag(at - 3) !== "for") continue;
    let end = at + 1;
    while ((result[end]?.level ?? 0) > list.level) end++;
    if (loneTag(end + 1) !== "endfor") continue;
    const [opening, closing] = [result.slice(at - 3, at), result.slice(end + 1, end + 4)];
    for (const token of [...opening, ...closing]) token.level++;
    result.splice(end, 4, ...closing, result[end] as Token);
    result.splice(at - 3, 4, list, ...opening);
  }
  return result;
}
