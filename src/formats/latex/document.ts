// A post as a LaTeX document that pdflatex compiles in one run.
import { type Element, elementsIn, isElement, type Node, parseHtml, textIn } from "../page/html-tree.ts";
import type { PlaceholderLookup } from "../page/placeholders.ts";
import { dateText, type TitleBlock } from "../page/title-block.ts";
import type { LatexContext, LatexHost, Nesting } from "./context.ts";
import { BLOCK_RULES } from "./elements/blocks.ts";
import { EMBEDDED_RULES } from "./elements/embedded.ts";
import { Footnotes } from "./elements/footnotes.ts";
import { INLINE_RULES } from "./elements/inline.ts";
import { listingLatex, outputLatex } from "./listing.ts";
import { formulaLatex, mathPreamble } from "./math/formulas.ts";
import { PREAMBLE } from "./preamble.ts";
import { TextEscaper } from "./text.ts";

/** TeX's line buffer is limited, so long lines are broken at a space. TeX reads the break as a space. */
const LONG_LINE = /(.{500}[^ \n]*) +(?=\S)/g;

/** `html` is rendered from the result of `withPlaceholders`, with its Liquid evaluated. */
export function latexDocument(title: TitleBlock, html: string, lookUp: PlaceholderLookup, host: LatexHost): string {
  const document = parseHtml(html);
  const shared = { host, html, text: new TextEscaper(), footnotes: new Footnotes(document) };

  const contextAt = (place: Nesting): LatexContext => ({
    ...place,
    ...shared,
    render: (nodes, changes) => render(nodes, contextAt({ ...place, ...changes })),
  });

  function render(nodes: readonly Node[], context: LatexContext): string {
    const isOpen = !context.isInline && !context.inFootnote;
    const latexOf = (node: Node): string => (isElement(node) ? element(node, context) : textLatex(node, context));
    return nodes.map((node) => latexOf(node) + (isOpen ? shared.footnotes.takeWaiting() : "")).join("");
  }

  const isBlock = (node: Element): boolean => BLOCK_RULES.has(node.name) || lookUp(node)?.kind === "listing";

  function element(node: Element, context: LatexContext): string {
    const item = lookUp(node);
    if (item) return item.kind === "listing" ? listingLatex(item, context) : formulaLatex(item, context);
    if (context.footnotes.isListOrBacklink(node)) return "";
    const block = BLOCK_RULES.get(node.name);
    if (block && !context.isInline) return block(node, context);
    if (node.name === "pre") return outputLatex(textIn(node), "code", context);
    if (block || /^t[rdh]$/.test(node.name)) return ` ${render(node.children, context)} `;
    // A tag that was left open may hold the rest of the post, which must keep its paragraphs.
    const holdsBlocks = !context.isInline && elementsIn(node.children).some(isBlock);
    const inline = EMBEDDED_RULES.get(node.name) ?? (holdsBlocks ? undefined : INLINE_RULES.get(node.name));
    return context.footnotes.mark(node, context) ?? inline?.(node, context) ?? render(node.children, context);
  }

  const head = titleLatex(title, shared.text);
  const body = render(document, contextAt({ isInline: false, depth: 0 }));
  const { loss } = shared.text;
  if (loss) host.warn(loss);
  if (title.isRightToLeft)
    host.warn({
      message: "pdflatex sets text from left to right, whatever `dir` says.",
      remedy: "Export to HTML and print that.",
    });
  const tidy = `${head}\n\n\\begin{document}\n\\maketitle\n\n${body}\n\n`
    .replace(/\n\s*\n/g, "\n\n")
    // A formula that opens a paragraph would have an empty line above it.
    .replace(/(?<=[\p{L}.:,])\n\n(?=\\tsbdisplay|\\tsbtagged|\\begin\{(?:align|gather)\*)/gu, "\n");
  return `${PREAMBLE}${mathPreamble(body)}\n\n${tidy.replace(LONG_LINE, "$1\n")}\\end{document}\n`;
}

function textLatex(node: Node, { text, isInline, isCode, isStruck }: LatexContext): string {
  const words = textIn(node).replace(/[ \t\r\n\f]+/g, (space) => (!isInline && space.includes("\n") ? "\n" : " "));
  const escaped = (part: string): string => (isCode ? text.inlineCode(part) : text.prose(part));
  if (!isStruck) return escaped(words);
  // The stroke is a box, so each word has its own, and lines can break between them.
  return (words.match(/ *[^ ]{1,24}| +/gu) ?? []).map((word) => `\\tsbbreak\\tsbstrike{${escaped(word)}}`).join("");
}

function titleLatex(block: TitleBlock, text: TextEscaper): string {
  const [title, subtitle, author, date] = [block.title, block.subtitle, block.author, dateText(block)].map((words) =>
    text.prose(words.replace(/\s+/g, " ")),
  );
  return [
    `\\title{\\bfseries ${title}${subtitle && `\\\\[.4em]\\mdseries\\large ${subtitle}`}}`,
    `\\author{${author}}`,
    // LaTeX keeps a line for the author even when there is none.
    `\\date{${author ? "" : "\\vspace{-2.5em}"}${date}}`,
    `\\hypersetup{pdftitle={${title}},pdfauthor={${author}}}`,
  ].join("\n");
}
