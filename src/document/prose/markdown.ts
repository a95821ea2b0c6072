// The two Markdown parsers: one for text from code, such as doc comments and results, and a fuller one for prose.

import markdownIt, { type MarkdownIt } from "markdown-it";
import cjkFriendly from "markdown-it-cjk-friendly";
import footnotes from "markdown-it-footnote";
import { attributeLists } from "./syntax/attribute-lists.ts";
import { codeGroups } from "./syntax/code-groups.ts";
import { alerts, taskLists } from "./syntax/github.ts";
import { htmlBlocks } from "./syntax/html-blocks.ts";
import { kramdown } from "./syntax/kramdown.ts";
import { lostDefinitions } from "./syntax/lost-definitions.ts";
import { math } from "./syntax/math.ts";
import { mathDelimiters } from "./syntax/math-delimiters.ts";
import { mdx } from "./syntax/mdx.ts";
import { positions } from "./syntax/positions.ts";
import { shortcodes } from "./syntax/shortcodes.ts";
import { tables } from "./syntax/tables.ts";

/** CommonMark with GitHub's additions, footnotes and math. */
export function createMarkdown(): MarkdownIt {
  const markdown = markdownIt({ html: true, xhtmlOut: true });
  return markdown.use(cjkFriendly).use(tables).use(footnotes).use(math).use(alerts).use(taskLists);
}

/** Adds what Jekyll's Markdown has, warnings, and each token's place. Its `env` is a `ParseState`. */
export function createProseMarkdown(): MarkdownIt {
  return createMarkdown()
    .use(htmlBlocks)
    .use(attributeLists)
    .use(kramdown)
    .use(mdx)
    .use(codeGroups)
    .use(shortcodes)
    .use(lostDefinitions)
    .use(positions)
    .use(mathDelimiters);
}
