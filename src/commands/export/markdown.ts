// Exports a post as Markdown for another site: its front matter, and URLs that work away from the blog.

import { mimes } from "mrmime";
import { digest } from "../../base/text/digest.ts";
import { writeFrontMatter } from "../../document/front-matter/write.ts";
import type { MarkdownHost } from "../../formats/markdown/context.ts";
import { markdownBody } from "../../formats/markdown/document.ts";
import { withPlaceholders } from "../../formats/page/placeholders.ts";
import type { Article, ArticleFigure } from "../../formats/types.ts";
import { isAbsoluteUrl } from "../../jekyll/ruby/urls.ts";
import { type ExportedPost, titleBlockOf } from "./exported-post.ts";
import { publishedSource, withPublishedFiles } from "./links.ts";
import { resolvedHtml } from "./liquid.ts";
import { imageFolderOf, withNamespaces } from "./pictures.ts";
import { Resources } from "./resources.ts";
import { sitePage } from "./site-page.ts";

/** Keys that mean something only to this blog, with the lines that continue them. */
const OWN_KEYS = /^(?:tsblog|layout|permalink)[ \t]*:.*\n(?:[ \t].*\n)*/gm;

export async function exportMarkdown(post: ExportedPost): Promise<{ text: string; assets: Map<string, Uint8Array> }> {
  const { body, assets, pageUrl } = await convertToMarkdown(post);
  return { text: `---\n# Written by tsblog.\n${frontMatterOf(post, pageUrl)}---\n\n${body}\n`, assets };
}

/** `pageUrl` is the published post's address, if that is known. */
export async function convertToMarkdown(
  post: ExportedPost,
  jupyter?: MarkdownHost["jupyter"],
): Promise<{ body: string; assets: Map<string, Uint8Array>; pageUrl?: string }> {
  const pageUrl = await publishedUrl(post);
  const { article, lookUp } = withPlaceholders(
    withDiagramsAsCode(pageUrl ? await withPublishedFiles(post) : post.article),
  );
  const html = await resolvedHtml({ ...post, article }, (body) => body.render(article.post.document));
  const assets = new Map<string, Uint8Array>();
  const body = markdownBody(html, lookUp, { ...hostFor(post, pageUrl, assets), jupyter });
  return { body, assets, pageUrl };
}

async function publishedUrl(post: ExportedPost): Promise<string | undefined> {
  if (!URL.canParse(String(post.config?.url)) || !publishedSource(post)?.output.startsWith("_posts/")) return undefined;
  const { html } = await sitePage(post).render("{{ page.url | absolute_url }}");
  return html?.trim() || undefined;
}

/** GitHub draws `mermaid` fences itself. */
function withDiagramsAsCode(article: Article): Article {
  const asCode = (figure: ArticleFigure): ArticleFigure =>
    figure.kind === "diagram" ? { ...figure, svg: undefined } : figure;
  return { ...article, figures: new Map([...article.figures].map(([slot, figures]) => [slot, figures.map(asCode)])) };
}

function frontMatterOf(post: ExportedPost, pageUrl: string | undefined): string {
  const { frontMatter, data } = post.article.post;
  const { title, day } = titleBlockOf(post);
  const added = Object.entries({ title, date: day, canonical_url: pageUrl }).flatMap(([key, value]) =>
    value && !(key in data) ? [[key, value]] : [],
  );
  return frontMatter.replace(OWN_KEYS, "") + writeFrontMatter(Object.fromEntries(added));
}

function hostFor(post: ExportedPost, pageUrl: string | undefined, assets: Map<string, Uint8Array>): MarkdownHost {
  const resources = new Resources(post);
  const keep = (bytes: Buffer, type: string): string => {
    const extension = Object.keys(mimes).find((name) => mimes[name] === type) ?? "bin";
    const file = `${imageFolderOf(post)}/${digest(bytes)}.${extension}`;
    assets.set(file, bytes);
    return file;
  };
  const link: MarkdownHost["link"] = (url, at) => {
    const isRelative = !/^[/#]/.test(url) && !isAbsoluteUrl(url);
    const target = resources.link(url, at);
    return target && pageUrl && isRelative ? new URL(target, pageUrl).href : target;
  };
  return {
    link,
    image(url, at) {
      const isRemote = url.startsWith("//") || (isAbsoluteUrl(url) && !url.startsWith("data:"));
      if (isRemote || (post.config?.url && url.startsWith("/"))) return link(url, at);
      const found = resources.read(url, at);
      return found && keep(found.bytes, found.type);
    },
    drawing: (svg) => keep(Buffer.from(withNamespaces(svg)), "image/svg+xml"),
    warn: post.losses.warn,
  };
}
