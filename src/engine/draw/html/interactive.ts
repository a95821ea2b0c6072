// The markup of demos and of editable blocks. Published pages hold it, so the reader's scripts must always read it.
import { escapeAttribute } from "../../../base/text/escape.ts";
import type { Demo, Figure, InteractiveParts } from "../../model/figures.ts";

/** The scripts that a page needs besides the reader's. */
export type InteractiveScript = "demo.js" | "edit.js";

interface Publisher {
  protect(html: string): string;
  fileUrl(file: Demo["file"]): string;
}

export function interactiveScriptsOf(
  all: readonly { readonly kind: string; readonly editKey?: string }[],
): InteractiveScript[] {
  return [
    ...(all.some(({ kind }) => kind === "demo") ? (["demo.js"] as const) : []),
    ...(all.some(({ kind, editKey }) => kind === "listing" && editKey) ? (["edit.js"] as const) : []),
  ];
}

/** It is empty, so that a feed shows the code and nothing else. */
export function demoHtml({ file, title }: Demo, target: Publisher): string {
  const name = title ? target.protect(` data-title="${escapeAttribute(title)}"`) : "";
  return `<div class="tsb-demo" data-src="${target.fileUrl(file)}"${name}></div>`;
}

/** Tells the editor which block a listing is, or which result a figure is. `html` is the figure's, and starts with a tag. */
export function withEditKey(
  html: string,
  { kind, editKey }: Figure,
  editing: InteractiveParts["editing"],
  target: Publisher,
): string {
  if (!editKey || !editing) return html;
  for (const bundle of editing.moduleBundles) target.fileUrl(bundle);
  const key = `data-${kind === "listing" ? "edit" : "result"}="${editKey}"`;
  return html.replace(">", () => ` ${key} data-post="${target.fileUrl(editing.data)}">`);
}
