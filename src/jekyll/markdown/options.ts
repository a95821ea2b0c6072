// The `markdown:` and `kramdown:` settings of a site, over the defaults of GitHub Pages.
import { type Data, field, toData, toList, toText } from "../ruby/values.ts";

export interface MarkdownOptions {
  readonly isCommonMark: boolean;
  readonly hasHeadingIds: boolean;
  readonly breaksEveryLine: boolean;
  readonly readsBlockHtml: boolean;
  readonly readsSpanHtml: boolean;
  readonly highlightsBlocks: boolean;
  readonly highlightsSpans: boolean;
  readonly numbersLines: boolean;
  readonly defaultLanguage: string;
  readonly firstFootnote: number;
  readonly backlink: string;
  /** As entities or characters: opening and closing single, then opening and closing double. */
  readonly quotes: readonly string[];
  readonly tocLevels: readonly number[];
}

export function optionsOf(config: Readonly<Data>): MarkdownOptions {
  const given = toData(config.kramdown);
  const rouge = (kind: string, key: string): unknown =>
    field(field(given.syntax_highlighter_opts, kind), key) ?? field(given.syntax_highlighter_opts, key);
  return {
    isCommonMark: /^(?:gfm|commonmarkghpages)$/i.test(toText(config.markdown)),
    hasHeadingIds: given.auto_ids !== false,
    breaksEveryLine: given.hard_wrap === true,
    readsBlockHtml: given.parse_block_html === true,
    readsSpanHtml: given.parse_span_html !== false,
    highlightsBlocks: !rouge("block", "disable"),
    highlightsSpans: !rouge("span", "disable"),
    numbersLines: Boolean(rouge("block", "line_numbers")),
    defaultLanguage: toText(rouge("block", "default_lang") ?? "plaintext"),
    firstFootnote: Number(given.footnote_nr ?? 1),
    backlink: toText(given.footnote_backlink ?? "&#8617;"),
    quotes: listed(given.smart_quotes ?? "lsquo,rsquo,ldquo,rdquo").map((name) => `&${name.replace(/^\d/, "#$&")};`),
    tocLevels: levelsOf(given.toc_levels ?? "1..6"),
  };
}

const listed = (value: unknown): string[] => toList(value).flatMap((item) => toText(item).split(/\s*,\s*/));

export function levelsOf(value: unknown): number[] {
  const [, from, to] = /^(\d)\.\.(\d)$/.exec(toText(value)) ?? [];
  if (!from) return listed(value).map(Number);
  return [1, 2, 3, 4, 5, 6].filter((level) => level >= Number(from) && level <= Number(to));
}
