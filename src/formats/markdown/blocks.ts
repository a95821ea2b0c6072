// Converts HTML's block elements to GitHub's Markdown.
import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import { type Element, elementsIn, hasClass, isElement, type Node, textIn } from "../page/html-tree.ts";
import { fence, listingMarkdown } from "./code.ts";
import type { MarkdownContext } from "./context.ts";
import { inlineMarkdown } from "./inline.ts";
import { displayMarkdown } from "./math.ts";

const BLOCK =
  /^(?:p|div|section|article|header|footer|main|nav|aside|figure|figcaption|address|center|form|details|summary|dl|dt|dd|h[1-6]|ul|ol|li|blockquote|hr|pre|table)$/;
/** What would start a heading, a quote, a list or a rule at the start of a paragraph. */
const BLOCK_MARKER = /^(?:(\d+)([.)])(?=\s|$)|([#>+=-]))/;

export function blocksMarkdown(nodes: readonly Node[], context: MarkdownContext): string[] {
  const isBlock = (node: Element): boolean => {
    const item = context.lookUp(node);
    return item ? item.kind === "listing" || item.isDisplay : BLOCK.test(node.name);
  };
  const blocks: string[] = [];
  let line: Node[] = [];
  const endParagraph = (): void => {
    const text = inlineMarkdown(line, context).trim();
    blocks.push(text.replace(BLOCK_MARKER, (_, digits = "", dot = "", sign = "") => `${digits}\\${dot}${sign}`));
    line = [];
  };
  for (const node of nodes) {
    if (isElement(node) && node.name !== "svg" && elementsIn([node]).some(isBlock)) {
      endParagraph();
      blocks.push(...block(node, context));
    } else line.push(node);
  }
  endParagraph();
  return blocks.filter(Boolean);
}

const prefixed = (text: string, first: string, rest: string): string =>
  text
    .split("\n")
    .map((row, index) => (row ? (index === 0 ? first : rest) + row : (index === 0 ? first : rest).trimEnd()))
    .join("\n");

function block(node: Element, context: MarkdownContext): string[] {
  const { name, attribs, children } = node;
  const item = context.lookUp(node);
  if (item) return [item.kind === "listing" ? listingMarkdown(item) : displayMarkdown(item)];
  if (hasClass(node, "footnotes-sep")) return [];
  if (hasClass(node, "tsb-alert-title")) return context.host.jupyter ? [`**${textIn(node)}**`] : [];
  if (hasClass(node, "footnotes-list")) return footnotes(node, context);
  if (/^h\d$/.test(name)) return [heading(node, context)];
  switch (name) {
    case "hr":
      return ["***"];
    case "pre": {
      const language = /\blanguage-(\S+)/.exec(children.find(isElement)?.attribs.class ?? "")?.[1];
      return [fence(textIn(node).replace(/^\n|\n$/g, ""), language ?? "text")];
    }
    case "ul":
    case "ol":
      return [list(node, context)];
    case "table":
      return table(node, context);
    case "blockquote":
    case "dd": {
      const kind = context.host.jupyter ? undefined : attribs["data-kind"];
      const alert = kind ? `[!${kind.toUpperCase()}]\n` : "";
      return [prefixed(alert + context.blocks(children).join("\n\n"), "> ", "> ")];
    }
    case "dt":
      return [`**${inlineMarkdown(children, context).trim()}**`];
    case "summary":
      return [`<summary>${escapeText(textIn(node).trim())}</summary>`];
    case "details":
      return ["open" in attribs ? "<details open>" : "<details>", ...context.blocks(children), "</details>"];
    default:
      return context.blocks(children);
  }
}

function heading(node: Element, context: MarkdownContext): string {
  const { id = "" } = node.attribs;
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}]/gu, "");
  // GitHub makes the same id from the words, unless the author chose another.
  const anchor = id && letters(id) !== letters(textIn(node)) ? `<a id="${escapeAttribute(id)}"></a>` : "";
  const title = inlineMarkdown(node.children, context)
    .trim()
    .replace(/ (#+)$/, " \\$1");
  return `${"#".repeat(Number(node.name[1]))} ${anchor}${title}`;
}

function list({ name, attribs, children, prev }: Element, context: MarkdownContext): string {
  const items = children.filter(isElement);
  const start = Number.parseInt(attribs.start ?? "1", 10) || 0;
  const isLoose = items.some((item) => item.children.some((child) => isElement(child) && child.name === "p"));
  const rows = items.map((item, index) => {
    const marker = name === "ol" ? `${start + index}. ` : "- ";
    const blocks = context.blocks(item.name === "li" ? item.children : [item]);
    const isTight = !isLoose && blocks.slice(1).every((each) => /^(?:- |1\. |```)/.test(each));
    return prefixed(blocks.join(isTight ? "\n" : "\n\n"), marker, " ".repeat(marker.length));
  });
  // Two lists in a row would merge.
  const before = prev && !isElement(prev) && !textIn(prev).trim() ? prev.prev : prev;
  return (
    (before && isElement(before) && before.name === name ? "<!-- -->\n\n" : "") + rows.join(isLoose ? "\n\n" : "\n")
  );
}

function footnotes({ children }: Element, context: MarkdownContext): string[] {
  const { jupyter } = context.host;
  const notes = children.filter(isElement).map((item) => context.blocks(item.children).join("\n\n"));
  if (!jupyter) return notes.map((note, index) => prefixed(note, `[^${index + 1}]: `, "    "));
  for (const [index, note] of notes.entries()) jupyter.defineFootnote(index + 1, note);
  return [];
}

function table(node: Element, context: MarkdownContext): string[] {
  const childrenOf = (parent: Element, names: RegExp): Element[] =>
    parent.children.filter(isElement).filter(({ name }) => names.test(name));
  const rows = [node, ...childrenOf(node, /^t(?:head|body|foot)$/)]
    .flatMap((group) => childrenOf(group, /^tr$/))
    .map((row) => childrenOf(row, /^t[dh]$/));
  const [first = []] = rows;
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const line = (cell: (column: number) => string): string =>
    `| ${Array.from({ length: width }, (_, column) => cell(column)).join(" | ")} |`;
  const lines = rows.map((row) =>
    line((column) =>
      inlineMarkdown(row[column]?.children ?? [], context)
        .trim()
        .replaceAll("|", "\\|"),
    ),
  );
  // GitHub needs a header, even an empty one.
  const head = first.every(({ name }) => name === "th") ? lines.shift() : line(() => "");
  const caption = context.blocks(childrenOf(node, /^caption$/).flatMap(({ children }) => children));
  return width === 0 ? caption : [...caption, [head, line((column) => divider(first[column])), ...lines].join("\n")];
}

function divider(cell: Element | undefined): string {
  const written = `${cell?.attribs.style} ${cell?.attribs.align}`;
  if ((cell && hasClass(cell, "tsb-number")) || /\bright\b/.test(written)) return "--:";
  return /\bcenter\b/.test(written) ? ":-:" : "---";
}
