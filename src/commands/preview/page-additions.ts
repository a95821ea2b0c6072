// What the preview adds to a page: the overlay of errors, the list of warnings, and the script that reloads.
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { formatDiagnostic } from "../../base/diagnostics/format.ts";
import { CLIENT_PATH, OPEN_PATH, type PageIdentity } from "../../base/preview-protocol.ts";
import { escapeAttribute, escapeText } from "../../base/text/escape.ts";
import { editablePath } from "./open-editor.ts";

const PANEL =
  "all:initial;position:fixed;display:block;box-sizing:border-box;max-height:60vh;overflow:auto;font:14px/1.5 ui-monospace,monospace;";
const OVERLAY_STYLE = `${PANEL}inset:auto 0 0;z-index:2147483647;padding:16px 20px;border-top:3px solid #ff7b7b;background:#1b1416;color:#ffe9e9`;
const WARNINGS_STYLE = `${PANEL}inset:auto 8px 8px auto;z-index:2147483646;max-width:min(60rem,100% - 16px);padding:2px 10px;border:1px solid #b99a45;border-radius:6px;background:#221e14;color:#f5e6bd`;
const LIST_STYLE = "all:unset;display:block;white-space:pre-wrap;overflow-wrap:anywhere";

export const plainPage = (title: string, text = ""): string =>
  `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>${title}</title><body><h1>${title}</h1><p>${escapeText(text)}</p></body></html>`;

/** The text that the terminal shows, in which each place in a file of the blog is a link. */
function listOf(root: string, diagnostics: readonly Diagnostic[]): string {
  const items = diagnostics.map((diagnostic) => {
    const { file, line = 1, column = 1 } = diagnostic;
    const text = formatDiagnostic(diagnostic);
    if (!file || !editablePath(root, file)) return escapeText(text);
    const end = text.indexOf(": ", file.length);
    const href = escapeAttribute(`${OPEN_PATH}?${new URLSearchParams({ file, line: `${line}`, column: `${column}` })}`);
    const link = `<a href="${href}" title="Open in your editor" style="all:revert;color:inherit">`;
    return `${link}${escapeText(text.slice(0, end))}</a>${escapeText(text.slice(end))}`;
  });
  return `<pre style="${LIST_STYLE}">${items.join("\n\n")}</pre>`;
}

export function withOverlay(html: string, root: string, errors: readonly Diagnostic[]): string {
  if (errors.length === 0) return html;
  const close = '<button type="button" style="all:revert;float:right">Close</button>';
  return beforeEnd(
    html,
    `<div id="tsblog-overlay" role="alert" style="${OVERLAY_STYLE}">${close}${listOf(root, errors)}</div>`,
  );
}

/** Empty when there is no warning. */
export function warningsPanel(root: string, warnings: readonly Diagnostic[], isOpen: boolean): string {
  const { length } = warnings;
  const summary = `<summary style="all:revert;cursor:pointer">${length} ${length === 1 ? "warning" : "warnings"}</summary>`;
  const attributes = `id="tsblog-warnings" style="${WARNINGS_STYLE}"${isOpen ? " open" : ""}`;
  return length > 0 ? `<details ${attributes}>${summary}${listOf(root, warnings)}</details>` : "";
}

/** `version` is a hash of the page as served, by which the server can tell when it is out of date. */
export function withReloader(html: string, version: string, identity: PageIdentity | undefined): string {
  const page = identity ? ` data-page="${escapeAttribute(JSON.stringify(identity))}"` : "";
  return beforeEnd(html, `<script src="${CLIENT_PATH}" data-version="${version}"${page}></script>`);
}

function beforeEnd(html: string, addition: string): string {
  const end = html.search(/<\/body\s*>(?![\s\S]*<\/body)/i);
  return end < 0 ? html + addition : html.slice(0, end) + addition + html.slice(end);
}
