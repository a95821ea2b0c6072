// The plugins with which Pages makes pages of bare Markdown: they supply the front matter, index, layout and title.
import { posix } from "node:path";
import { markdownToHtml } from "../markdown/markdown.ts";
import { type Entry, isWritten, type Model, type StaticFile } from "../model/entry.ts";
import { makePage } from "../model/page.ts";
import { formatOf } from "../model/permalinks.ts";
import { normalizeWhitespace, strip, stripHtml } from "../ruby/strings.ts";
import { type Data, isNil, toData } from "../ruby/values.ts";
import { matcher } from "../source/entry-filter.ts";

const REPOSITORY_FILES =
  /^(?:readme|licen[sc]e|copying|code_of_conduct|contributing|(?:issue|pull_request)_template)$/i;
const FIRST_HEADING = /^\s*(?:#{1,3}\s+(.*)|(\S.*)\r?\n[-=]+[ \t]*)(?=\r?\n|$)/;

export function mapEntries(model: Model, change: (entry: Entry) => Entry): Model {
  const documents = new Map([...model.documents].map(([label, list]) => [label, list.map(change)]));
  return { ...model, documents, pages: model.pages.map(change) };
}

const bareMarkdown = ({ staticFiles, settings }: Model): StaticFile[] =>
  staticFiles.filter(({ path, collection }) => !collection && formatOf(path, settings) === "markdown");

function promote(model: Model, options: Data, files: StaticFile[], dataOf: (file: StaticFile) => Data): Model {
  if (options.enabled === false) return model;
  const pages = files.map((file) => {
    // The file may have front matter after all, behind a byte order mark.
    const source = file.tree.file(file.location).split;
    return makePage(file.location, source, model.settings, { ...source.data, ...dataOf(file) });
  });
  const staticFiles = model.staticFiles.filter((file) => !options.remove_originals || !files.includes(file));
  return { ...model, pages: [...model.pages, ...pages], staticFiles };
}

export function optionalFrontMatter(model: Model): Model {
  const { config } = model.settings;
  const isIncluded = matcher(config.include);
  const files = bareMarkdown(model).filter(
    ({ location }) => !REPOSITORY_FILES.test(posix.parse(location).name) || isIncluded(location),
  );
  return promote(model, toData(config.optional_front_matter), files, () => ({}));
}

export function readmeIndex(model: Model): Model {
  const folderOf = ({ url }: Pick<Entry, "url">): string => url.replace(/[^/]*$/, "");
  const indexes = [...model.pages, ...model.staticFiles].filter(({ url }) =>
    /\/(?:index\.(?:html?|xhtml|xml))?$/i.test(url),
  );
  const indexed = new Set(indexes.map(folderOf));
  const files = bareMarkdown(model).filter((file) => /\/readme\.\w+$/i.test(file.url) && !indexed.has(folderOf(file)));
  return promote(model, toData(model.settings.config.readme_index), files, (file) => ({ permalink: folderOf(file) }));
}

export function defaultLayouts(model: Model): Model {
  return mapEntries(model, (entry) => {
    const { format, data, url, collection } = entry;
    if (format !== "markdown" || "layout" in data || (collection && collection !== "posts")) return entry;
    const names = [...(url === "/" ? ["home"] : []), collection ? "post" : "page", "default"];
    return { ...entry, data: { ...data, layout: names.find((name) => model.templates.layout(name)) } };
  });
}

export function titlesFromHeadings(model: Model): Model {
  const { settings } = model;
  const options = toData(settings.config.titles_from_headings);
  if (options.enabled === false) return model;
  return mapEntries(model, (entry) => {
    const { format, data, source, collection } = entry;
    const applies = collection ? options.collections === true && isWritten(entry, settings) : isNil(data.title);
    const match = applies && format === "markdown" && FIRST_HEADING.exec(source.body);
    if (!match) return entry;
    const html = markdownToHtml(match[1] ?? match[2] ?? "", settings.config);
    const title = normalizeWhitespace(stripHtml(html)).replace(/\[\^[^\]]*\]/g, "");
    if ((data.strip_title ?? options.strip_title) !== true) return { ...entry, data: { ...data, title } };
    const body = strip(source.body.slice(match[0].length));
    const bodyStart = source.text.indexOf(body, source.bodyStart + match[0].length);
    return { ...entry, data: { ...data, title }, source: { ...source, body, bodyStart } };
  });
}
