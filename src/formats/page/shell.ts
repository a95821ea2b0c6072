// An HTML document with its styles and scripts inside it.
import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import type { TitleBlock } from "./title-block.ts";

export interface InlineAssets {
  readonly styles: readonly string[];
  readonly scripts: readonly string[];
}

/** Either of these would change where the parser ends the script. They occur only in its strings and patterns. */
const scriptSafe = (script: string): string => script.replace(/<(?=!--|\/script)/gi, "\\x3c");

export function htmlDocument(
  { title, language, isRightToLeft }: TitleBlock,
  body: string,
  { styles, scripts }: InlineAssets,
): string {
  return [
    "<!DOCTYPE html>",
    `<html lang="${escapeAttribute(language)}"${isRightToLeft ? ' dir="rtl"' : ""}>`,
    "<head>",
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="generator" content="tsblog">',
    // Without one, a browser asks the server for an icon.
    '<link rel="icon" href="data:,">',
    `<title>${escapeText(title)}</title>`,
    ...styles.map((style) => `<style>${style}</style>`),
    // In the head, where no tag that the author has left open can swallow them.
    ...scripts.map((script) => `<script>${scriptSafe(script)}</script>`),
    "</head>",
    `<body>\n${body}\n</body>`,
    "</html>\n",
  ].join("\n");
}
