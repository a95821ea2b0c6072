// Replaces Liquid in prose with placeholders, since Markdown would mangle it. Braces in code and math are not Liquid.
import type { Token } from "markdown-it";
import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { escapeHtml } from "../../base/text/escape.ts";
import { atOrigin, type MappedText, sliceMapped, spliceMapped } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { asFence, shortcodeAt, shortcodeWarning } from "./syntax/shortcodes.ts";
import { allTokens } from "./tokens.ts";

const OPENER = /\{[{%]/g;
const LITERAL = new Set(["fence", "code_block", "code_inline", "math_block", "math_inline", "mdx"]);
/** Blocks whose content Jekyll must get as typed. */
const VERBATIM = new Set(["highlight", "comment"]);

/** Letters and digits only, so that it survives in link targets and attributes. */
export const placeholder = (nonce: string, index: number): string => `${nonce}${index}x`;
export const placeholders = (nonce: string): RegExp => new RegExp(`${nonce}(\\d+)x`, "g");

/** HTML that shows Liquid as typed, in text or in an attribute. */
export const liquidAsText = (liquid: string): string => escapeHtml(liquid).replaceAll("{", "&#123;");

/** A snippet that stays in the list, so that the others keep their numbers, but is no longer Liquid. */
export const disarmed = (snippet: MappedText): MappedText => ({ ...snippet, text: liquidAsText(snippet.text) });

export function shieldLiquid(
  document: MappedText,
  nonce: string,
  parse: (text: string) => Token[],
  problems: Problem[],
): { shielded: MappedText; snippets: MappedText[] } {
  const { text } = document;
  const snippets: MappedText[] = [];
  const edits: (Span & { text: string })[] = [];
  const starts = openersOutsideCode(text, nonce, parse);
  let at = 0;
  for (const start of starts) {
    if (start < at) continue;
    const shortcode = shortcodeAt(text, start);
    if (shortcode) {
      const fence = asFence(text, shortcode);
      at = (fence?.at(-1) ?? shortcode).end;
      if (fence) edits.push(...fence);
      else if (!shortcode.isClosing) problems.push(shortcodeWarning(atOrigin(document, { start, end: at })));
      // One alone on its lines becomes a block. One that is a link's address stays in view, not behind a dead link.
      if (fence || shortcode.isAlone || text.endsWith("](", start)) continue;
      edits.push({ start, end: at, text: placeholder(nonce, snippets.length) });
      snippets.push(disarmed(sliceMapped(document, start, at)));
      continue;
    }
    const tag = tagAt(text, start);
    const closer = tag.name === "raw" || VERBATIM.has(tag.name) ? closingTag(text, tag, starts) : undefined;
    if (closer && tag.name === "raw") {
      // Braces that are not shielded are written as entities, which is all that `raw` asks for.
      edits.push({ start, end: tag.end, text: "" }, { ...closer, text: "" });
      // A shortcode that is quoted in this way is ordinary text.
      for (const each of starts.filter((one) => one > start && one < closer.start && shortcodeAt(text, one)?.isAlone))
        edits.push({ start: each, end: each + 1, text: "&#123;" });
    } else {
      const end = closer?.end ?? tag.end;
      edits.push({ start, end, text: placeholder(nonce, snippets.length) });
      snippets.push(sliceMapped(document, start, end));
    }
    at = closer?.end ?? tag.end;
  }
  return { shielded: edits.length > 0 ? spliceMapped(document, edits) : document, snippets };
}

/** Returns the offsets of `{{` and `{%` outside code and math. A trial parse with each one marked tells which those are. */
function openersOutsideCode(text: string, nonce: string, parse: (text: string) => Token[]): number[] {
  const starts = [...text.matchAll(OPENER)].map(({ index }) => index).filter((start) => text[start - 1] !== "\\");
  if (starts.length === 0) return [];
  const marked = text.replace(OPENER, (opener, start: number) => opener + placeholder(nonce, start));
  const literal = new Set<number>();
  for (const token of allTokens(parse(marked))) {
    if (!LITERAL.has(token.type)) continue;
    for (const [, start] of `${token.info} ${token.content}`.matchAll(placeholders(nonce))) literal.add(Number(start));
  }
  return starts.filter((start) => !literal.has(start));
}

/** Reads the tag or output at `start`. If its paragraph never closes it, only the opener is taken, and reported later. */
function tagAt(text: string, start: number): Span & { name: string } {
  const whole = /\{\{(?:(?!\n\n)[^}]){0,5000}\}\}?|\{%(?:(?!\n\n)[\s\S]){0,5000}?%\}/y;
  whole.lastIndex = start;
  const written = whole.exec(text)?.[0] ?? text.slice(start, start + 2);
  return { start, end: start + written.length, name: /^\{%-?\s*(\w+)/.exec(written)?.[1] ?? "" };
}

function closingTag(text: string, opening: Span & { name: string }, live: readonly number[]): Span | undefined {
  const closing = new RegExp(`\\{%-?\\s*end${opening.name}\\s*-?%\\}`, "g");
  closing.lastIndex = opening.end;
  for (let match = closing.exec(text); match; match = closing.exec(text)) {
    if (opening.name !== "raw" || live.includes(match.index)) return { start: match.index, end: closing.lastIndex };
  }
  return undefined;
}
