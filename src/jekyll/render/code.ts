// Writes code blocks in Rouge's markup. Colours are added after Liquid has run, since grammars load asynchronously.
import { highlight } from "../../base/highlight/highlight.ts";
import type { TokenKind } from "../../base/highlight/token.ts";
import { escapeText } from "../../base/text/escape.ts";
import { TextCache } from "../text-cache.ts";

const ROUGE_CLASSES: Readonly<Record<TokenKind, string>> = {
  k: "k",
  s: "s",
  c: "c",
  n: "mi",
  f: "nf",
  t: "nc",
  v: "nv",
  i: "gi",
  d: "gd",
};
const GUTTER =
  '<table class="rouge-table"><tbody><tr><td class="[\\w -]+"><pre class="lineno">[\\d\\n]*</pre></td><td class="[\\w-]+"><pre>';
const UNCOLOURED = new RegExp(
  `((?:language-([\\w+#.-]+) [^"<>]*highlighter-rouge"[^<>]*><div class="highlight"><pre class="highlight"[^<>]*><code>|data-lang="([\\w+#.-]+)">)(?:${GUTTER})?)([^<]+)(?=</(?:code|pre)>)`,
  "g",
);
const coloured = new TextCache<Promise<string>>();

/** `prefix` starts the class of each column. */
export function withLineNumbers(code: string, prefix: string): string {
  const lines = code.replace(/\n$/, "").split("\n");
  const gutter = `<td class="${prefix}gutter gl"><pre class="lineno">${lines.map((_, index) => `${index + 1}\n`).join("")}</pre></td>`;
  return `<table class="rouge-table"><tbody><tr>${gutter}<td class="${prefix}code"><pre>${lines.join("\n")}\n</pre></td></tr></tbody></table>`;
}

export function highlightFigure(markup: string, body: string): string {
  const [language = "", ...options] = markup.toLowerCase().split(/\s+/);
  const code = escapeText(body.replace(/^[\r\n]+|(?<![\r\n])[\r\n]+$/g, ""));
  const html = options.some((option) => option.startsWith("linenos")) ? withLineNumbers(code, "") : code;
  const attributes = `class="language-${language.replaceAll("+", "-")}" data-lang="${language}"`;
  return `<figure class="highlight"><pre><code ${attributes}>${html}</code></pre></figure>`;
}

export async function colourCode(html: string): Promise<string> {
  let result = "";
  let position = 0;
  for (const { 0: all, 1: opening = "", 2: fenced, 3: tagged, 4: code = "", index } of html.matchAll(UNCOLOURED)) {
    const language = fenced ?? tagged ?? "";
    const key = `${language} ${code}`;
    const spans = await (coloured.get(key) ?? coloured.set(key, colour(code, language)));
    result += html.slice(position, index) + opening + spans;
    position = index + all.length;
  }
  return result + html.slice(position);
}

async function colour(escaped: string, language: string): Promise<string> {
  const code = escaped.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
  // Any other entity means that the author wrote this HTML by hand, so it is left alone.
  if (escapeText(code) !== escaped) return escaped;
  let html = "";
  let position = 0;
  for (const { start, end, kind } of (await highlight(code, language)) ?? []) {
    html += `${escapeText(code.slice(position, start))}<span class="${ROUGE_CLASSES[kind]}">${escapeText(code.slice(start, end))}</span>`;
    position = end;
  }
  return html + escapeText(code.slice(position));
}
