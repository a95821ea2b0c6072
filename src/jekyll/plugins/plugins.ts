// Runs the plugins that add or change pages, in the order that Jekyll does.
import type { Model } from "../model/entry.ts";
import { feeds } from "./feed.ts";
import { defaultLayouts, optionalFrontMatter, readmeIndex, titlesFromHeadings } from "./markdown-pages.ts";
import { paginate } from "./paginate.ts";
import { redirects } from "./redirects.ts";
import { sitemap } from "./sitemap.ts";

type Plugin = (model: Model) => Model;

const ifListed =
  (name: string, plugin: Plugin): Plugin =>
  (model) =>
    model.settings.plugins.has(name) ? plugin(model) : model;

const PLUGINS: readonly Plugin[] = [
  ifListed("jekyll-optional-front-matter", optionalFrontMatter),
  ifListed("jekyll-redirect-from", redirects),
  ifListed("jekyll-readme-index", readmeIndex),
  ifListed("jekyll-default-layout", defaultLayouts),
  ifListed("jekyll-titles-from-headings", titlesFromHeadings),
  ifListed("jekyll-paginate", paginate),
  ifListed("jekyll-feed", feeds),
  ifListed("jekyll-sitemap", sitemap),
];

export const runPlugins = (model: Model): Model => PLUGINS.reduce((current, plugin) => plugin(current), model);
