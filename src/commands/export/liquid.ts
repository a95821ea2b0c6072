// Evaluates a post's Liquid as its site would. Liquid that cannot be evaluated is shown as typed.

import { lookup } from "mrmime";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { escapeRegExp } from "../../base/text/escape.ts";
import { atOrigin, type MappedText } from "../../base/text/mapped-text.ts";
import { lineAt, linesOf, type Span, textOf } from "../../base/text/spans.ts";
import { liquidAsText } from "../../document/prose/liquid.ts";
import { HtmlBody } from "../../formats/html/body.ts";
import { jekyllSafe } from "../../formats/html/jekyll-safe.ts";
import type { Article } from "../../formats/types.ts";
import { hasLiquid } from "../../jekyll/liquid/scan.ts";
import { baseurlOf, type ExportedPost } from "./exported-post.ts";

/** Matches `{{ site.x }}` and `{{ page.x }}`, except for the values that GitHub Pages fills in, which may be empty. */
const PLAIN_VALUE = /^\{\{\s*((?:site|page)\.(?!(?:baseurl|url|github)\b)[\w.-]+)\s*\}\}$/;
const SITE_LINK = /^\{%\s*(?:post_url|link)\s/;
const TAG_OR_OUTPUT = /^(?:\{%[^\n]*?%\}|\{\{[^}\n]*\}\}?|\{[{%])/;
/** The site leaves these out with a warning. An export shows them, so it gives its own reason. */
const LEFT_OUT: ReadonlyMap<string, string> = new Map([
  ["tag-left-out", "This tag is unknown to tsblog."],
  ["include-left-out", "The file that this includes is not in the site."],
]);

export async function resolvedHtml(
  subject: ExportedPost,
  draw: (body: HtmlBody, article: Article) => string,
): Promise<string> {
  const { article, losses } = subject;
  const { nonce, snippets } = article.post.liquid;
  const usesLiquid =
    snippets.length > 0 ||
    [...article.figures.values()].flat().some((one) => one.kind === "raw" && hasLiquid(one.text));
  const values: MappedText[] = [];
  const written: MappedText[] = [];
  const body = new HtmlBody(article, {
    protect: usesLiquid ? jekyllSafe : (html) => html,
    liquid(snippet) {
      const { text } = snippet;
      written.push(snippet);
      if (SITE_LINK.test(text)) return `${nonce}base${text}`;
      const name = PLAIN_VALUE.exec(text)?.[1];
      return name
        ? `{% if ${name} == nil %}${nonce}unset${values.push(snippet) - 1}x{% else %}${text}{% endif %}`
        : text;
    },
    raw(text, source) {
      if (source) written.push(source);
      return text;
    },
    fileUrl: ({ name, bytes }) =>
      `data:${lookup(name) ?? "application/octet-stream"};base64,${Buffer.from(bytes).toString("base64")}`,
  });
  const template = draw(body, article);
  if (!usesLiquid) return template;
  const html = withBaseurl(await withFaultsAsText(template, written, subject), `${nonce}base`, baseurlOf(subject));
  return html.replace(new RegExp(`${nonce}unset(\\d+)x`, "g"), (_, index) => {
    const snippet = values[index] as MappedText;
    const { text } = snippet;
    const remedy = "Give it a value in the front matter or in _config.yml.";
    losses.warn({
      message: `\`${text}\` has no value here, so it is shown as typed.`,
      remedy,
      at: atOrigin(snippet, { start: 0, end: text.length }),
    });
    return liquidAsText(text);
  });
}

/** On GitHub Pages `post_url` and `link` leave `baseurl` out, and authors may or may not have put it before them. */
function withBaseurl(html: string, mark: string, baseurl: string): string {
  return html
    .replaceAll(`${baseurl}${mark}/`, `${mark}/`)
    .replaceAll(`${mark}/`, () => `${baseurl}/`)
    .replaceAll(mark, "");
}

/** Liquid stops at its first fault, so each fault is turned into text and the template is rendered again. */
async function withFaultsAsText(
  template: string,
  written: readonly MappedText[],
  subject: ExportedPost,
): Promise<string> {
  const { render, file } = (await import("./site-page.ts")).sitePage(subject);
  const places = new Map<string, Span[]>();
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
    // The template has the same Liquid in the same order, less what has already become text.
    const earlier = current.slice(0, start).split(found.liquid).length - 1;
    const [at] = getOrCreate(places, found.liquid, () => placesOf(found.liquid, written)).splice(earlier, 1);
    current = current.slice(0, start) + liquidAsText(found.liquid) + current.slice(start + found.liquid.length);
    const reason = LEFT_OUT.get(fault.code) ?? fault.message;
    const remedy = "Mend or remove it. If it needs the blog around it, name the blog with --root.";
    subject.losses.warn({ message: `${reason} This Liquid is shown as typed.`, remedy, at });
  }
}

function placesOf(liquid: string, written: readonly MappedText[]): Span[] {
  const pattern = new RegExp(escapeRegExp(liquid), "g");
  return written.flatMap((snippet) =>
    [...snippet.text.matchAll(pattern)].map(({ index }) =>
      atOrigin(snippet, { start: index, end: index + liquid.length }),
    ),
  );
}

const isLoss = ({ severity, code }: Diagnostic): boolean => severity === "error" || LEFT_OUT.has(code);

/** Moves a diagnostic to the source file. Its line is dropped, since it refers to a template in memory. */
const inSource = ({ severity, code, message, remedy }: Diagnostic, { file }: ExportedPost): Diagnostic => ({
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
