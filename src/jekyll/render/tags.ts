// The Liquid tags of Jekyll and its plugins.

import { posix } from "node:path";
import { escapeAttribute } from "../../base/text/escape.ts";
import { value } from "../liquid/expressions.ts";
import type { Scope } from "../liquid/host.ts";
import type { LiquidNode } from "../liquid/parse.ts";
import { parseInclude } from "../liquid/tag-syntax.ts";
import type { Entry, Model } from "../model/entry.ts";
import { feedMeta } from "../plugins/feed.ts";
import { avatar, octicon } from "../plugins/github-images.ts";
import { editLink } from "../plugins/github-metadata.ts";
import { seoTag } from "../plugins/seo.ts";
import { relativeUrl } from "../ruby/urls.ts";
import { toText } from "../ruby/values.ts";
import { Mistake } from "../site-error.ts";
import { reportEncoding } from "../source/encoding.ts";
import type { Source } from "../source/source.ts";
import { highlightFigure } from "./code.ts";
import type { Links } from "./links.ts";

export interface TagContext {
  readonly model: Model;
  readonly links: Links;
  readonly entry: Entry;
}

type Tag = (markup: string, scope: Scope, context: TagContext, body: string) => string;

function including(
  searchesTheme: boolean,
  find: (name: string, scope: Scope, context: TagContext) => Source | undefined,
): Tag {
  return (markup, scope, context) => {
    const { file, parameters } = parseInclude(markup);
    const name = scope.expand(file).trim();
    if (/[./]{2}/.test(name))
      throw new Mistake(
        "include-outside-folder",
        `"${name}" leads out of its folder.`,
        "Name the file without ../ or ./.",
      );
    const source = find(name, scope, context);
    if (source) {
      reportEncoding(source, "include", scope.host.report, scope.host.config);
      const include = Object.fromEntries(parameters.map(([key, strict]) => [key, scope.evaluate(strict)]));
      return scope.include(source, parameters.length > 0 ? { include } : {});
    }
    const { templates, settings } = context.model;
    const isInTheme = searchesTheme && templates.hasInclude(name);
    if (isInTheme === false) {
      const isUnpinned = searchesTheme && settings.theme?.key === "remote_theme";
      throw new Mistake(
        "missing-include",
        `There is no file "${name}" to include.`,
        `Check its name and its capitals, or add the file.${isUnpinned ? " If the theme has gained it, run `tsblog build --refresh-theme`." : ""}`,
      );
    }
    if (!isInTheme) {
      const message = `"${name}" is not in the site, so it is left out.`;
      scope.warn("include-left-out", message, "The site's build fails unless the theme has it.");
    }
    return "";
  };
}

const include = including(true, (name, scope, { model }) => model.templates.include(name, scope.file));

function missing(what: string, remedy: string): never {
  throw new Mistake("missing-liquid-target", `The site has no ${what}.`, remedy);
}

function needing(plugin: string, tag: Tag): Tag {
  return (markup, scope, context, body) => {
    const { settings, templates } = context.model;
    // A theme whose files we lack may depend on the plugin, which loads it.
    const mayBeBrought = settings.theme && !settings.theme.contents && !templates.theme;
    if (!settings.plugins.has(plugin) && !mayBeBrought && !templates.fallback?.owns(scope.file)) {
      scope.warn(
        "plugin-not-listed",
        `This tag needs ${plugin}, or the site's build fails.`,
        "Add it to plugins: in _config.yml.",
        scope.host.pagesFault,
      );
    }
    return tag(markup, scope, context, body);
  };
}

/** Only Jekyll 4 adds `baseurl`. */
const linkTo = (url: string, { settings }: Model): string =>
  settings.build.jekyll === 4 ? relativeUrl(settings.config, url) : url;

const TAGS: Readonly<Record<string, Tag>> = {
  include,
  include_cached: needing("jekyll-include-cache", include),
  include_relative: including(false, (name, _, { model: { tree }, entry }) => {
    const path = posix.join(posix.dirname(entry.file ?? ""), name);
    return tree.has(path) ? tree.file(path).whole : undefined;
  }),
  link(markup, scope, { links, model }) {
    const path = scope.expand(markup);
    if (path !== markup && model.settings.build.jekyll < 4)
      scope.warn("needs-jekyll-4", "Liquid inside {% link %} needs Jekyll 4.", "For GitHub Pages, write the path out.");
    const url =
      links.file(path) ?? missing(`file "${path}"`, "Give its path from the site's root, with its extension.");
    return linkTo(url, model);
  },
  post_url: (name, _, { links, model }) =>
    linkTo(
      links.post(name) ?? missing(`post "${name}"`, "Give a published post's file name, without its extension."),
      model,
    ),
  highlight: (markup, _scope, _context, body) => highlightFigure(markup, body),
  ifchanged(_markup, { registers }, _context, body) {
    const last = registers.get("ifchanged");
    registers.set("ifchanged", body);
    return body === last ? "" : body;
  },
  seo: needing("jekyll-seo-tag", (markup, scope, { model }) =>
    seoTag(markup, scope.evaluate("page"), scope.evaluate("paginator"), model),
  ),
  feed_meta: needing("jekyll-feed", (_markup, _scope, { model }) => feedMeta(model.settings.config)),
  avatar: needing("jekyll-avatar", (markup, scope) =>
    avatar(scope.expand(markup), (variable) => toText(scope.evaluate(value(variable)))),
  ),
  octicon: needing("jekyll-octicons", (markup, scope) => octicon(scope.expand(markup))),
  github_edit_link: (markup, scope, { entry }) =>
    editLink(markup, scope.evaluate("site.github"), entry.file ?? entry.path),
  gist(markup, scope) {
    const [id, file] = markup
      .split(/\s+/)
      .map((word) => (/^[a-z_][\w.]*$/i.test(word) && toText(scope.evaluate(value(word)))) || word);
    return `<script src="${escapeAttribute(`https://gist.github.com/${id}.js${file ? `?file=${file}` : ""}`)}"> </script>`;
  },
};

export const renderTag = ({ name, markup }: LiquidNode, scope: Scope, context: TagContext, body: string): string =>
  TAGS[name]?.(markup.trim(), scope, context, body) ?? "";
