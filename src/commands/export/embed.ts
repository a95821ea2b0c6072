// Makes HTML self-contained: each resource becomes a data URL, or is replaced by a substitute.

import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import { applyEdits, type Edit, type Span } from "../../base/text/spans.ts";
import { type Element, elementsIn, parseHtml, spanOf } from "../../formats/page/html-tree.ts";
import { originOfElement, withoutOrigins } from "../../formats/page/origins.ts";
import type { Resources } from "./resources.ts";

const START_TAG = /<(?:"[^"]*"|'[^']*'|[^>])*>/y;
const CSS_URL = /@import\s*["']([^"']*)["']|url\(\s*(?:"([^"]*)"|'([^']*)'|([^\s)]*))\s*\)/gi;
const FRAMES = new Set(["iframe", "embed", "object"]);
const PLAYERS = new Set(["img", "video", "audio", "source", "track", "script", "input"]);

export function embedResources(html: string, resources: Resources): string {
  const dataUrl = (url: string, at?: Span): string | undefined => {
    if (/^(?:data:|#)/i.test(url)) return url;
    const found = resources.read(url, at);
    return found && `data:${found.type};base64,${found.bytes.toString("base64")}`;
  };
  const inCss = (css: string, at?: Span): string =>
    css.replace(CSS_URL, (whole, imported?: string, double?: string, single?: string, bare?: string) => {
      const url = imported ?? double ?? single ?? bare ?? "";
      const embedded = dataUrl(url, at) ?? "data:,";
      return embedded === url ? whole : `${imported === undefined ? "" : "@import "}url("${embedded}")`;
    });

  function editOf(element: Element): Edit | Edit[] {
    const { name, attribs, parent } = element;
    const whole = spanOf(element);
    const at = originOfElement(element);
    // Of a `picture`, only the `img` is kept.
    if (name === "source" && parent && "name" in parent && parent.name === "picture") return { ...whole, text: "" };
    if (name === "style") return { ...whole, text: inCss(html.slice(whole.start, whole.end), at) };
    const { srcset, ...changed } = attribs;
    if (name === "img") changed.src ??= srcset?.trim().split(/[\s,]/)[0] ?? "";
    for (const key of loadingAttributes(element)) {
      const url = changed[key];
      if (url === undefined) continue;
      const embedded = FRAMES.has(name)
        ? resources.lose(url, "is another page", "Link to it instead.", at)
        : dataUrl(url, at);
      if (embedded) changed[key] = embedded;
      else if (key === "poster") delete changed.poster;
      else
        return { ...(name === "source" && isPlayer(parent) ? spanOf(parent) : whole), text: substitute(element, url) };
    }
    if (changed.style) changed.style = inCss(changed.style, at);
    if (name === "a" && changed.href) {
      const target = resources.link(changed.href, at);
      if (target) changed.href = target;
      else {
        changed["data-lost"] = changed.href;
        delete changed.href;
      }
    }
    if (JSON.stringify(changed) === JSON.stringify(attribs)) return [];
    START_TAG.lastIndex = whole.start;
    const tag = START_TAG.exec(html)?.[0] ?? "";
    const written = Object.entries(changed).map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
    const text = `<${name}${written.join("")}${tag.endsWith("/>") ? " /" : ""}>`;
    return { start: whole.start, end: whole.start + tag.length, text };
  }
  return withoutOrigins(applyEdits(html, elementsIn(parseHtml(html)).flatMap(editOf)));
}

const isPlayer = (node: Element["parent"]): node is Element =>
  node !== null && "name" in node && PLAYERS.has(node.name);

function loadingAttributes({ name, attribs }: Element): string[] {
  if (name === "link") return /\bstylesheet\b/i.test(attribs.rel ?? "") ? ["href"] : [];
  if (name === "image" || name === "use") return ["href", "xlink:href"];
  if (FRAMES.has(name)) return /^(?:data|about):/i.test(attribs.src ?? attribs.data ?? "") ? [] : ["src", "data"];
  return PLAYERS.has(name) ? ["src", "poster"] : [];
}

function substitute({ name, attribs }: Element, url: string): string {
  // A `span` would end the drawing that these are part of.
  if (name === "image" || name === "use") return "";
  const kind =
    name === "img" ? "Image" : name === "link" ? "Stylesheet" : name === "script" ? "Script" : "Embedded content";
  const label = attribs.alt || attribs.title;
  return `<span class="tsb-substitute">${kind} left out: ${escapeText(label ? `${label} (${url})` : url)}</span>`;
}
