// Walks a site's folders and sorts their files into pages, documents and static files.

import { splitJekyllPostName } from "../conventions/dated-names.ts";
import { compare, compareText } from "../ruby/compare.ts";
import type { Time } from "../ruby/time.ts";
import { isNil } from "../ruby/values.ts";
import { locateKey, type Report, SiteError } from "../site-error.ts";
import { reportEncoding } from "../source/encoding.ts";
import type { Source } from "../source/source.ts";
import { joinPath, nameOf, type Tree } from "../source/tree.ts";
import { type DocumentLocation, makeDocument, timeOf } from "./document.ts";
import { type Content, type Entry, isWritten, type StaticFile } from "./entry.ts";
import { makePage } from "./page.ts";
import { formatOf, staticPlace } from "./permalinks.ts";
import { folderSetting, type Settings } from "./settings.ts";

/** Marks a folder that `writeSite` made, which is never a part of the site. */
export const OUTPUT_MARKER = ".tsblog-site";

const made = new WeakMap<Source, { readonly settings: Settings; readonly entry: Entry }>();

/** Documents that lack the key come last. */
const compareKeys = (a: unknown, b: unknown): number => Number(isNil(a)) - Number(isNil(b)) || (compare(a, b) ?? 0);

export class ContentReader {
  readonly #tree: Tree;
  readonly #settings: Settings;
  readonly #now: Time;
  readonly #report: Report;
  readonly #collectionsFolder: string;
  readonly #pages: Entry[] = [];
  readonly #documents: Map<string, Entry[]>;
  readonly #staticFiles: StaticFile[] = [];

  constructor(tree: Tree, settings: Settings, now: Time, report: Report) {
    this.#tree = tree;
    this.#settings = settings;
    this.#now = now;
    this.#report = report;
    this.#collectionsFolder = folderSetting(settings.config.collections_dir);
    this.#documents = new Map([...settings.collections.keys()].map((label) => [label, []]));
  }

