// Footnotes: numbered as they are first cited, and listed with a link back to each citation.
import { type Block, block, type Document, isParagraph } from "./document.ts";

const citationId = (name: string, repeat: number): string => `fnref:${name}${repeat > 0 ? `:${repeat}` : ""}`;

export function cite(name: string, { citations, options }: Document): string {
  const repeat = citations.get(name) ?? 0;
  citations.set(name, repeat + 1);
  const number = options.firstFootnote + [...citations.keys()].indexOf(name);
  const link = `<a href="#fn:${name}" class="footnote" rel="footnote">${number}</a>`;
  return `<sup id="${citationId(name, repeat)}" role="doc-noteref">${link}</sup>`;
}

export function noteItem(name: string, { notes, citations, options }: Document): Block {
  const links = Array.from({ length: options.backlink ? (citations.get(name) ?? 0) : 0 }, (_, repeat) => {
    const label = options.backlink + (repeat > 0 ? `<sup>${repeat + 1}</sup>` : "");
    return `<a href="#${citationId(name, repeat)}" class="reversefootnote" role="doc-backlink">${label}</a>`;
  }).map((link) => `{::nomarkdown}${link}{:/}`);
  const children = [...(notes.get(name) ?? [])];
  while (children.at(-1)?.kind === "silent") children.pop();
  const last = children.at(-1);
  if (isParagraph(last)) children[children.length - 1] = { ...last, text: [last.text, ...links].join("\u00a0") };
  else children.push(block({ kind: "text", tag: "p", text: links.join("\u00a0") }));
  return block(
    { kind: "group", tag: "li", children },
    new Map(Object.entries({ id: `fn:${name}`, role: "doc-endnote" })),
  );
}
