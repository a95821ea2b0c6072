// What must be the same in two builds of one site: the files, and each page's title, links and visible text.
import { parseHTML } from "linkedom";

const squeeze = (text) => text.replace(/[ \t-\r]+/g, " ").trim();

export function factsOf(html) {
  const { document } = parseHTML(
    `<!DOCTYPE html><html><body>${html.replace(/<\/?(?:html|body|!doctype)\b[^>]*>/gi, "")}</body></html>`,
  );
  const all = (selector) => [...document.querySelectorAll(selector)];
  const title = squeeze(document.querySelector("title")?.textContent ?? "");
  const links = all("a[href], link[href], [src]").map((node) => node.getAttribute("href") ?? node.getAttribute("src"));
  for (const node of all("script, style, title")) node.remove();
  return { title, links, text: squeeze(document.body.textContent) };
}