  read(theme: Tree | undefined): Content {
    this.#readFolder("");
    this.#pages.sort((a, b) => compareText(nameOf(a.path), nameOf(b.path)));
    this.#staticFiles.sort((a, b) => compareText(a.path, b.path));
    for (const [label, documents] of this.#documents) {
      if (label !== "posts") this.#readCollection(label);
      documents.sort((a, b) => timeOf(a) - timeOf(b) || compareText(a.path, b.path));
      const { build, collections } = this.#settings;
      const key = build.jekyll === 4 && label !== "posts" ? collections.get(label)?.sort_by : undefined;
      if (typeof key === "string") documents.sort((a, b) => compareKeys(a.data[key], b.data[key]));
    }
    for (const path of theme?.walk("assets").map((name) => `assets/${name}`) ?? []) {
      if (theme && !this.#tree.has(path)) this.#addFile(theme, path);
    }
    return { pages: this.#pages, documents: this.#documents, staticFiles: this.#staticFiles };
  }

  #readFolder(folder: string): void {
    const { keeps, config } = this.#settings;
    const listing = this.#tree.list(folder);
    if (folder && listing.has(OUTPUT_MARKER)) return;
    if (folder.startsWith(this.#collectionsFolder)) {
      this.#readPosts(joinPath(folder, "_posts"), false);
      if (config.show_drafts) this.#readPosts(joinPath(folder, "_drafts"), true);
    }
    for (const [name, kind] of listing) {
      if (!keeps(folder, name)) continue;
      if (kind === "folder") this.#readFolder(joinPath(folder, name));
      else this.#addFile(this.#tree, joinPath(folder, name));
    }
  }

  #readPosts(folder: string, isDraft: boolean): void {
    for (const name of this.#tree.walk(folder)) {
      const isPost =
        (isDraft ? /\.[^.]+$/.test(nameOf(name)) : splitJekyllPostName(nameOf(name))) &&
        this.#settings.keeps(folder, name);
      if (isPost) this.#addDocument(`${folder}/${name}`, "posts", isDraft);
    }
  }

  #readCollection(collection: string): void {
    const folder = joinPath(this.#collectionsFolder, `_${collection}`);
    for (const name of this.#tree.walk(folder).filter((entry) => this.#settings.keeps(`_${collection}`, entry))) {
      const file = `${folder}/${name}`;
      if (this.#tree.file(file).hasFrontMatter) this.#addDocument(file, collection, false);
      else {
        if (this.#tree.file(file).hidesFrontMatter) this.#reportHiddenFrontMatter(this.#tree.file(file).whole);
        const path = `_${collection}/${name}`;
        this.#addStatic(this.#tree, file, { path, collection, ...staticPlace(collection, name, this.#settings) });
      }
    }
  }

  #addFile(tree: Tree, path: string): void {
    const file = tree.file(path);
    if (file.hasFrontMatter) {
      const page = this.#entryOf(file.split, () => makePage(path, file.split, this.#settings));
      if (page) this.#pages.push(page);
    } else {
      // Markdown becomes a page all the same where jekyll-optional-front-matter runs, and is checked as one.
      const isPage =
        formatOf(path, this.#settings) === "markdown" && this.#settings.plugins.has("jekyll-optional-front-matter");
      if (file.hidesFrontMatter && !isPage) this.#reportHiddenFrontMatter(file.whole);
      this.#addStatic(tree, path, { path: `/${path}`, url: `/${path}`, destination: path });
    }
  }

  #reportHiddenFrontMatter(source: Source): void {
    if (reportEncoding(source, "copied", this.#report)) return;
    const message = `${source.file} starts with a byte order mark, so Jekyll does not see its front matter, and copies it as it is.`;
    const remedy = "Save it as UTF-8, without a byte order mark.";
    this.#report(locateKey(source, "", { severity: "warning", code: "wrong-encoding", message, remedy }));
  }

  #addStatic(
    tree: Tree,
    location: string,
    place: Pick<StaticFile, "path" | "url" | "destination" | "collection">,
  ): void {
    const data = this.#settings.defaults(place.url.slice(1), place.collection);
    const file = tree === this.#tree ? location : undefined;
    if (data.published !== false) this.#staticFiles.push({ ...place, data, tree, location, file });
  }

  #addDocument(file: string, collection: string, isDraft: boolean): void {
    const path = this.#collectionsFolder ? file.slice(this.#collectionsFolder.length + 1) : file;
    const place: DocumentLocation = { collection, path, isDraft };
    const source = this.#tree.file(file).split;
    if (collection === "posts" && source.encoding) {
      // Jekyll also passes over a picture with a post's name, which needs no warning.
      if (formatOf(path, this.#settings) === "plain" && !/\.html?$/.test(path)) return;
      if (reportEncoding(source, "post", this.#report, this.#settings.config)) return;
    }
    const document = this.#entryOf(source, () => makeDocument(place, source, this.#settings, this.#now));
    if (!document) return;
    if (this.#settings.config.future || isDraft || timeOf(document) < this.#now.epochMs + 1000) {
      this.#documents.get(collection)?.push(document);
      return;
    }
    if (collection !== "posts") {
      this.#documents.get(collection)?.push({ ...document, isFuture: true });
      if (!isWritten(document, this.#settings)) return;
    }
    const fate = collection === "posts" ? "it is left out" : `it gets no page, although site.${collection} lists it`;
    const message = `${file} is dated in the future, so ${fate}.`;
    const remedy =
      "It appears with the first build after that date. To publish it now, set future: true in _config.yml.";
    this.#report(locateKey(source, "date", { severity: "warning", code: "future-date", message, remedy }));
  }

  /** Returns undefined for a file that is broken or unpublished. */
  #entryOf(source: Source, make: () => Entry): Entry | undefined {
    if (source.fault) this.#report(source.fault);
    try {
      const known = made.get(source);
      const entry = known?.settings === this.#settings ? known.entry : make();
      if (entry !== known?.entry) made.set(source, { settings: this.#settings, entry });
      const isHeldBack = entry.data.published === false || entry.data.published === null;
      return isHeldBack && !this.#settings.config.unpublished ? undefined : entry;
    } catch (thrown) {
      if (!(thrown instanceof SiteError)) throw thrown;
      thrown.diagnostics.forEach(this.#report);
      return undefined;
    }
  }
}
