// Points a post's relative URLs at published copies of the files beside it, and at the pages of other posts.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { errorAt, messageOf, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../../base/text/mapped-text.ts";
import type { Span } from "../../../base/text/spans.ts";
import { keySpan } from "../../../base/text/yaml-keys.ts";
import type { Post } from "../../../document/post.ts";
import { type AuthoredElement, authoredElements, ElementEditor } from "../../../formats/html/elements.ts";
import { attachmentUrl } from "../../../formats/html/jekyll-post.ts";
import type { Article } from "../../../formats/types.ts";
import { isAbsoluteUrl } from "../../../jekyll/ruby/urls.ts";
import type { Source } from "../../sources/find-sources.ts";
import type { SiteFacts } from "../site-facts.ts";
import { attachmentFolder, attachmentOf } from "./attachments.ts";
import { coverPaths, withCoverPath } from "./cover-image.ts";
import { type DeadEnd, deadEndProblem } from "./messages.ts";
import { pageUrl, siteFileUrl } from "./page-urls.ts";
import { type UrlTarget, UrlTargets } from "./targets.ts";

const URL_ATTRIBUTES: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    ...{ a: ["href"], area: ["href"], link: ["href"], image: ["href", "xlink:href"], use: ["href", "xlink:href"] },
    ...{ img: ["src", "srcset"], source: ["src", "srcset"], video: ["src", "poster"], object: ["data"] },
    ...{ audio: ["src"], track: ["src"], script: ["src"], embed: ["src"], iframe: ["src"] },
  }),
);
/** One image of a `srcset`. Its URL may hold commas, though not at its end. */
const CANDIDATE = /([\s,]*)(\S*[^\s,])([^,]*)/g;

export class UrlResolver {
  /** What to publish, by path from the blog's root. */
  readonly files = new Map<string, Uint8Array>();
  /** The files that were read or looked for, each with the time just before. */
  readonly inputs = new Map<string, number>();
  /** For the trailer. */
  readonly links = new Map<string, boolean>();
  readonly problems: Problem[] = [];
  readonly #article: Article;
  readonly #source: Source;
  readonly #site: SiteFacts;
  readonly #targets: UrlTargets;
  readonly #editor: ElementEditor;

  constructor(article: Article, source: Source, site: SiteFacts) {
    this.#article = article;
    this.#source = source;
    this.#site = site;
    this.#targets = new UrlTargets(source, article.post.frontMatter, site);
    this.#editor = new ElementEditor(article);
  }

