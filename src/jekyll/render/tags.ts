// The Liquid tags of Jekyll and its plugins.
import { posix } from "node:path";
import { escapeAttribute } from "../../text/escape.ts";
import { value } from "../liquid/expressions.ts";
import type { Scope } from "../liquid/host.ts";
import type { LiquidNode } from "../liquid/parse.ts";
import { parseInclude } from "../liquid/tag-syntax.ts";
import type { Entry, Model } from "../model/entry.ts";
import { feedMeta } from "../plugins/feed.ts";
import { seoTag } from "../plugins/seo.ts";
import { toText } from "../ruby/values.ts";
import { Mistake } from "../site-error.ts";
import type { Source } from "../source/source.ts";
import { highlightFigure } from "./code.ts";
import type { Links } from "./links.ts";

export interface TagContext {
  readonly model: Model;
  readonly links: Links;
  readonly entry: Entry;
}

type Tag = (markup: string, scope: Scope, context: TagContext, body: string) => string;

function including(find: (name: string, scope: Scope, context: TagContext) => Source | undefined): Tag {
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
      const include = Object.fromEntries(parameters.map(([key, strict]) => [key, scope.evaluate(strict)]));
      return scope.include(source, parameters.length > 0 ? { include } : {});
    }
    if (context.model.settings.theme !== "missing") {
      throw new Mistake(
        "missing-include",
        `There is no file "${name}" to include.`,
        "Check its name and its capitals, or add the file.",
      );
    }
    scope.warn(
      "include-left-out",
      `"${name}" is not in the site, so it is left out.`,
      "GitHub Pages will include it if the theme has it.",
    );
    return "";
  };
}

const include = including((name, scope, { model }) => model.templates.include(name, scope.file));

function missing(what: string, remedy: string): never {
  throw new Mistake("missing-liquid-target", `The site has no ${what}.`, remedy);
}

/** A theme may bring the plugin with it, and the default theme of Pages brings jekyll-seo-tag. */
function needing(plugin: string, tag: Tag): Tag {
  return (markup, scope, context, body) => {
    const { plugins, theme, config } = context.model.settings;
    const isBrought = theme === "missing" || (plugin === "jekyll-seo-tag" && !("theme" in config));
    if (!plugins.has(plugin) && !isBrought) {
      scope.warn(
        "plugin-not-listed",
        `This tag needs ${plugin}, or GitHub Pages fails.`,
        "Add it to plugins: in _config.yml.",
        scope.host.pagesFault,
      );
    }
    return tag(markup, scope, context, body);
  };
}

const TAGS: Readonly<Record<string, Tag>> = {
  include,
  include_cached: needing("jekyll-include-cache", include),
  include_relative: including((name, _, { model: { tree }, entry }) => {
    const path = posix.join(posix.dirname(entry.file ?? ""), name);
    return tree.has(path) ? tree.file(path).whole : undefined;
  }),
  link(markup, scope, { links }) {
    const path = scope.expand(markup);
    if (path !== markup)
      scope.warn("needs-jekyll-4", "Liquid inside {% link %} needs Jekyll 4.", "For GitHub Pages, write the path out.");
    return links.file(path) ?? missing(`file "${path}"`, "Give its path from the site's root, with its extension.");
  },
  post_url: (name, _, { links }) =>
    links.post(name) ?? missing(`post "${name}"`, "Give a published post's file name, without its extension."),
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
  gist(markup, scope) {
    const [id, file] = markup
      .split(/\s+/)
      .map((word) => (/^[a-z_][\w.]*$/i.test(word) && toText(scope.evaluate(value(word)))) || word);
    return `<script src="${escapeAttribute(`https://gist.github.com/${id}.js${file ? `?file=${file}` : ""}`)}"> </script>`;
  },
};

export const renderTag = ({ name, markup }: LiquidNode, scope: Scope, context: TagContext, body: string): string =>
  TAGS[name]?.(markup.trim(), scope, context, body) ?? "";
