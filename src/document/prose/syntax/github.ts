// markdown-it plugins for GitHub's alerts and task lists. They only annotate tokens, which each format renders.
import type { MarkdownIt, Token } from "markdown-it";
import { sliceMapped } from "../../../base/text/mapped-text.ts";
import { setSource, sourceOf } from "../tokens.ts";

/** Gives a blockquote that opens with `[!NOTE]` the `info` "note", and likewise for the other kinds. */
export function alerts(markdown: MarkdownIt): void {
  markdown.core.ruler.after("block", "alerts", ({ tokens }) => {
    for (let index = 0; index < tokens.length; index++) {
      const quote = tokens[index] as Token;
      const inline =
        quote.type === "blockquote_open" && tokens[index + 1]?.type === "paragraph_open" && tokens[index + 2];
      const label = inline && /^\[!(note|tip|important|warning|caution)\][ \t]*(?:\n|$)/i.exec(inline.content);
      if (!inline || !label) continue;
      quote.info = label[1]?.toLowerCase() ?? "";
      inline.content = inline.content.slice(label[0].length);
      setSource(inline, sliceMapped(sourceOf(inline), label[0].length));
      if (!inline.content) tokens.splice(index + 1, 3);
    }
  });
}

/** Puts a `checkbox` token, whose `info` is "checked" or empty, in place of a list item's `[x]` or `[ ]`. */
export function taskLists(markdown: MarkdownIt): void {
  markdown.core.ruler.after("inline", "task_lists", (state) => {
    state.tokens.forEach((item, index) => {
      const inline = item.type === "list_item_open" ? state.tokens[index + 2] : undefined;
      const first = inline?.children?.[0];
      const box = first?.type === "text" && inline && /^\[([ xX])\] /.exec(inline.content);
      if (!box || !first.content.startsWith(box[0])) return;
      first.content = first.content.slice(3);
      const checkbox = new state.Token("checkbox", "input", 0);
      checkbox.info = box[1] === " " ? "" : "checked";
      inline.children?.unshift(checkbox);
      item.attrJoin("class", "task-list-item");
    });
  });
}
