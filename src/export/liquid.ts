// A post's HTML with its Liquid worked out as the site would, and shown as typed where the site cannot.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { hasLiquid } from "../jekyll/liquid/scan.ts";
import { HtmlBody } from "../render/html/body.ts";
import { jekyllSafe } from "../render/html/jekyll-safe.ts";
import type { Article } from "../render/types.ts";
import { escapeAttribute } from "../text/escape.ts";
import { lineAt, linesOf, textOf } from "../text/spans.ts";
import { baseurlOf, type Subject } from "./subject.ts";

/** GitHub Pages fills in the values that this leaves out, and without them a URL starts at the site's root. */
const PLAIN_VALUE = /^\{\{\s*((?:site|page)\.(?!(?:baseurl|url|github)\b)[\w.-]+)\s*\}\}$/;
const SITE_LINK = /^\{%\s*(?:post_url|link)\s/;
const TAG_OR_OUTPUT = /^(?:\{%[^\n]*?%\}|\{\{[^}\n]*\}\}?|\{[{%])/;

const asText = (liquid: string): string => escapeAttribute(liquid).replaceAll("{", "&#123;").replaceAll("'", "&#39;");

export async function resolvedHtml(
  subject: Subject,
  draw: (body: HtmlBody, article: Article) => string,
): Promise<string> {
  const { article, losses } = subject;
  const { nonce, pieces } = article.post.liquid;
  const usesLiquid =
    pieces.length > 0 || [...article.figures.values()].flat().some((one) => one.kind === "raw" && hasLiquid(one.text));
  const values: string[] = [];
  const body = new HtmlBody(article, {
    protect: usesLiquid ? jekyllSafe : (html) => html,
    liquid(text) {
      if (SITE_LINK.test(text)) return `${nonce}base${text}`;
      const name = PLAIN_VALUE.exec(text)?.[1];
      return name ? `{% if ${name} == nil %}${nonce}unset${values.push(text) - 1}x{% else %}${text}{% endif %}` : text;
    },
    raw: (text) => text,
    imageSource: ({ extension, base64 }) =>
      escapeAttribute(`data:image/${extension === "jpg" ? "jpeg" : extension};base64,${base64}`),
  });
  const template = draw(body, article);
  if (!usesLiquid) return template;
  const html = withBaseurl(await withFaultsAsText(template, subject), `${nonce}base`, baseurlOf(subject));
  return html.replace(new RegExp(`${nonce}unset(\\d+)x`, "g"), (_, index) => {
    const text = values[index] ?? "";
    const remedy = "Give it a value in the front matter or in _config.yml.";
    losses.warn({ message: `\`${text}\` has no value here, so it is shown as typed.`, remedy, clues: [text] });
    return asText(text);
  });
}

/** On GitHub Pages `post_url` and `link` leave `baseurl` out, and authors may or may not have put it before them. */
function withBaseurl(html: string, mark: string, baseurl: string): string {
  return html
    .replaceAll(`${baseurl}${mark}/`, `${mark}/`)
    .replaceAll(`${mark}/`, () => `${baseurl}/`)
    .replaceAll(mark, "");
}

/** Liquid stops at a fault, so it runs again each time that one has been turned into text. */
async function withFaultsAsText(template: string, subject: Subject): Promise<string> {
  const { render, file } = (await import("./site-page.ts")).sitePage(subject);
  for (let current = template; ; ) {
    const { text, html, diagnostics } = await render(current);
    const fault = diagnostics.find((one) => one.file === file && isLoss(one) && liquidAt(text, one));
    const found = fault && liquidAt(text, fault);
    if (!found) {
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      subject.losses.add(errors.map((error) => (error.file === file ? inSource(error, subject) : error)));
      return html ?? "";
    }
    const start = found.start - (text.length - current.length);
    current = current.slice(0, start) + asText(found.liquid) + current.slice(start + found.liquid.length);
    const reason = fault.message.replace(", so it is left out", "");
    const remedy = "Mend or remove it. If it needs the blog around it, name the blog with --root.";
    subject.losses.warn({ message: `${reason} This Liquid is shown as typed.`, remedy, clues: [found.liquid] });
  }
}

const isLoss = ({ severity, code }: Diagnostic): boolean =>
  severity === "error" || code === "tag-left-out" || code === "include-left-out";

/** Its line is that of a file which exists only in memory. */
const inSource = ({ severity, code, message, remedy }: Diagnostic, { file }: Subject): Diagnostic => ({
  severity,
  code,
  file,
  message,
  remedy,
});

function liquidAt(text: string, { line = 1, column = 1 }: Diagnostic): { start: number; liquid: string } | undefined {
  const start = (linesOf(text)[line - 1]?.start ?? 0) + column - 1;
  const liquid = TAG_OR_OUTPUT.exec(textOf(text, { start, end: lineAt(text, start).end }))?.[0];
  return liquid ? { start, liquid } : undefined;
}
