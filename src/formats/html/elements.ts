// The elements that an author wrote, in Markdown, in HTML or in a `raw` command, and a way to change their attributes.

import type { Token } from "markdown-it";
import { getOrCreate } from "../../base/get-or-create.ts";
import { escapeAttribute } from "../../base/text/escape.ts";
import { atOrigin, type MappedText, mappedAt, spliceMapped } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { attributeEdits, type Tag, tagsIn } from "../../document/prose/html/tags.ts";
import { placeholder } from "../../document/prose/liquid.ts";
import { allTokens, copyToken, setSource, sourceOf, spanOfToken } from "../../document/prose/tokens.ts";
import type { RawHtml } from "../../engine/model/figures.ts";
import type { Article, ArticleFigure } from "../types.ts";
import { decodeEntities } from "./prose.ts";

export interface AuthoredElement {
  readonly name: string;
  /** With entities decoded. Liquid in prose is still a placeholder here. */
  readonly attributes: ReadonlyMap<string, string>;
  /** In the author's file. */
  readonly span: Span;
  readonly holder: Token | RawHtml;
  /** Missing for a link or an image in Markdown. */
  readonly tag?: Tag;
}

const HOLDERS = new Set(["html_block", "html_inline", "slot", "image", "link_open"]);

export function authoredElements({ post, figures }: Article): AuthoredElement[] {
  return [...new Set(allTokens(post.document).filter(({ type }) => HOLDERS.has(type)))].flatMap(
    (token): AuthoredElement[] => {
      if (token.type === "html_block" || token.type === "html_inline") return elementsIn(sourceOf(token), token);
      if (token.type === "slot")
        return (figures.get(token) ?? []).flatMap((figure) =>
          figure.kind === "raw" && figure.source ? elementsIn(figure.source, figure) : [],
        );
      const attributes = new Map(token.attrs?.map(([name, value]) => [name, String(value)]));
      return [{ name: token.tag, attributes, span: spanOfToken(token), holder: token }];
    },
  );
}

function elementsIn(source: MappedText, holder: Token | RawHtml): AuthoredElement[] {
  const fromList = "attrs" in holder ? (holder.attrs ?? []).map(([name, value]) => [name, String(value)] as const) : [];
  return tagsIn(source.text).flatMap((tag, index) => {
    if (tag.kind === "end") return [];
    const typed = tag.attributes.map(({ name, value = "" }) => [name, decodeEntities(value)] as const);
    const attributes = new Map([...typed, ...(index === 0 ? fromList : [])]);
    return { name: tag.name, attributes, span: atOrigin(source, tag), holder, tag };
  });
}

/** Collects changes, and makes a copy of the article that has them. */
export class ElementEditor {
  readonly #article: Article;
  readonly #snippets: MappedText[];
  readonly #changes = new Map<Token | RawHtml, Map<Tag | undefined, Map<string, string>>>();

  constructor(article: Article) {
    this.#article = article;
    this.#snippets = [...article.post.liquid.snippets];
  }

  /** `value` is plain text, and may hold what `liquid` returned. */
  set({ holder, tag }: AuthoredElement, name: string, value: string): void {
    getOrCreate(
      getOrCreate(this.#changes, holder, () => new Map()),
      tag,
      () => new Map(),
    ).set(name, value);
  }

  /** Returns a placeholder for Liquid that Jekyll is to evaluate. */
  liquid(text: string, { span }: AuthoredElement): string {
    return placeholder(this.#article.post.liquid.nonce, this.#snippets.push(mappedAt(text, span.start)) - 1);
  }

  edited(): Article {
    const { post, figures } = this.#article;
    if (this.#changes.size === 0) return this.#article;
    return {
      ...this.#article,
      post: {
        ...post,
        document: post.document.map((token) => this.#token(token)),
        liquid: { ...post.liquid, snippets: this.#snippets },
      },
      figures: new Map([...figures].map(([slot, own]) => [slot, own.map((figure) => this.#figure(figure))])),
    };
  }

  /** Other tokens stay the same objects, since the article's maps have them as keys. */
  #token(token: Token): Token {
    if (token.type === "inline")
      return copyToken(token, { children: token.children?.map((child) => this.#token(child)) });
    const changes = this.#changes.get(token);
    if (!changes) return token;
    const ofMarkdown = changes.get(undefined);
    if (ofMarkdown) return copyToken(token, { attrs: [...new Map([...(token.attrs ?? []), ...ofMarkdown])] });
    const source = this.#html(sourceOf(token), token);
    const copy = copyToken(token, { content: source.text });
    setSource(copy, source);
    return copy;
  }

  #figure(figure: ArticleFigure): ArticleFigure {
    if (figure.kind !== "raw" || !figure.source || !this.#changes.has(figure)) return figure;
    const source = this.#html(figure.source, figure);
    return { ...figure, text: source.text, source };
  }

  #html(source: MappedText, holder: Token | RawHtml): MappedText {
    const edits = [...(this.#changes.get(holder) ?? [])].flatMap(([tag, values]) =>
      tag ? attributeEdits(tag, new Map([...values].map(([name, value]) => [name, escapeAttribute(value)]))) : [],
    );
    return spliceMapped(source, edits);
  }
}
