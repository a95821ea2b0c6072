// Exports a post as a Jupyter notebook for Deno's TypeScript kernel.
import { isBuiltin } from "node:module";
import { dirname } from "node:path";
import { escapeRegExp } from "../../base/text/escape.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { installedVersion, packageNameOf } from "../../engine/dependencies/packages.ts";
import { markdownText } from "../../formats/markdown/inline.ts";
import { CellCutter } from "../../formats/notebook/cells.ts";
import { CellFootnotes } from "../../formats/notebook/footnotes.ts";
import { type Cell, notebookJson } from "../../formats/notebook/format.ts";
import { dateText } from "../../formats/page/title-block.ts";
import { type ExportedPost, titleBlockOf } from "./exported-post.ts";
import { convertToMarkdown } from "./markdown.ts";

export async function exportNotebook(post: ExportedPost): Promise<{ text: string; assets: Map<string, Uint8Array> }> {
  const cutter = new CellCutter(post.article);
  const footnotes = new CellFootnotes(post.article.post.liquid.nonce);
  const { body, assets } = await convertToMarkdown({ ...post, article: cutter.marked }, footnotes);
  const block = titleBlockOf(post);
  const byline = [block.author, dateText(block)].filter(Boolean).join(" · ");
  const head = [`# ${markdownText(block.title)}`, markdownText(block.subtitle), markdownText(byline)].filter(Boolean);
  const cells = withDenoImports(cutter.cut([...head, footnotes.placedIn(body)].join("\n\n")), post);
  warnOfScopes(post);
  return { text: notebookJson(cells, block.title), assets };
}

/** The pattern for a specifier where it is imported, with its quotes. */
const importOf = (specifier: string): RegExp =>
  new RegExp(`(?<=\\b(?:from|import)\\s*\\(?\\s*)(["'])${escapeRegExp(specifier)}\\1`, "g");

/** Deno fetches `npm:` packages itself, so the notebook runs anywhere, with the versions that the post was checked with. */
function withDenoImports(cells: readonly Cell[], { path, article, losses }: ExportedPost): Cell[] {
  const { script } = article.post.code;
  const specifiers = script.files.flatMap(({ syntax }) => syntax.imports.map(({ specifier }) => specifier));
  let result = [...cells];
  for (const specifier of new Set(specifiers)) {
    const pattern = importOf(specifier);
    if (!cells.some(({ kind, source }) => kind === "code" && source.search(pattern) >= 0)) continue;
    const forDeno = denoSpecifier(specifier, dirname(path));
    const start = script.compilerText.search(pattern);
    if (!forDeno)
      losses.warn({
        message: `The notebook does not hold \`${specifier}\`, which Deno looks for from the notebook's folder.`,
        remedy: "Keep the notebook beside the post, and import the file by a relative path with its extension.",
        at: atOrigin(script.source, { start, end: start + specifier.length + 2 }),
      });
    else
      result = result.map((cell) =>
        cell.kind === "code" ? { ...cell, source: cell.source.replace(pattern, () => JSON.stringify(forDeno)) } : cell,
      );
  }
  return result;
}

/** Undefined for one of the blog's own files. */
function denoSpecifier(specifier: string, folder: string): string | undefined {
  if (isBuiltin(specifier)) return specifier.replace(/^(?:node:)?/, "node:");
  const name = packageNameOf(specifier);
  const version = name && installedVersion(name, folder);
  return name && version ? `npm:${name}@${version}${specifier.slice(name.length)}` : undefined;
}

/** All cells share one scope, so a name that is declared again replaces the old one for earlier code too. */
function warnOfScopes({ article: { post }, losses }: ExportedPost): void {
  const { script } = post.code;
  const section = script.blocks.find(({ isInSection }) => isInSection);
  if (!section) return;
  losses.warn({
    message: "A notebook has one scope, so the names in this section replace outer ones for the cells after it.",
    remedy: "Give them names of their own, if later code uses the outer ones.",
    at: atOrigin(script.source, { start: section.start, end: section.start }),
  });
}
