// The Markdown of prose: CommonMark with GitHub's additions, footnotes and math.
import markdownIt, { type MarkdownIt } from "markdown-it";
import footnotes from "markdown-it-footnote";
import { alerts, taskLists } from "./github-rules.ts";
import { math } from "./math-rules.ts";

export function createMarkdown(): MarkdownIt {
  return markdownIt({ html: true, xhtmlOut: true }).use(footnotes).use(math).use(alerts).use(taskLists);
}
