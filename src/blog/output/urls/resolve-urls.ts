// Points a post's relative URLs at published copies of the files beside it, and at the pages of other posts.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { errorAt, messageOf, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { type AuthoredElement, authoredElements, ElementEditor } from "../../../formats/html/elements.ts";
import { attachmentUrl } from "../../../formats/html/jekyll-post.ts";
import type { Article } from "../../../formats/types.ts";
import { isAbsoluteUrl } from "../../../jekyll/ruby/urls.ts";
import type { Source } from "../../sources/find-sources.ts";
import type { SiteFacts } from "../site-facts.ts";
import { attachmentFolder, attachmentOf } from "./attachments.ts";
import { deadEndProblem } from "./messages.ts";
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
    return this.#editor.edited();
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
      default: {
        if (target.kind !== "private") this.inputs.set(target.file, Date.now());
        this.problems.push(deadEndProblem(target, element.span, this.#source.file, this.#site));
        return undefined;
      }
    }
  }

  async #attach(file: string, element: AuthoredElement, attribute: string): Promise<string | undefined> {
    if (!this.inputs.has(file)) this.inputs.set(file, Date.now());
    let original: Buffer;
    try {
      original = readFileSync(join(this.#site.root, file));
    } catch (thrown) {
      const reason = (thrown as NodeJS.ErrnoException).code ?? messageOf(thrown);
      this.problems.push(
        errorAt("unreadable-file", element.span, `${file} cannot be read (${reason}).`, "Check its permissions."),
      );
      return undefined;
    }
    const { name, bytes } = attachmentOf(posix.relative(posix.dirname(this.#source.file), file), original);
    const folder = attachmentFolder(this.#source.output);
    this.files.set(`${folder}/${name}`, bytes);
    const ownName = posix.basename(file).normalize();
    if (element.name === "a" && posix.basename(name) !== ownName && !element.attributes.get("download"))
      this.#editor.set(element, "download", ownName);
    if (element.name === "img" && attribute === "src") {
      const { sizeAttributes } = await import("./image-size.ts");
      for (const [key, value] of sizeAttributes(original, element.attributes)) this.#editor.set(element, key, value);
      if (!element.attributes.has("loading")) this.#editor.set(element, "loading", "lazy");
    }
    return attachmentUrl(folder, name);
  }
}
