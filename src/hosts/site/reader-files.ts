// The files that a reader's browser loads from the site's `tsblog/` folder, and the tags that link them.

import { readdirSync } from "node:fs";
import { packagePath } from "../../base/files/package-files.ts";
import { escapeAttribute } from "../../base/text/escape.ts";

/** For a blog's own theme and preview. */
const NOT_FOR_SITES = ["search.js", "preview.js"];
const INTERACTIVE = ["demo.js", "edit.js", "live.css"];

/** `scripts` is what the engine names for a page. */
export const needsOf = (scripts: readonly string[]): string[] => [
  ...new Set([...(scripts.some((name) => INTERACTIVE.includes(name)) ? ["live.css"] : []), ...scripts]),
];

/** The path of each file by its place in the folder. The editor is large, so it is there only if a page needs it. */
export function readerFilesFor(needs: readonly string[]): Map<string, string> {
  const namesIn = (folder: string): string[] =>
    readdirSync(packagePath(`dist/browser/${folder}`), { withFileTypes: true }).flatMap((entry) =>
      entry.isFile() ? folder + entry.name : [],
    );
  const isNeeded = (name: string): boolean =>
    !NOT_FOR_SITES.includes(name) && (!INTERACTIVE.includes(name) || needs.includes(name));
  const hasEditor = needs.includes("edit.js");
  const names = [...namesIn("").filter(isNeeded), ...(hasEditor ? namesIn("editor/") : [])];
  const files = new Map(names.map((name) => [name, packagePath(`dist/browser/${name}`)]));
  return hasEditor ? files.set("editor/LICENSES.txt", packagePath("dist/LICENSES.txt")) : files;
}

export type Tag = [name: "link" | "script", attributes: Record<string, string>];

/** Styles are linked, so that they hold with no script. site.js loads the other scripts. */
export const tagsFor = (base: string, needs: readonly string[]): Tag[] => [
  ...["site.css", ...needs.filter((name) => name.endsWith(".css"))].map(
    (name): Tag => ["link", { rel: "stylesheet", href: `${base}tsblog/${name}` }],
  ),
  ["script", { async: "", src: `${base}tsblog/site.js` }],
];

export function tagsHtml(tags: readonly Tag[]): string {
  const written = tags.map(([name, attributes]) => {
    const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeAttribute(value)}"`);
    return `<${name}${pairs.join("")}${name === "script" ? "></script>" : " />"}`;
  });
  return written.join("");
}

/** The element around a fence's figures, or around inline code. */
export function slotHtml(html: string, url: string, isInline: boolean): string {
  const data = `data-tsb-page="${escapeAttribute(url)}"`;
  return isInline ? `<span ${data}>${html}</span>` : html && `<div class="tsb-slot" ${data}>${html}</div>`;
}
