// Markdown to HTML with kramdown's results. Its blocks nest by other rules than CommonMark's, so they are read here;
// markdown-it reads the text inside them.
import type { Data } from "../ruby/values.ts";
import { TextCache } from "../text-cache.ts";
import { readBlocks } from "./blocks/read.ts";
import { commonMarkToHtml } from "./commonmark.ts";
import { newDocument } from "./document.ts";
import { type MarkdownOptions, optionsOf } from "./options.ts";
import { typographyToHtml } from "./spans/spans.ts";
import { HtmlWriter } from "./writer.ts";

const converters = new WeakMap<Data, { readonly options: MarkdownOptions; readonly results: TextCache<string> }>();

export function markdownToHtml(text: string, config: Readonly<Data>): string {
  const converter = converters.get(config) ?? { options: optionsOf(config), results: new TextCache<string>() };
  converters.set(config, converter);
  return converter.results.get(text) ?? converter.results.set(text, convert(text, converter.options));
}

function convert(text: string, options: MarkdownOptions): string {
  if (options.isCommonMark) return commonMarkToHtml(text, options);
  const document = newDocument(options);
  const blocks = readBlocks(text.replace(/\r\n?/g, "\n").replace(/\n?$/, "\n"), document);
  return new HtmlWriter(document).write(blocks);
}

/** Converts only quotes, dashes and ellipses. */
export const smartify = (text: string, config: Readonly<Data>): string =>
  typographyToHtml(text, newDocument(optionsOf(config)));
