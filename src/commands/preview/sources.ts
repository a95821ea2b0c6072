// Connects the site's pages with the files that their author edits. For a generated post, that is its source in `code/`.
import { join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import type { Changes } from "../../base/files/file-writer.ts";
import { readText } from "../../base/files/read-text.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { readStamp } from "../../blog/freshness/trailer.ts";
import { type Sources, sourceFinder } from "../../blog/sources/find-sources.ts";
import { locateKey } from "../../jekyll/site-error.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";
import { Renames } from "./renames.ts";

const GENERATED = /^_(?:posts|drafts)\/.*\.html$/;

export class PageSources {
  /** Generated files that exist only in memory. */
  overlay: Changes = new Map();
  /** The posts and drafts that `code/` has now. */
  readonly find: () => Sources;
  readonly #root: string;
  readonly #renames: Renames;
  readonly #present = new WeakMap<Site, readonly string[]>();

  constructor(root: string) {
    this.#root = root;
    this.#renames = new Renames(root);
    this.find = sourceFinder(root);
  }

  /** `file` is a file that Jekyll reads. */
  sourceOf(file: string): string {
    const text = GENERATED.test(file) ? (this.overlay.get(file) ?? readText(join(this.#root, file))) : "";
    const trailer = readStamp(Buffer.from(text))?.trailer;
    return trailer?.post === file.normalize() ? trailer.source : file;
  }

  /** A paginated file has several pages, of which the one at `path` is preferred. */
  pageOf({ files }: Site, source: string, path = ""): SiteFile | undefined {
    const { posts, drafts } = this.find();
    const output = [...posts, ...drafts].find(({ file }) => file.normalize() === source.normalize())?.output ?? source;
    const pages = [...files.values()].filter((file) => file.source?.normalize() === output.normalize());
    return pages.find((page) => page.path === path) ?? pages.find((page) => !page.copyOf) ?? pages[0];
  }

  /** Call it when a page is served, so that its source can be recognised under another name. */
  remember(site: Site, source: string): void {
    this.#renames.remember(
      source,
      getOrCreate(this.#present, site, () => this.#all(site)),
    );
  }

  currentName(site: Site, source: string): string {
    return this.#renames.follow(source, this.#all(site));
  }

  /** The files that have a page or could have one. */
  #all({ files }: Site): string[] {
    const { posts, drafts, refused } = this.find();
    const generated = new Set([...posts, ...drafts].map(({ output }) => output));
    const pages = [...files.values()].flatMap(({ source, path }) =>
      source && /\.html?$/.test(path) && !generated.has(source) && this.sourceOf(source) === source ? source : [],
    );
    return [...[...posts, ...drafts].map(({ file }) => file), ...refused, ...pages];
  }

  /** Moves what Jekyll says about a generated post's front matter to the same key in its source. */
  readonly inSource = (diagnostic: Diagnostic): Diagnostic => {
    const { file: generated, sourceLine = "", severity, code, message, remedy } = diagnostic;
    const file = generated && this.sourceOf(generated);
    if (!generated || !file || file === generated) return diagnostic;
    const key = /^([\w-]+):|^---$/.exec(sourceLine);
    if (!key) return diagnostic;
    const finding = { severity, code, remedy, message: message.replace(generated, file) };
    return locateKey({ file, text: readText(join(this.#root, file)) }, key[1] ?? "", finding);
  };
}
