// Turns the stored HTML of a tooltip's docs into elements. `innerHTML` would fail on a page that requires Trusted Types.

/** What Markdown can produce. Any other tag, such as a wrapper that a layout has inserted, is ignored. */
const INLINE = /^(?:a|b|i|s|em|strong|code|br)$/;
const BLOCK = /^(?:p|pre|hr|ul|ol|li|blockquote|table|thead|tbody|tr|th|td)$/;
/** Compressing layouts remove the end tags of these from older posts, so each goes straight into its container. */
const CONTAINERS: Readonly<Record<string, string>> = {
  li: "ul,ol",
  td: "tr",
  th: "tr",
  tr: "thead,tbody",
  tbody: "table",
};
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"' };

const decode = (html: string): string =>
  html.replace(/&(?:#(\d{1,6})|(amp|lt|gt|quot));/g, (_, code, name) => ENTITIES[name] ?? String.fromCodePoint(code));

/** `holder` must be a `div` that is not in the page yet. */
export function appendDocs(holder: Element, html: string): void {
  let parent = holder;
  for (const [text, slash, tag, attributes = ""] of html.matchAll(/<(\/?)(\w+)([^>]*)>|[^<]+/g)) {
    if (!tag) parent.append(decode(text));
    else if (!INLINE.test(tag) && !BLOCK.test(tag)) continue;
    else if (slash) parent = parent.closest(tag)?.parentElement ?? parent;
    else {
      // Stored docs omit `</p>`, so the next block ends a paragraph.
      if (BLOCK.test(tag)) parent = parent.closest("p")?.parentElement ?? parent;
      const container = CONTAINERS[tag];
      if (container) parent = parent.closest(container) ?? parent;
      const child = parent.appendChild(document.createElement(tag));
      const [, name, value = ""] = /(href(?=="https?:)|start)="([^"]*)"/i.exec(attributes) ?? [];
      if (name) child.setAttribute(name, decode(value));
      if (tag !== "br" && tag !== "hr") parent = child;
    }
  }
}
