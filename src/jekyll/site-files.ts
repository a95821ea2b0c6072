// The files that a site publishes, each rendered when it is first asked for.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { timeOf } from "./model/document.ts";
import { type Entry, entriesIn, isHtml, isWritten, type Model, type StaticFile } from "./model/entry.ts";
import { withEmojiAndMentions } from "./plugins/github-text.ts";
import { colourCode } from "./render/code.ts";
import { withinTimeLimit } from "./render/limits.ts";
import { Renderer } from "./render/renderer.ts";
import { asWarning, tolerates } from "./render/tolerance.ts";
import { toText } from "./ruby/values.ts";
import { diagnosticsOf, type Report } from "./site-error.ts";
import type { RenderedFile, Site, SiteFile } from "./types.ts";

const NOT_RENDERED =
  "<!doctype html><title>Not rendered</title><p>Only the site's own Jekyll can render this page.</p>\n";

export function siteFiles(model: Model, report: Report): Pick<Site, "files" | "unwritten"> {
  const renderer = new Renderer(model);
  const written = <Item extends Entry | StaticFile>(items: readonly Item[]): Item[] =>
    items.filter((item) => isWritten(item, model.settings));
  const entries = written(entriesIn(model));
  // Of two files with one path, Jekyll writes the later one in this order.
  const all = [
    ...entries.filter((entry) => !entry.collection).map((entry) => renderedFile(entry, renderer)),
    ...written(model.staticFiles).map(copiedFile),
    ...entries.filter((entry) => entry.collection).map((entry) => renderedFile(entry, renderer)),
  ];
  const files = new Map<string, SiteFile>();
  for (const file of all) {
    const rival = files.get(file.path);
    if (rival && (rival.source || file.source)) {
      const [loser, winner] = [rival, file].map(({ source }) => source ?? "a generated page");
      const message = `${loser} and ${winner} are both published as ${file.path}; only the second is kept.`;
      report({
        severity: "warning",
        code: "duplicate-url",
        file: rival.source ?? file.source,
        message,
        remedy: "Rename one, or change its permalink.",
      });
    }
    files.set(file.path, file);
  }
  const unwritten = entriesIn(model).filter((entry) => !isWritten(entry, model.settings));
  return { files, unwritten: unwritten.map((entry) => renderedFile(entry, renderer)) };
}

function renderedFile(entry: Entry, renderer: Renderer): SiteFile {
  const { destination, url, file, collection, data } = entry;
  const { settings } = renderer.model;
  const render = async (): Promise<RenderedFile> => {
    try {
      const text = await withinTimeLimit(() => renderer.render(entry));
      const body = await withEmojiAndMentions(await colourCode(text), entry, settings);
      return { body, diagnostics: renderer.warningsOf(entry) };
    } catch (thrown) {
      const errors = diagnosticsOf(thrown, entry.source.file);
      if (!errors.every(({ code }) => tolerates(settings, code)))
        return { diagnostics: [...errors, ...renderer.warningsOf(entry)] };
      return {
        body: isHtml(entry) ? NOT_RENDERED : "",
        diagnostics: [...errors.map(asWarning), ...renderer.warningsOf(entry)],
      };
    }
  };
  let result: Promise<RenderedFile> | undefined;
  const post = collection === "posts" ? { title: toText(data.title), date: new Date(timeOf(entry)) } : undefined;
  return { path: destination, url, source: file, post, render: () => (result ??= render()) };
}

function copiedFile({ destination, url, file, tree, location }: StaticFile): SiteFile {
  const given = tree.overlaid(location);
  const path = join(tree.root, location);
  const render = async (): Promise<RenderedFile> => {
    try {
      return { body: given ?? (await readFile(path)), diagnostics: [] };
    } catch (thrown) {
      return { diagnostics: diagnosticsOf(thrown, location) };
    }
  };
  return { path: destination, url, source: file, copyOf: given === undefined ? path : undefined, render };
}
