// The ids of headings, and the table of contents that `{:toc}` asks for.
import { type Block, type BlockOf, block } from "./document.ts";
import { type Attributes, attributesToHtml } from "./html-syntax.ts";

export interface Heading {
  readonly level: number;
  readonly id: string;
  readonly html: string;
}

/** Returns a function that gives each heading of one text its own id, as GitHub would. */
export function headingIds(): (text: string) => string {
  const counts = new Map<string, number>();
  return (text) => {
    const id = text
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{Nd}\p{Pc}\- \t]/gu, "")
      .replace(/[ \t]/g, "-");
    const count = counts.get(id) ?? 0;
    counts.set(id, count + 1);
    return count > 0 ? `${id}-${count}` : id;
  };
}

export function tableOfContents(headings: readonly Heading[], tag: string, attributes: Attributes): Block[] {
  const prefix = attributes.get("id") ?? "markdown-toc";
  const top = block({ kind: "group", tag, children: [] as Block[] }, new Map(attributes).set("id", prefix));
  const open: { readonly level: number; readonly item: BlockOf<"group"> }[] = [];
  for (const { level, id, html } of headings) {
    const label = html.replace(/<sup id="fnref:.*?<\/sup>|<\/?a\b[^>]*>/g, "");
    const link = `<a${attributesToHtml(Object.entries({ href: `#${id}`, id: `${prefix}-${id}` }))}>${label}</a>`;
    const item = block({ kind: "group", tag: "li", children: [block({ kind: "verbatim", html: link })] as Block[] });
    while ((open.at(-1)?.level ?? 0) >= level) open.pop();
    const siblings = open.at(-1)?.item.children;
    if (siblings?.length === 1) siblings.push(block({ kind: "group", tag, children: [] }));
    const list = siblings?.[1] ?? top;
    if (list.kind === "group") list.children.push(item);
    open.push({ level, item });
  }
  return headings.length > 0 ? [top] : [];
}
