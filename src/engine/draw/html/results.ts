// The results of a run as HTML.

import { digest } from "../../../base/text/digest.ts";
import { escapeAttribute, escapeText } from "../../../base/text/escape.ts";
import type { Attachment } from "../../model/figures.ts";
import type { Result, TestResult } from "../../model/results.ts";

type Image = Extract<Result, { kind: "image" }>;

/** An image's `src` is left as this, since where it is kept depends on the format. */
export const IMAGE_SOURCE = "tsb-image-source";

/** Named after its content, so that a browser never shows a cached older one. */
export function imageFile({ base64, extension }: Image): Attachment {
  const bytes = Buffer.from(base64, "base64");
  return { name: `${digest(bytes)}.${extension}`, bytes };
}

export function resultHtml(result: Result, renderMarkdown: (markdown: string) => string): string {
  switch (result.kind) {
    case "text":
    case "error":
      return `<div class="tsb-output${result.kind === "error" ? " tsb-thrown" : ""}"><pre><samp>${escapeText(result.text)}</samp></pre></div>`;
    case "html":
      return `<div class="tsb-figure">${result.text.replace(/^\s*(?:<\?xml[^>]*>\s*)?(?:<!DOCTYPE[^>]*>)?/i, "").trim()}</div>`;
    case "markdown":
      return `<div class="tsb-figure">${renderMarkdown(result.text)}</div>`;
    case "image":
      return `<div class="tsb-figure"><img src="${IMAGE_SOURCE}" alt="${escapeAttribute(result.alt || "An image made by the code above")}" /></div>`;
    case "tests":
      return `<div class="tsb-figure tsb-tests">${testList(result.tests)}</div>`;
    case "table": {
      const cell = (tag: string, text: string, column: number): string =>
        `<${tag}${result.columns[column]?.isNumeric ? ' class="tsb-number"' : ""}>${escapeText(text)}</${tag}>`;
      const head = result.columns.map(({ name }, column) => cell("th", name, column)).join("");
      const body = result.rows
        .map((row) => `<tr>${row.map((text, column) => cell("td", text, column)).join("")}</tr>\n`)
        .join("");
      return `<div class="tsb-figure"><table><thead><tr>${head}</tr></thead>\n<tbody>${body}</tbody></table></div>`;
    }
  }
}

/** The signs are text, so that a feed has them too. */
const TEST_SIGNS: Readonly<Record<TestResult["status"], readonly [sign: string, remark: string]>> = {
  passed: ["✓", ""],
  failed: ["✗", " (fails)"],
  skipped: ["–", " (skipped)"],
  todo: ["–", " (to do)"],
};

function testList(tests: readonly TestResult[]): string {
  const starts = tests.flatMap(({ depth }, index) => (depth === tests[0]?.depth ? index : []));
  const items = starts.map((start, at) => {
    const [{ name, status }, ...inner] = tests.slice(start, starts[at + 1]) as [TestResult, ...TestResult[]];
    const [sign, remark] = TEST_SIGNS[status];
    return `<li data-status="${status}"><span class="tsb-tick">${sign}</span> ${escapeText(name)}${remark}${inner.length > 0 ? testList(inner) : ""}</li>`;
  });
  return `<ul>${items.join("\n")}</ul>`;
}
