// Renders a whole site, and writes it into a folder that tsblog may own.
import { copyFileSync, type Dirent, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type Diagnostic, hasErrors, messageOf } from "../base/diagnostics/diagnostic.ts";
import { destinationError } from "./destination.ts";
import { OUTPUT_MARKER } from "./model/content.ts";
import { deduplicate } from "./site-error.ts";
import { folderOf, joinPath, readFolder } from "./source/tree.ts";
import type { Site } from "./types.ts";

export interface RenderedSite {
  /** The rendered content by output path. Static files are not included. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  /** From both reading and rendering the site. */
  readonly diagnostics: readonly Diagnostic[];
}

export interface WrittenSite {
  readonly written: number;
  readonly diagnostics: readonly Diagnostic[];
}

export async function renderSite(site: Site): Promise<RenderedSite> {
  const files = new Map<string, string | Uint8Array>();
  const diagnostics = [...site.diagnostics];
  const made = [...site.files.values()].filter(({ copyOf }) => !copyOf);
  for (const rendered of await Promise.all(made.map(async (file) => ({ path: file.path, ...(await file.render()) })))) {
    if (rendered.body !== undefined) files.set(rendered.path, rendered.body);
    diagnostics.push(...rendered.diagnostics);
  }
  for (const rendered of await Promise.all(site.unwritten.map((file) => file.render())))
    diagnostics.push(...rendered.diagnostics.filter(({ severity }) => severity === "error"));
  return { files, diagnostics: deduplicate(diagnostics) };
}

/** Writes nothing when the site has an error, so the last good build stays, as on GitHub Pages. */
export async function writeSite(site: Site, root: string, destination: string): Promise<WrittenSite> {
  const folder = resolve(root, destination);
  const refusal = destinationError(site, root, folder);
  if (refusal) return { written: 0, diagnostics: [refusal] };
  const { files, diagnostics } = await renderSite(site);
  if (hasErrors(diagnostics)) return { written: 0, diagnostics };
  let written = 0;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, OUTPUT_MARKER), "tsblog wrote this folder, and replaces what is in it at each build.\n");
    const folders = new Set([...site.files.keys()].flatMap(foldersAbove));
    prune(folder, "", (path, entry) => (entry.isDirectory() ? folders.has(path) : entry.isFile() && files.has(path)));
    for (const path of folders) mkdirSync(join(folder, path), { recursive: true });
    for (const { path, copyOf } of site.files.values()) {
      const target = join(folder, path);
      if (copyOf) copyFileSync(copyOf, target);
      else writeFileSync(target, files.get(path) ?? "");
      written++;
    }
    return { written, diagnostics };
  } catch (thrown) {
    const message = `The site could not be written: ${messageOf(thrown)}`;
    const remedy = "Check that the folder is writable, and that no page has the name of a folder.";
    return { written, diagnostics: [...diagnostics, { severity: "error", code: "file-access", message, remedy }] };
  }
}

const foldersAbove = (path: string): string[] =>
  path.includes("/") ? [...foldersAbove(folderOf(path)), folderOf(path)] : [];

/** Removing only what will not be written again is faster than emptying the folder. */
function prune(destination: string, folder: string, isReused: (path: string, entry: Dirent) => boolean): void {
  for (const entry of readFolder(join(destination, folder))) {
    const path = joinPath(folder, entry.name);
    if (path === OUTPUT_MARKER || path === ".git") continue;
    if (!isReused(path, entry)) rmSync(join(destination, path), { recursive: true, force: true });
    else if (entry.isDirectory()) prune(destination, path, isReused);
  }
}
