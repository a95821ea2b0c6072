// jekyll-feed: Atom feeds of the posts, and of any collections, categories and tags that are configured.
import { smartify } from "../markdown/markdown.ts";
import { idOf } from "../model/document.ts";
import { type Entry, type Model, postsOf, type SiteView } from "../model/entry.ts";
import { generatedPage } from "../model/page.ts";
import { folderSetting } from "../model/settings.ts";
import { capitalize, normalizeWhitespace, strip, stripHtml } from "../ruby/strings.ts";
import { absoluteUrl } from "../ruby/urls.ts";
import { type Data, field, isHash, toData, toList, toText } from "../ruby/values.ts";
import { attributes, emptyElement, JEKYLL_VERSION, stylesheetInstruction, textElement, timestamp } from "./markup.ts";

interface Feed {
  readonly path: string;
  readonly collection: string;
  readonly category?: string;
  readonly tag?: string;
}

const MEDIA = "http://search.yahoo.com/mrss/";
const names = (list: unknown): string[] => toList(list).map(toText);

export function feeds(model: Model): Model {
  const pages = configuredFeeds(model)
    .map((feed) => ({ ...feed, path: folderSetting(feed.path) }))
    .filter(({ path }) => !model.tree.has(path))
    .map((feed) => generatedPage(feed.path, model.settings, (view) => atom(feed, view), { sitemap: false }));
  return { ...model, pages: [...model.pages, ...pages] };
}

export function feedMeta(config: Readonly<Data>): string {
  const href = absoluteUrl(config, toText(field(config.feed, "path") ?? "feed.xml"));
  return emptyElement("link", {
    type: "application/atom+xml",
    rel: "alternate",
    href,
    title: config.title ?? config.name,
  });
}

function configuredFeeds(model: Model): Feed[] {
  const options = toData(model.settings.config.feed);
  const labels = Array.isArray(options.collections)
    ? names(options.collections)
    : Object.keys(toData(options.collections));
  const byCollection = [...new Set([...labels, "posts"])].flatMap((collection) => {
    const own = { ...(collection === "posts" ? options : {}), ...toData(field(options.collections, collection)) };
    const prefix = collection === "posts" ? "feed" : `feed/${collection}`;
    return [
      ...names(own.categories).map((category) => ({ path: `${prefix}/${category}.xml`, collection, category })),
      { path: toText(own.path ?? `${prefix}.xml`), collection },
    ];
  });
  if (!options.tags) return byCollection;
  const { only, except, path = "feed/by_tag/" } = toData(options.tags);
  const byTag = [...new Set(names(only ?? postsOf(model).flatMap(({ data }) => data.tags)))]
    .filter((tag) => /^\w+$/.test(tag) && !names(except).includes(tag))
    .map((tag) => ({ path: `${toText(path)}${tag}.xml`, collection: "posts", tag }));
  return [...byCollection, ...byTag];
}

function atom({ path, collection, category, tag }: Feed, view: SiteView): string {
  const { settings, documents, time, tree } = view.model;
  const { config, zone } = settings;
  const url = absoluteUrl(config, path);
  const subjects = [collection === "posts" ? undefined : collection, category].flatMap((name) => name ?? []);
  const title = [toText(config.title ?? config.name), ...subjects.map(capitalize)].join(" | ");
  const entries = (documents.get(collection) ?? [])
    .filter(({ data }) => config.show_drafts || data.draft !== true)
    .filter(
      ({ data }) =>
        (!category || names(data.categories).includes(category)) && (!tag || names(data.tags).includes(tag)),
    )
    .reverse()
    .slice(0, Number(field(config.feed, "posts_limit") ?? 10));
  return [
    '<?xml version="1.0" encoding="utf-8"?>',
    tree.has("feed.xslt.xml") ? stylesheetInstruction("text/xml", absoluteUrl(config, "/feed.xslt.xml")) : "",
    `<feed${attributes({ xmlns: "http://www.w3.org/2005/Atom", "xml:lang": config.lang })}>`,
    textElement("generator", "Jekyll", { uri: "https://jekyllrb.com/", version: JEKYLL_VERSION }),
    emptyElement("link", { href: url, rel: "self", type: "application/atom+xml" }),
    emptyElement("link", {
      href: absoluteUrl(config, "/"),
      rel: "alternate",
      type: "text/html",
      hreflang: config.lang,
    }),
    textElement("updated", timestamp(time, zone)),
    textElement("id", url),
    textElement("title", title ? smartify(title, config) : undefined, { type: "html" }),
    textElement("subtitle", config.description),
    config.author ? author(config.author) : "",
    ...entries.map((entry) => atomEntry(entry, view)),
    "</feed>",
  ].join("");
}

function author(person: unknown): string {
  const details = ["email", "uri"].map((key) => textElement(key, field(person, key))).join("");
  return `<author>${textElement("name", field(person, "name") ?? person ?? "")}${details}</author>`;
}

function atomEntry(entry: Entry, view: SiteView): string {
  const { config, zone } = view.model.settings;
  const { data } = entry;
  const url = absoluteUrl(config, entry.url);
  const title = normalizeWhitespace(stripHtml(smartify(toText(data.title), config)));
  const writer = data.author || toList(data.authors)[0] || config.author;
  const summary = toText(data.description) || view.excerpt(entry);
  const image = toText(isHash(data.image) ? field(data.image, "path") : data.image || "");
  const imageUrl = absoluteUrl(config, image);
  const isExcerptOnly = field(data.feed, "excerpt_only") || field(config.feed, "excerpt_only");
  const terms = [...toList(data.category ?? data.categories), ...toList(data.tags)];
  return [
    `<entry${attributes({ "xml:lang": data.lang })}>`,
    textElement("title", title, { type: "html" }),
    emptyElement("link", { href: url, rel: "alternate", type: "text/html", title }),
    textElement("published", timestamp(data.date, zone)),
    textElement("updated", timestamp(data.last_modified_at || data.date, zone)),
    textElement("id", absoluteUrl(config, idOf(entry))),
    isExcerptOnly
      ? ""
      : `<content type="html"${attributes({ "xml:base": url })}><![CDATA[${strip(view.content(entry))}]]></content>`,
    author(field(view.model.data.get("authors"), writer) ?? writer),
    ...terms.map((term) => emptyElement("category", { term })),
    summary && `<summary type="html"><![CDATA[${normalizeWhitespace(stripHtml(summary))}]]></summary>`,
    image && emptyElement("media:thumbnail", { "xmlns:media": MEDIA, url: imageUrl }),
    image && emptyElement("media:content", { medium: "image", url: imageUrl, "xmlns:media": MEDIA }),
    "</entry>",
  ].join("");
}
