// The markup of demos and of editable blocks. Published posts hold it, so the scripts in public/tsblog/ must always read it.
import { escapeAttribute } from "../../../base/text/escape.ts";
import type { Article, Demo, Figure, InteractiveParts } from "../../../formats/types.ts";

/** The scripts in public/tsblog/ that an article needs besides the reader's. */
export type InteractiveScript = "demo.js" | "edit.js";

export const TYPES_FOLDER = "public/tsblog/types";

interface Publisher {
  protect(html: string): string;
  fileUrl(file: Demo["file"]): string;
}

export function interactiveScriptsOf({ figures }: Article): InteractiveScript[] {
  const all = [...figures.values()].flat();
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
