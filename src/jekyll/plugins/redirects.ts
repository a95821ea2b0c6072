// jekyll-redirect-from: small pages that send a browser from an old address to a new one.

import { escapeAttribute } from "../../base/text/escape.ts";
import { type Entry, isWritten, type Model } from "../model/entry.ts";
import { generatedPage } from "../model/page.ts";
import { absoluteUrl } from "../ruby/urls.ts";
import { type Data, field, isNil, toList, toText } from "../ruby/values.ts";
import { mapEntries } from "./markdown-pages.ts";

export function redirects(model: Model): Model {
  const { settings } = model;
  const targets = new Map<string, string>();
  const added: Entry[] = [];
  const ownLayout = model.templates.layout("redirect");
  const redirect = (from: string, target: string): { data: Data; generate: () => string } => {
    const to = absoluteUrl(settings.config, target);
    targets.set(from, to);
    const data = { sitemap: false, layout: ownLayout ? "redirect" : "none", permalink: from, redirect: { from, to } };
    return { data, generate: () => (ownLayout ? "" : redirectPage(to)) };
  };
  const changed = mapEntries(model, (entry) => {
    if (!isWritten(entry, settings)) return entry;
    for (const from of toList(entry.data.redirect_from).filter((path) => !isNil(path))) {
      const { data, generate } = redirect(toText(from).replace(/^\/?/, "/"), entry.url);
      added.push(generatedPage("redirect.html", settings, generate, data));
    }
    const [target] = toList(entry.data.redirect_to);
    if (!target) return entry;
    const { data, generate } = redirect(entry.url, toText(target));
    return { ...entry, data: { ...entry.data, ...data }, generate };
  });
  if (field(settings.config.redirect_from, "json") !== false && !model.tree.has("redirects.json")) {
    added.push(generatedPage("redirects.json", settings, () => JSON.stringify(Object.fromEntries(targets))));
  }
  return { ...changed, pages: [...changed.pages, ...added] };
}

/** The visible text matches the page that the real plugin writes. */
function redirectPage(to: string): string {
  const href = escapeAttribute(to);
  return `<!DOCTYPE html>
<html lang="en-US">
<meta charset="utf-8">
<meta name="robots" content="noindex">
<meta http-equiv="refresh" content="0; url=${href}">
<title>Redirecting…</title>
<link rel="canonical" href="${href}">
<h1>Redirecting…</h1>
<a href="${href}">Click here if you are not redirected.</a>
</html>
`;
}
