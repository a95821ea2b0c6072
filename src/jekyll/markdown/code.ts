// Writes code and formulas in the markup that themes and MathJax expect.

import { escapeText } from "../../base/text/escape.ts";
import { withLineNumbers } from "../render/code.ts";
import { strip } from "../ruby/strings.ts";
import { type Attributes, attributesToHtml } from "./html-syntax.ts";
import type { MarkdownOptions } from "./options.ts";
import { ROUGE_LANGUAGES } from "./rouge-languages.ts";

/** Takes the language out of the classes, and returns it with the classes that Rouge's wrapper has. */
function withLanguage(attributes: Attributes, fallback: string): { language: string; wrapper: Attributes } {
  const classes = attributes.get("class") ?? "";
  const language = /\blanguage-(\S+)/.exec(classes)?.[1] ?? fallback;
  const others = classes.replace(/\blanguage-\S+/, "").trim();
  const all = [`language-${language}`, others, "highlighter-rouge"].filter(Boolean).join(" ");
  return { language, wrapper: new Map(attributes).set("class", all) };
}

export function codeBlockToHtml(
  code: string,
  named: string | undefined,
  attributes: Attributes,
  options: MarkdownOptions,
  indent = "",
): string {
  const { language, wrapper } = withLanguage(attributes, named ?? options.defaultLanguage);
  const text = escapeText(code);
  if (!options.highlightsBlocks || !ROUGE_LANGUAGES.has(language)) {
    const own = attributesToHtml(named ? [["class", `language-${named}`]] : []);
    return `${indent}<pre${attributesToHtml(attributes)}><code${own}>${text}</code></pre>\n`;
  }
  const body = options.numbersLines ? withLineNumbers(text, "rouge-") : text;
  const inner = `<div class="highlight"><pre class="highlight"><code>${body}</code></pre></div>`;
  return `${indent}<div${attributesToHtml(wrapper)}>${inner}${indent}</div>\n`;
}

export function codeSpanToHtml(code: string, attributes: Attributes, options: MarkdownOptions): string {
  const shown = options.highlightsSpans ? withLanguage(attributes, options.defaultLanguage).wrapper : attributes;
  return `<code${attributesToHtml(shown)}>${escapeText(code)}</code>`;
}

export const formulaToHtml = (tex: string, [opening, closing]: "()" | "[]"): string =>
  `\\${opening}${escapeText(strip(tex))}\\${closing}`;
