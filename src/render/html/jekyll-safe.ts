// Makes HTML come through Jekyll as it is, and into a feed and an excerpt without harm.

/** Liquid's openers; what ends a feed's CDATA; a blank line, which ends the excerpt; a line taken for a link reference. */
const TRAPS = /\{(?=[{%])|>(?<=\]\]>)|\n(?<=\n\n)|\[(?<=\n {0,3}\[)/g;
/** XML allows none of these, not even as entities. */
const FORBIDDEN = /[^\P{Cc}\t\n]|[\ufffe\uffff]|\p{Cs}/gu;
const RAW_TEXT = /(<(script|style)\b[^>]*>)([\s\S]*?)(?=<\/\2)/gi;

const standIn = (char: string): string => (char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : "\ufffd");
const asEntities = (html: string): string => html.replace(TRAPS, (char) => `&#${char.charCodeAt(0)};`);

/** Entities mean nothing in a script or a style, so there Liquid itself writes the character. */
function inRawText(text: string): string {
  const bare = text.replace(/<!\[CDATA\[([\s\S]*?)\]\]>/g, "$1");
  return bare.replace(TRAPS, (char) => (char === "{" ? '{{ "{" }}' : char === ">" ? " >" : `{{ "" }}${char}`));
}

export function jekyllSafe(html: string): string {
  const text = html.replace(FORBIDDEN, standIn);
  let safe = "";
  let at = 0;
  for (const { index, 0: whole, 1: opening = "", 3: content = "" } of text.matchAll(RAW_TEXT)) {
    safe += asEntities(text.slice(at, index + opening.length)) + inRawText(content);
    at = index + whole.length;
  }
  return safe + asEntities(text.slice(at));
}
