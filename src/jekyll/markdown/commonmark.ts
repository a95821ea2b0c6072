// `markdown: GFM`, for which GitHub Pages converts by the CommonMark specification, as markdown-it does.
import MarkdownIt from "markdown-it";
import { codeBlockToHtml } from "./code.ts";
import { headingIds } from "./headings.ts";
import type { MarkdownOptions } from "./options.ts";
import { plainText } from "./spans/spans.ts";

let shared: InstanceType<typeof MarkdownIt> | undefined;

export function commonMarkToHtml(text: string, options: MarkdownOptions): string {
  shared ??= new MarkdownIt({ html: true, xhtmlOut: true, linkify: true });
  const tokens = shared.parse(text, {});
  const idOf = headingIds();
  tokens.forEach((token, index) => {
    if (token.type === "heading_open") token.attrSet("id", idOf(plainText(tokens[index + 1]?.children ?? [])));
    if (token.type !== "fence" && token.type !== "code_block") return;
    token.content = codeBlockToHtml(token.content, /\S+/.exec(token.info)?.[0], new Map(), options);
    token.type = "html_block";
  });
  return shared.renderer.render(tokens, shared.options, {});
}
