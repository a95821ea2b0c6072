// Works out what a relative URL in a post refers to: another post, a file to publish, or something already on the site.
import { realpathSync } from "node:fs";
import { join, posix } from "node:path";
import { spellingOnDisk } from "../../../base/files/disk-names.ts";
import { isWithin } from "../../../base/files/paths.ts";
import { isFile } from "../../../base/files/stats.ts";
import { languageOf, postStem } from "../../../document/names.ts";
import { splitDatedName } from "../../../jekyll/conventions/dated-names.ts";
import { percentDecode } from "../../../jekyll/ruby/urls.ts";
import type { Site, SiteReader } from "../../../jekyll/types.ts";
import type { Source } from "../../sources/find-sources.ts";
import type { SiteFacts } from "../site-facts.ts";

/** `file` is from the blog's root. */
export type UrlTarget =
  | { readonly kind: "post"; readonly file: string; readonly output: string }
  | { readonly kind: "page" | "site-file" | "attachment"; readonly file: string }
  | { readonly kind: "missing" | "missing-post" | "draft" | "private"; readonly file: string }
  /** Right as it is written, or for the check of the site's links to judge. */
  | { readonly kind: "as-written" };

const readers = new WeakMap<SiteFacts, SiteReader>();

export class UrlTargets {
  readonly #source: Source;
  readonly #frontMatter: string;
  readonly #facts: SiteFacts;
  #site?: Promise<Site>;

  constructor(source: Source, frontMatter: string, facts: SiteFacts) {
    this.#source = source;
    this.#frontMatter = frontMatter;
    this.#facts = facts;
  }

  /** `path` is the URL without its query and fragment. A `link` may lead to a page, and the others need a file. */
  async find(path: string, use: "link" | "download" | "embed"): Promise<UrlTarget> {
    const file = posix.join(posix.dirname(this.#source.file), percentDecode(path)).replace(/\/$/, "").normalize();
    const post = use === "link" ? this.#post(file) : undefined;
    if (post) return post;
    const { root } = this.#facts;
    const spelt = spellingOnDisk(root, file);
    const found = spelt !== undefined && isFile(join(root, spelt)) ? spelt : undefined;
    const isPost = use === "link" && languageOf(file) !== undefined && splitDatedName(postStem(file)) !== undefined;
    if (found?.startsWith("code/") && !isPost) return this.#attachment(found);
    if (!found && use !== "embed" && (path.endsWith("/") || !/\.(?!html?$)[a-z][a-z\d]*$/i.test(path)))
      return { kind: "as-written" };

    const site = await this.#readSite();
    if (this.#resolvesOn(site, path)) return { kind: "as-written" };
    if (!found || isPost) return { kind: isPost ? "missing-post" : "missing", file };
    const published = [...site.files.values()].findLast(({ source }) => source === found);
    if (!published) return this.#attachment(found);
    return published.copyOf ? { kind: "site-file", file: published.path } : { kind: "page", file };
  }

  /** For the front matter's `image`, which Jekyll's plugins look for from the site's root, and not from the post's page. */
  async findCover(path: string): Promise<UrlTarget> {
    const { root } = this.#facts;
    const fromRoot = posix.normalize(percentDecode(path)).normalize();
    const beside = posix.join(posix.dirname(this.#source.file), fromRoot);
    const [atRoot, atPost] = [fromRoot, beside].map((file) => {
      const spelt = spellingOnDisk(root, file);
      return spelt !== undefined && isFile(join(root, spelt)) ? spelt : undefined;
    });
    if (!atRoot && atPost?.startsWith("code/")) return this.#attachment(atPost);
    const { files } = await this.#readSite();
    if (files.has(fromRoot)) return { kind: "as-written" };
    const found = atPost ?? atRoot;
    if (found) return files.has(found) ? { kind: "site-file", file: found } : this.#attachment(found);
    // Some themes put their own folder before the name.
    const isInFolder = (file: string): boolean =>
      file.endsWith(`/${fromRoot}`) && !file.startsWith("public/generated/");
    return [...files.keys()].some(isInFolder) ? { kind: "as-written" } : { kind: "missing", file: beside };
  }

  #post(file: string): UrlTarget | undefined {
    const { sources, posts } = this.#facts;
    const isFolderOf = (source: string): boolean =>
      posix.dirname(source) === file && postStem(source) === posix.basename(file);
    const matches = (source: Source): boolean =>
      source.file.normalize() === file || isFolderOf(source.file.normalize());
    const draft = sources.drafts.find(matches);
    if (draft && !this.#source.output.startsWith("_drafts/")) return { kind: "draft", file };
    const byHand = posts.find((output) => output.normalize() === file);
    const post = draft ?? sources.posts.find(matches) ?? (byHand ? { file: byHand, output: byHand } : undefined);
    return post && { kind: "post", file: post.file, output: post.output };
  }

  /** A stray link must not publish `.env`, or a file from elsewhere on the author's machine. */
  #attachment(file: string): UrlTarget {
    const { root } = this.#facts;
    const real = realpathSync(join(root, file));
    const folders = file.startsWith("code/") ? [root, realpathSync(join(root, "code"))] : [root];
    const isHiddenIn = (folder: string): boolean => /[/\\]\./.test(real.slice(folder.length));
    const isPublic =
      !/(?:^|\/)\./.test(file) && folders.some((folder) => isWithin(folder, real) && !isHiddenIn(folder));
    return { kind: isPublic ? "attachment" : "private", file };
  }

  /** Reading the site is slow, so only a URL that is not found beside the post gets this far. */
  #readSite(): Promise<Site> {
    this.#site ??= import("../../../jekyll/site.ts").then(({ createSiteReader }) => {
      const read = readers.get(this.#facts) ?? createSiteReader();
      readers.set(this.#facts, read);
      const overlay = new Map([[this.#source.output, `---\n${this.#frontMatter}published: true\n---\n`]]);
      return read({ root: this.#facts.root, overlay, drafts: true });
    });
    return this.#site;
  }

  /** Whether a browser that shows the published post would find a file at this path. */
  #resolvesOn({ files, baseurl }: Site, path: string): boolean {
    const page = [...files.values()].find(({ source }) => source === this.#source.output);
    if (!page) return false;
    const target = percentDecode(posix.join(baseurl, page.url.replace(/[^/]*$/, ""), path));
    const inSite = target.startsWith(`${baseurl}/`) ? target.slice(baseurl.length + 1) : undefined;
    return (
      inSite !== undefined &&
      !inSite.startsWith("public/generated/") &&
      [inSite, posix.join(inSite, "index.html")].some((name) => files.has(name))
    );
  }
}
