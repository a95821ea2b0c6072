// What each page gave, kept between builds in node_modules/.cache/tsblog. A host calls no plugin for a page that it has
// cached itself, so this is also how a page's files and dependencies stay known.

import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { FileWriter } from "../../base/files/file-writer.ts";
import { relativePath } from "../../base/files/paths.ts";
import { readText } from "../../base/files/read-text.ts";
import { isFile, isFolder } from "../../base/files/stats.ts";
import { walk } from "../../base/files/walk.ts";
import { digest } from "../../base/text/digest.ts";
import type { Dependencies } from "../../engine/dependencies/record.ts";
import type { Earlier, Memo } from "../../engine/memo/memo.ts";
import type { Rendered } from "./page.ts";

export interface PageRecord {
  /** From the root. */
  readonly file: string;
  /** Of the page's text, its fences and the site's options. */
  readonly key: string;
  readonly dependencies?: Dependencies;
  /** The state of each file that `rewrite` read, by its path from the root. */
  readonly reads: Readonly<Record<string, string>>;
  /** Missing when the page has an error. */
  readonly rendered?: Rendered;
  readonly warnings: readonly string[];
  /** To publish, by their paths in the site's `tsblog/` folder. */
  readonly files: readonly string[];
}

function readJson<T>(path: string): T | undefined {
  try {
    return JSON.parse(readText(path));
  } catch {
    // It is missing or was cut short, and will be made again.
    return undefined;
  }
}

export class PageCache {
  readonly folder: string;
  readonly #root: string;
  readonly #writer: FileWriter;

  constructor(root: string) {
    this.#root = root;
    this.folder = join(root, "node_modules/.cache/tsblog");
    this.#writer = new FileWriter(this.folder, false);
  }

  /** Where an asset of this page goes in the site's `tsblog/` folder. */
  placeOf(id: string, name: string): string {
    return name.startsWith("types/") ? name : `pages/${this.#stemOf(id)}/${name}`;
  }

  pathOf(place: string): string {
    return join(this.folder, "files", place);
  }

  record(id: string): PageRecord | undefined {
    return readJson(join(this.folder, "records", `${this.#stemOf(id)}.json`));
  }

  /** Of all the pages that still exist. The others are forgotten. */
  records(): PageRecord[] {
    return this.#list("records").flatMap((name) => {
      const record = readJson<PageRecord>(join(this.folder, name));
      if (record && !isFile(join(this.#root, record.file))) this.forget(join(this.#root, record.file));
      else if (record) return record;
      return [];
    });
  }

  isWhole({ files }: PageRecord): boolean {
    return files.every((place) => isFile(this.pathOf(place)));
  }

  earlier(id: string): Earlier | undefined {
    const memo = readJson<Memo>(join(this.folder, "memos", `${this.#stemOf(id)}.json`));
    const readAsset = (name: string): Uint8Array | undefined => {
      const found = [name, `types/${name}`].map((each) => this.pathOf(this.placeOf(id, each))).find(isFile);
      return found === undefined ? undefined : readFileSync(found);
    };
    return memo && { memo, readAsset };
  }

  /** `files` are by their places. A page with an error keeps its older files and memo, for when it is mended. */
  store(id: string, record: PageRecord, files: ReadonlyMap<string, string | Uint8Array>, memo?: Memo): void {
    const stem = this.#stemOf(id);
    for (const [place, content] of files) this.#writer.write(`files/${place}`, content);
    for (const name of record.rendered ? this.#list(`files/pages/${stem}`) : [])
      if (!files.has(name.slice("files/".length))) this.#writer.remove(name);
    if (memo) this.#writer.write(`memos/${stem}.json`, JSON.stringify(memo));
    this.#writer.write(`records/${stem}.json`, JSON.stringify(record));
  }

  forget(id: string): void {
    const stem = this.#stemOf(id);
    for (const name of [`records/${stem}.json`, `memos/${stem}.json`, `files/pages/${stem}`])
      rmSync(join(this.folder, name), { recursive: true, force: true });
  }

  #list(folder: string): string[] {
    return isFolder(join(this.folder, folder)) ? walk(this.folder, folder, () => {}) : [];
  }

  #stemOf(id: string): string {
    return digest(relativePath(this.#root, id));
  }
}
