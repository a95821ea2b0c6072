// What the preview adds to a page as it serves it: the overlay of errors, and the script that reloads.
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../base/diagnostics/format.ts";
import { escapeText } from "../../base/text/escape.ts";

export const EVENTS_PATH = "/__tsblog/events";
export const CLIENT_PATH = "/__tsblog/preview.js";

const OVERLAY_STYLE =
  "all:initial;position:fixed;inset:auto 0 0;z-index:2147483647;display:block;max-height:60vh;overflow:auto;" +
  "padding:16px 20px;border-top:3px solid #ff7b7b;background:#1b1416;color:#ffe9e9;font:14px/1.5 ui-monospace,monospace";

export const plainPage = (title: string): string =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title><body><h1>${title}</h1></body></html>`;

export function withOverlay(html: string, errors: readonly Diagnostic[]): string {
  if (errors.length === 0) return html;
  const text = escapeText(errors.map((error) => formatDiagnostic(error)).join("\n\n"));
  const close = '<button type="button" style="all:revert;float:right">Close</button>';
  const pre = `<pre style="all:unset;display:block;white-space:pre-wrap;overflow-wrap:anywhere">${text}</pre>`;
  return beforeEnd(html, `<div id="tsblog-overlay" role="alert" style="${OVERLAY_STYLE}">${close}${pre}</div>`);
}

/** `version` is a hash of the page as served, by which the server can tell when it is out of date. */
export const withReloader = (html: string, version: string): string =>
  beforeEnd(html, `<script src="${CLIENT_PATH}" data-version="${version}"></script>`);

function beforeEnd(html: string, addition: string): string {
  const end = html.search(/<\/body\s*>(?![\s\S]*<\/body)/i);
  return end < 0 ? html + addition : html.slice(0, end) + addition + html.slice(end);
}
