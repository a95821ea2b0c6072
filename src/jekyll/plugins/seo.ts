// jekyll-seo-tag: a page's title, and its description for search engines and social sites.

import { escapeOnce } from "../../base/text/escape.ts";
import { markdownToHtml } from "../markdown/markdown.ts";
import type { Model } from "../model/entry.ts";
import { toJson } from "../ruby/json.ts";
import { normalizeWhitespace, stripHtml } from "../ruby/strings.ts";
import { absoluteUrl, escapeUri } from "../ruby/urls.ts";
import { type Data, field, isHash, isNil, isTruthy, toData, toList, toText } from "../ruby/values.ts";
import { emptyElement, JEKYLL_VERSION, timestamp } from "./markup.ts";

/** The metadata of one page. Its strings are already escaped. */
interface PageMetadata {
  readonly siteTitle?: string;
  readonly pageTitle?: string;
  readonly title?: string;
  readonly description?: string;
  readonly url: string;
  readonly author: Data;
  readonly image?: Data;
  readonly published?: string;
}

const VERIFICATIONS = {
  google: "google-site-verification",
  bing: "msvalidate.01",
  alexa: "alexaVerifyID",
  yandex: "yandex-verification",
  baidu: "baidu-site-verification",
  facebook: "facebook-domain-verification",
};

export function seoTag(markup: string, page: unknown, paginator: unknown, model: Model): string {
  const { config } = model.settings;
  const metadata = metadataOf(page, paginator, model);
  const { pageTitle, description, author, image, published } = metadata;
  const meta = (kind: string) => (key: string, content: unknown) =>
    isTruthy(content) ? `<meta ${kind}="${key}" content="${escapeOnce(toText(content))}" />` : "";
  const [name, property] = [meta("name"), meta("property")];
  const link = (rel: string, path: unknown): string =>
    path ? emptyElement("link", { rel, href: absoluteUrl(config, toText(path)) }) : "";
  const handle = (user: unknown): unknown =>
    config.twitter && !isNil(user) ? `@${toText(user).replaceAll("@", "")}` : undefined;
  const locale = field(page, "locale") ?? config.locale ?? field(page, "lang") ?? config.lang ?? "en_US";
  const card = field(field(page, "twitter"), "card") ?? field(config.twitter, "card") ?? "summary_large_image";
  const verifications = config.webmaster_verifications ?? { google: config.google_site_verification };
  return [
    metadata.title && !/title=false/i.test(markup) ? `<title>${metadata.title}</title>` : "",
    name("generator", `Jekyll v${JEKYLL_VERSION}`),
    property("og:title", pageTitle),
    name("author", author.name),
    property("og:locale", toText(locale).replaceAll("-", "_")),
    name("description", description),
    property("og:description", description),
    ...(isTruthy(config.url)
      ? [emptyElement("link", { rel: "canonical", href: metadata.url }), property("og:url", metadata.url)]
      : []),
    property("og:site_name", metadata.siteTitle),
    property("og:image", image?.url),
    ...["height", "width", "alt"].map((key) => property(`og:image:${key}`, image?.[key])),
    property("og:type", published ? "article" : "website"),
    property("article:published_time", published),
    link("prev", field(paginator, "previous_page_path")),
    link("next", field(paginator, "next_page_path")),
    name("twitter:card", image ? card : "summary"),
    property("twitter:image", image?.url),
    name("twitter:image:alt", image?.alt),
    property("twitter:title", pageTitle),
    name("twitter:site", handle(field(config.twitter, "username") ?? "")),
    name("twitter:creator", handle(author.twitter ?? author.name)),
    property("fb:admins", field(config.facebook, "admins")),
    property("article:publisher", field(config.facebook, "publisher")),
    property("fb:app_id", field(config.facebook, "app_id")),
    ...Object.entries(VERIFICATIONS).map(([key, label]) => name(label, field(verifications, key))),
    `<script type="application/ld+json">\n${linkedData(metadata, page, model)}</script>\n`,
  ]
    .filter(Boolean)
    .join("\n");
}

function metadataOf(page: unknown, paginator: unknown, model: Model): PageMetadata {
  const { config, zone } = model.settings;
  const plain = (text: unknown): string | undefined =>
    escapeOnce(normalizeWhitespace(stripHtml(markdownToHtml(toText(text), config)))) || undefined;
  const siteTitle = plain(config.title ?? config.name);
  const siteDescription = plain(config.description);
  const pageTitle = plain(field(page, "title")) ?? siteTitle;
  const parts =
    pageTitle === siteTitle
      ? [siteTitle, siteTitle && siteDescription && (plain(config.tagline) ?? siteDescription)]
      : [pageTitle, siteTitle];
  const counter = toText(config.seo_paginator_message ?? "Page %<current>s of %<total>s for ")
    .replace("%<current>s", toText(field(paginator, "page")))
    .replace("%<total>s", toText(field(paginator, "total_pages")));
  const writer = [field(page, "author"), toList(field(page, "authors"))[0], config.author].find(toText);
  const picture = field(page, "image");
  const { path, ...image } = isHash(picture) ? toData(picture) : { path: picture };
  const imagePath = path ?? field(picture, "facebook") ?? field(picture, "twitter");
  return {
    siteTitle,
    pageTitle,
    title: pageTitle && (Number(field(paginator, "page")) > 1 ? counter : "") + parts.filter(Boolean).join(" | "),
    description: plain(field(page, "description") ?? field(page, "excerpt")) ?? siteDescription,
    url:
      toText(field(page, "canonical_url")) ||
      absoluteUrl(config, toText(field(page, "url"))).replace(/\/index\.html$/, "/"),
    author:
      typeof writer === "string"
        ? { name: writer, ...toData(field(model.data.get("authors"), writer)) }
        : toData(writer),
    image: typeof imagePath === "string" ? { ...image, url: escapeUri(absoluteUrl(config, imagePath)) } : undefined,
    published: timestamp(field(page, "date"), zone),
  };
}

function linkedData(metadata: PageMetadata, page: unknown, { settings: { config, zone } }: Model): string {
  const { author, image, url, published } = metadata;
  const own = toData(field(page, "seo"));
  const isAboutSite = /^\/(?:about\/)?(?:index\.html?)?$/.test(toText(field(page, "url")));
  const type = own.type ?? (isAboutSite ? "WebSite" : published ? "BlogPosting" : "WebPage");
  const logo = config.logo && { "@type": "ImageObject", url: escapeUri(absoluteUrl(config, toText(config.logo))) };
  const present = (data: Data): Data => Object.fromEntries(Object.entries(data).filter(([, value]) => isTruthy(value)));
  return toJson(
    present({
      "@context": "https://schema.org",
      "@type": type,
      author: author.name && present({ "@type": author.type ?? "Person", name: author.name, url: author.url }),
      dateModified: timestamp(own.date_modified ?? field(page, "last_modified_at"), zone) ?? published,
      datePublished: published,
      description: metadata.description,
      headline: metadata.pageTitle,
      image: image && (Object.keys(image).length > 1 ? { ...image, "@type": "imageObject" } : image.url),
      mainEntityOfPage: (type === "BlogPosting" || type === "CreativeWork") && { "@type": "WebPage", "@id": url },
      name: own.name ?? (isAboutSite && (field(config.social, "name") ?? metadata.siteTitle)),
      publisher: logo && present({ "@type": "Organization", logo, name: author.name }),
      sameAs: own.links ?? (isAboutSite && field(config.social, "links")),
      url,
    }),
  );
}
