// Escapes the parts of HTML that Liquid, the feed or the excerpt would misread.

/** Matches `{{` and `{%`, the `]]>` that ends a feed's CDATA, blank lines, and lines that look like link references. */
const TRAPS = /\{(?=[{%])|>(?<=\]\]>)|\n(?<=\n\n)|\[(?<=\n {0,3}\[)/g;
/** XML allows none of these, not even as entities. */
const FORBIDDEN = /[^\P{Cc}\t\n]|[\ufffe\uffff]|\p{Cs}/gu;
const RAW_TEXT = /(<(script|style)\b[^>]*>)([\s\S]*?)(?=<\/\2)/gi;

const substitute = (char: string): string => (char < " " ? String.fromCharCode(0x2400 + char.charCodeAt(0)) : "\ufffd");
const asEntities = (html: string): string => html.replace(TRAPS, (char) => `&#${char.charCodeAt(0)};`);

/** Scripts and styles do not decode entities, so there a Liquid output prints the character. */
function inRawText(text: string): string {
  const bare = text.replace(/<!\[CDATA\[([\s\S]*?)\]\]>/g, "$1");
  return bare.replace(TRAPS, (char) => (char === "{" ? '{{ "{" }}' : char === ">" ? " >" : `{{ "" }}${char}`));
}

export function jekyllSafe(html: string): string {
  const text = html.replace(FORBIDDEN, substitute);
  let safe = "";
  let at = 0;
  for (const { index, 0: whole, 1: opening = "", 3: content = "" } of text.matchAll(RAW_TEXT)) {
    safe += asEntities(text.slice(at, index + opening.length)) + inRawText(content);
    at = index + whole.length;
  }
  return safe + asEntities(text.slice(at));
}
