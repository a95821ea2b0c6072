// A post as plain GitHub Markdown, for publishing it on another site.
import { parseHtml } from "../page/html-tree.ts";
import type { PlaceholderLookup } from "../page/placeholders.ts";
import { blocksMarkdown } from "./blocks.ts";
import type { MarkdownContext, MarkdownHost } from "./context.ts";

/** `html` is rendered from the result of `withPlaceholders`, with its Liquid evaluated. */
export function markdownBody(html: string, lookUp: PlaceholderLookup, host: MarkdownHost): string {
  const context: MarkdownContext = { host, html, lookUp, blocks: (nodes) => blocksMarkdown(nodes, context) };
  return context.blocks(parseHtml(html)).join("\n\n");
}
