// jekyll-sitemap: `sitemap.xml`, and a `robots.txt` that points to it.
import { isHtml, type Model, type SiteView } from "../model/entry.ts";
import { generatedPage } from "../model/page.ts";
import { compareText } from "../ruby/compare.ts";
import { absoluteUrl } from "../ruby/urls.ts";
import { stylesheetInstruction, textElement, timestamp } from "./markup.ts";

const publishes = ({ pages, staticFiles }: Model, path: string): boolean =>
  [...pages, ...staticFiles].some(({ url }) => url === `/${path}`);

export function sitemap(model: Model): Model {
  const { settings } = model;
  const pages = [
    generatedPage("sitemap.xml", settings, urlSet),
    generatedPage("robots.txt", settings, () => `Sitemap: ${absoluteUrl(settings.config, "sitemap.xml")}\n`),
  ];
  return { ...model, pages: [...model.pages, ...pages.filter(({ path }) => !publishes(model, path))] };
}

function urlSet({ model }: SiteView): string {
  const { config, zone, collections } = model.settings;
  const item = (url: string, modified: unknown): string => {
    const location = textElement("loc", absoluteUrl(config, url.replaceAll("/index.html", "/")));
    return ["<url>", location, textElement("lastmod", timestamp(modified, zone)), "</url>"].filter(Boolean).join("\n");
  };
  const documents = [...model.documents]
    .filter(([label]) => collections.get(label)?.output)
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([, list]) => list);
  const pages = model.pages.filter((page) => (isHtml(page) || page.url.endsWith("/")) && page.url !== "/404.html");
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    ...(publishes(model, "sitemap.xsl")
      ? [stylesheetInstruction("text/xsl", absoluteUrl(config, "/sitemap.xsl"))]
      : []),
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">',
    ...[...documents, ...pages]
      .filter(({ data }) => data.sitemap !== false)
      .map(({ url, data, collection }) => item(url, data.last_modified_at || (collection && data.date))),
    ...model.staticFiles
      .filter(
        ({ path, data, collection }) =>
          !collection && data.sitemap !== false && /(?<!\/404)\.(?:html?|xhtml|pdf)$/.test(path),
      )
      .map(({ url, tree, location }) => item(url, zone.at(tree.file(location).modified))),
    "</urlset>\n",
  ].join("\n");
}
