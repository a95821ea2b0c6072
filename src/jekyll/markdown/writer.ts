// Writes blocks as HTML. Even the white space is kramdown's, since `truncate` and `size` count it.
import { applyList } from "../conventions/attribute-lists.ts";
import { codeBlockToHtml } from "./code.ts";
import type { Block, BlockOf, Document } from "./document.ts";
import { noteItem } from "./footnotes.ts";
import { type Heading, headingIds, tableOfContents } from "./headings.ts";
import { type Attributes, attributesToHtml } from "./html-syntax.ts";
import { renderSpans } from "./spans/spans.ts";

/** Unicode noncharacters are placeholders for the table of contents and the footnotes, which are written last. */
const PLACES = { toc: "\ufdd4", footnotes: "\ufdd5" } as const;

export class HtmlWriter {
  readonly #document: Document;
  readonly #headings: Heading[] = [];
  readonly #idOf = headingIds();
  readonly #placed = new Map<string, { readonly tag: string; readonly attributes: Attributes }>();

  constructor(document: Document) {
    this.#document = document;
  }

  write(blocks: readonly Block[]): string {
    const body = this.#all(blocks, "") + (this.#placed.has("footnotes") ? "" : PLACES.footnotes);
    const html = body.replace(PLACES.footnotes, () => this.#footnotes());
    const toc = this.#placed.get("toc");
    return toc
      ? html.replace(PLACES.toc, () => this.#all(tableOfContents(this.#headings, toc.tag, toc.attributes), ""))
      : html;
  }

  #footnotes(): string {
    const { citations, options } = this.#document;
    let items = "";
    // A note that cites another one adds to the map while it is walked.
    for (const name of citations.keys()) items += this.#one(noteItem(name, this.#document), "    ");
    const start = options.firstFootnote === 1 ? "" : ` start="${options.firstFootnote}"`;
    return items && `<div class="footnotes" role="doc-endnotes">\n  <ol${start}>\n${items}  </ol>\n</div>\n`;
  }

  #all(blocks: readonly Block[], indent: string, isInRawHtml = false): string {
    return blocks
      .filter(({ kind }) => kind !== "silent")
      .map((block, index, shown) =>
        block.kind === "blank" && shown[index - 1]?.kind === "blank" ? "" : this.#one(block, indent, isInRawHtml),
      )
      .join("");
  }

  #one(block: Block, indent: string, isInRawHtml = false): string {
    const { attributes, lists } = block;
    const names = lists.length > 0 ? applyList(attributes, lists.join(" "), this.#document.namedLists) : [];
    switch (block.kind) {
      case "blank":
      case "silent":
        return "\n";
      case "verbatim":
        return block.html;
      case "rule":
        return `${indent}<hr${attributesToHtml(attributes)} />\n`;
      case "code":
        return codeBlockToHtml(block.code, block.language, attributes, this.#document.options, indent);
      case "text":
        return this.#text(block, indent);
      case "element":
        return isInRawHtml ? this.#element(block, indent) : `${indent}${this.#element(block, indent)}\n`;
      case "group":
        return this.#place(block, names) ?? this.#group(block, indent);
    }
  }

  #text({ tag, text, isBare, attributes }: BlockOf<"text">, indent: string): string {
    const { options } = this.#document;
    const { html, plain } = renderSpans(text, this.#document);
    if (isBare) return html;
    const level = /^h\d$/.test(tag) ? Number(tag[1]) : 0;
    if (level && options.hasHeadingIds && !attributes.has("id")) attributes.set("id", this.#idOf(plain()));
    const id = attributes.get("id");
    const isListed = options.tocLevels.includes(level) && !/\bno_toc\b/.test(attributes.get("class") ?? "");
    if (id !== undefined && isListed) this.#headings.push({ level, id, html });
    return `${indent}<${tag}${attributesToHtml(attributes)}>${html}</${tag}>\n`;
  }

  #place({ tag, attributes }: BlockOf<"group">, names: readonly string[]): string | undefined {
    const name = (["toc", "footnotes"] as const).find((one) => names.includes(one) && !this.#placed.has(one));
    if (!name || (tag !== "ul" && tag !== "ol")) return undefined;
    this.#placed.set(name, { tag, attributes });
    return PLACES[name];
  }

  #group({ tag, attributes, children }: BlockOf<"group">, indent: string): string {
    const inner = this.#all(children, `${indent}  `);
    const [first] = children;
    const isTight = first
      ? first.kind === "text"
        ? first.isBare
        : first.kind === "verbatim" && !first.html.endsWith("\n")
      : true;
    const body = isTight ? inner + (inner.endsWith("\n") ? indent : "") : `\n${inner}${indent}`;
    return `${indent}<${tag}${attributesToHtml(attributes)}>${body}</${tag}>\n`;
  }

  #element({ tag, attributes, children, model, isEmpty }: BlockOf<"element">, indent: string): string {
    const opening = `<${tag}${attributesToHtml(attributes)}`;
    if (isEmpty) return `${opening} />`;
    const inner = this.#all(children, `${indent}  `, model === "raw");
    return `${opening}>${inner && model === "block" ? `\n${inner.replace(/\n$/, "")}\n${indent}` : inner}</${tag}>`;
  }
}