  /** Returns the article with its URLs changed. With `only`, elements of other names are left alone. */
  async resolve(only?: string): Promise<Article> {
    for (const element of authoredElements(this.#article)) {
      for (const name of only && element.name !== only ? [] : (URL_ATTRIBUTES.get(element.name) ?? [])) {
        const typed = element.attributes.get(name);
        if (typed === undefined) continue;
        const value = name === "srcset" ? await this.#srcset(typed, element) : await this.#url(typed, element, name);
        if (value !== typed) this.#editor.set(element, name, value);
      }
    }
    const article = this.#editor.edited();
    return only ? article : { ...article, post: await this.#withCover(article.post) };
  }

  async #withCover(post: Post): Promise<Post> {
    const { frontMatterSource: source } = post;
    if (!source) return post;
    const span = atOrigin(source, keySpan(source.text, "image"));
    let { frontMatter, data } = post;
    for (const typed of new Set(coverPaths(data.image))) {
      const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(typed) ?? [];
      if (!/^[^/{].*\.\w+$/.test(path) || isAbsoluteUrl(path)) continue;
      const published = await this.#coverFile(path, span);
      if (!published) continue;
      const url = `/${published.split("/").map(encodeURIComponent).join("/")}${rest}`;
      const { yaml, image } = withCoverPath(frontMatter, typed, url);
      [frontMatter, data] = [yaml, { ...data, image }];
    }
    return { ...post, frontMatter, data };
  }

  /** The image's path in the site, if it must be changed to that. */
  async #coverFile(path: string, span: Span): Promise<string | undefined> {
    const target = await this.#targets.findCover(path);
    if (target.kind === "site-file") return target.file;
    if (target.kind === "attachment") {
      const name = this.#publish(target.file, span)?.name;
      return name && `${attachmentFolder(this.#source.output)}/${name}`;
    }
    if (target.kind === "missing" || target.kind === "private") this.#reportDeadEnd(target, span);
    return undefined;
  }

  async #srcset(typed: string, element: AuthoredElement): Promise<string> {
    if (/\{[{%]/.test(typed)) return typed;
    let value = "";
    for (const [, comma, url = "", size] of typed.matchAll(CANDIDATE))
      value += comma + (await this.#url(url, element, "srcset")) + size;
    return value;
  }

  async #url(typed: string, element: AuthoredElement, attribute: string): Promise<string> {
    const [, path = "", rest = ""] = /^([^?#]*)(.*)$/s.exec(typed.trim()) ?? [];
    const hasLiquid = path.includes(this.#article.post.liquid.nonce) || /\{[{%]/.test(path);
    if (!path || path.startsWith("/") || isAbsoluteUrl(path) || hasLiquid) return typed;
    const isLink = /^(?:a|area|iframe)$/.test(element.name);
    const use = !isLink ? "embed" : element.attributes.has("download") ? "download" : "link";
    const target = await this.#targets.find(path, use);
    const liquid = await this.#liquidFor(target, element, attribute);
    return liquid ? this.#editor.liquid(liquid, element) + rest : typed;
  }

  async #liquidFor(target: UrlTarget, element: AuthoredElement, attribute: string): Promise<string | undefined> {
    switch (target.kind) {
      case "as-written":
        return undefined;
      case "post":
        this.links.set(target.file.normalize(), true).set(target.output.normalize(), true);
        return pageUrl("posts", target.output);
      case "page":
        return pageUrl("pages", target.file);
      case "site-file":
        return siteFileUrl(target.file);
      case "attachment":
        return this.#attach(target.file, element, attribute);
      default:
        this.#reportDeadEnd(target, element.span);
        return undefined;
    }
  }

  #reportDeadEnd(target: DeadEnd, span: Span): void {
    if (target.kind !== "private") this.inputs.set(target.file, Date.now());
    this.problems.push(deadEndProblem(target, span, this.#source.file, this.#site));
  }

  /** `name` is that of the copy, in the post's folder of attachments. */
  #publish(file: string, span: Span): { name: string; original: Buffer } | undefined {
    if (!this.inputs.has(file)) this.inputs.set(file, Date.now());
    let original: Buffer;
    try {
      original = readFileSync(join(this.#site.root, file));
    } catch (thrown) {
      const reason = (thrown as NodeJS.ErrnoException).code ?? messageOf(thrown);
      this.problems.push(
        errorAt("unreadable-file", span, `${file} cannot be read (${reason}).`, "Check its permissions."),
      );
      return undefined;
    }
    const { name, bytes } = attachmentOf(posix.relative(posix.dirname(this.#source.file), file), original);
    this.files.set(`${attachmentFolder(this.#source.output)}/${name}`, bytes);
    return { name, original };
  }

  async #attach(file: string, element: AuthoredElement, attribute: string): Promise<string | undefined> {
    const copy = this.#publish(file, element.span);
    if (!copy) return undefined;
    const { name, original } = copy;
    const ownName = posix.basename(file).normalize();
    if (element.name === "a" && posix.basename(name) !== ownName && !element.attributes.get("download"))
      this.#editor.set(element, "download", ownName);
    if (element.name === "img" && attribute === "src") {
      const { sizeAttributes } = await import("./image-size.ts");
      for (const [key, value] of sizeAttributes(original, element.attributes)) this.#editor.set(element, key, value);
      if (!element.attributes.has("loading")) this.#editor.set(element, "loading", "lazy");
    }
    return attachmentUrl(attachmentFolder(this.#source.output), name);
  }
}
