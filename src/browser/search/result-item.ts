// Builds one result. Everything in it is added as text, never parsed as HTML.
import { element } from "../reader/element.ts";
import type { Mark } from "./literals.ts";
import type { Hit } from "./search-index.ts";
import { bestPassage, marksIn } from "./snippet.ts";

/** The text from `from` to `to`, with each run of overlapping marks as one `mark` element. */
function marked(text: string, marks: readonly Mark[], from = 0, to = text.length): (HTMLElement | string)[] {
  const nodes: (HTMLElement | string)[] = [];
  let at = from;
  let last: HTMLElement | undefined;
  for (const { start, end } of marks) {
    if (end <= at || start >= to) continue;
    if (!last || start > at) {
      last = element("mark", "");
      nodes.push(text.slice(at, start), last);
    }
    last.append(text.slice(Math.max(at, start), Math.min(end, to)));
    at = Math.min(end, to);
  }
  return [...nodes, text.slice(at, to)];
}

export function resultItem(hit: Hit): HTMLElement {
  const { url, title, date, tags, text } = hit.entry;
  const link = Object.assign(element("a", ""), { href: url });
  link.append(...marked(title, marksIn(title, hit)));
  const heading = element("h2", "");
  heading.append(link);

  const facts = element("small", "", date && tags ? `${date} · ` : date);
  facts.append(...marked(tags, marksIn(tags, hit)));

  const marks = marksIn(text, hit);
  const { start, end } = bestPassage(text, marks);
  const snippet = element("p", "", start > 0 ? "… " : "");
  snippet.append(...marked(text, marks, start, end), end < text.length ? "…" : "");

  const item = element("li", "");
  item.append(heading, facts, snippet);
  for (const part of [heading, facts, snippet]) part.dir = "auto";
  return item;
}
