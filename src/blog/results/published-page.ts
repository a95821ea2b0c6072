// Reads back what a generated post shows of its code. Every stored format has this markup.

import { extname } from "node:path";
import { DomUtils, parseDocument } from "htmlparser2";
import type { Edit, Span } from "../../base/text/spans.ts";
import { applyEdits } from "../../base/text/spans.ts";
import type { MemoResult } from "../../engine/memo/assets.ts";
import type { AnnotatedName, Tooltip } from "../../engine/model/annotations.ts";
import { withoutTrailer } from "../freshness/trailer.ts";

type Element = ReturnType<typeof DomUtils.findAll>[number];
type Node = Element["children"][number];

export type ShownFigure = (
  | { readonly kind: "listing"; readonly lines: readonly ShownLine[] }
  | { readonly kind: "result"; readonly result: NonNullable<MemoResult> }
  | { readonly kind: "demo"; readonly file: string }
) & {
  readonly editKey?: string;
  /** The name of the editor's data. */
  readonly editData?: string;
};

/** Spans count in `text`. */
export interface ShownLine {
  text: string;
  value?: string;
  readonly names: AnnotatedName[];
  readonly wrong: Span[];
  readonly notes: ShownNote[];
}

export interface ShownNote {
  readonly kind: string;
  readonly text: string;
  /** For completions, each that is listed, and then "and 3 more". */
  readonly choices: readonly string[];
  readonly prefix: string;
}

export interface PublishedPage {
  readonly figures: readonly ShownFigure[];
  /** Those of `{ts}` in the prose. */
  readonly values: readonly string[];
  /** All of the page but its trailer, its tooltips and its results, with the code as plain text. */
  readonly rest: string;
}

const hasClass = ({ attribs }: Element, name: string): boolean => attribs.class?.split(" ").includes(name) ?? false;
const elementsIn = (element: Element, test: (each: Element) => boolean): Element[] =>
  DomUtils.findAll(test, element.children);
const { textContent, isTag } = DomUtils;
/** Of a URL that Liquid will work out. */
const fileNameIn = (url = ""): string | undefined => /([\w.-]+)' \| relative_url/.exec(url)?.[1];

export function readPublishedPage(page: string): PublishedPage {
  const html = withoutTrailer(page);
  const figures: ShownFigure[] = [];
  const values: string[] = [];
  const cuts: Edit[] = [];
  let tooltips: Tooltip[] = [];
  const visit = (node: Node): void => {
    if (!isTag(node)) return;
    const figure = figureOf(node, html, tooltips);
    if (hasClass(node, "tsb-tips")) tooltips = tooltipsIn(textContent(node));
    else if (hasClass(node, "tsb-value")) values.push(textContent(node));
    else if (!figure && !hasClass(node, "tsb-inline")) {
      node.children.forEach(visit);
      return;
    }
    const { "data-edit": block, "data-result": result, "data-post": data } = node.attribs;
    if (figure) figures.push({ ...figure, editKey: block ?? result, editData: fileNameIn(data) });
    const text =
      figure?.kind === "listing"
        ? figure.lines.map((line) => line.text).join("\n")
        : hasClass(node, "tsb-inline")
          ? textContent(node)
          : "";
    cuts.push({ start: node.startIndex ?? 0, end: (node.endIndex ?? 0) + 1, text });
  };
  parseDocument(html, { withStartIndices: true, withEndIndices: true }).children.forEach(visit);
  return { figures, values, rest: applyEdits(html, cuts).replace(/\s+/g, " ") };
}

function tooltipsIn(json: string): Tooltip[] {
  const [, entries]: [number, (string | [string, string | number, string?])[]] = JSON.parse(json);
  return entries.map((entry) => {
    const [signature, own = "", expanded] = typeof entry === "string" ? [entry] : entry;
    return { signature, docs: String(typeof own === "number" ? entries[own]?.[1] : own), expanded, isRendered: true };
  });
}

function figureOf(element: Element, html: string, tooltips: readonly Tooltip[]): ShownFigure | undefined {
  const { attribs, children } = element;
  if (hasClass(element, "tsb-block") && "data-from" in attribs)
    return { kind: "listing", lines: linesIn(element, tooltips) };
  if (hasClass(element, "tsb-demo")) return { kind: "demo", file: fileNameIn(attribs["data-src"]) ?? "" };
  if (hasClass(element, "tsb-output"))
    return {
      kind: "result",
      result: { kind: hasClass(element, "tsb-thrown") ? "error" : "text", text: textContent(element) },
    };
  if (!hasClass(element, "tsb-figure")) return undefined;
  const [first] = children;
  const name = first && isTag(first) && first.name === "img" ? fileNameIn(first.attribs.src) : undefined;
  if (name && first && isTag(first))
    return {
      kind: "result",
      result: { kind: "image", name, extension: extname(name).slice(1), alt: first.attribs.alt ?? "" },
    };
  const inner = html.slice(
    html.indexOf(">", element.startIndex ?? 0) + 1,
    (element.endIndex ?? 0) + 1 - "</div>".length,
  );
  return { kind: "result", result: { kind: "html", text: inner.replace(/\{\{ "(\{?)" \}\}/g, "$1") } };
}

function linesIn(block: Element, tooltips: readonly Tooltip[]): ShownLine[] {
  const lines: ShownLine[] = [];
  let next = Number(block.attribs["data-from"]);
  const read = (node: Node, line: ShownLine): void => {
    if (!isTag(node)) line.text += textContent(node);
    else if (node.name === "samp") line.value = textContent(node).slice(1);
    else {
      const start = line.text.length;
      const number = "data-t" in node.attribs ? Number(node.attribs["data-t"] || next++) : -1;
      for (const child of node.children) read(child, line);
      const [span, tooltip] = [{ start, end: line.text.length }, tooltips[number]];
      if (tooltip)
        line.names.push({
          ...span,
          tooltip,
          symbol: node.attribs["data-s"] ?? String(number),
          isDeclaration: "data-d" in node.attribs,
        });
      if (!hasClass(node, "tsb-wrong")) return;
      const touching = line.wrong.at(-1)?.end === start ? line.wrong.pop() : undefined;
      line.wrong.push({ ...span, start: touching?.start ?? start });
    }
  };
  for (const part of elementsIn(block, ({ name }) => name === "pre")[0]?.children.filter(isTag) ?? []) {
    if (part.name !== "code") lines.at(-1)?.notes.push(noteOf(part));
    for (const node of part.name === "code" ? part.children.filter(isTag) : []) {
      lines.push({ text: "", names: [], wrong: [], notes: [] });
      read(node, lines.at(-1) as ShownLine);
    }
  }
  return lines;
}

function noteOf(note: Element): ShownNote {
  return {
    kind: note.attribs["data-kind"] ?? "",
    text: textContent(note.children.slice(1)).replace(/\n$/, ""),
    choices: elementsIn(note, (each) => hasClass(each, "tsb-choice")).map((choice) => textContent(choice)),
    prefix: textContent(elementsIn(note, ({ name }) => name === "b").slice(0, 1)),
  };
}
