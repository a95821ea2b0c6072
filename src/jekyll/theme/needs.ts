// Decides whether a site uses any file of its theme, so that a site with all its own files never downloads one.
import { posix } from "node:path";
import { getOrCreate } from "../../base/get-or-create.ts";
import { type Entry, entriesIn, type Model } from "../model/entry.ts";
import { toText } from "../ruby/values.ts";
import type { Source } from "../source/source.ts";
import { mayHaveSass, type ThemeChoice } from "./choose.ts";

interface References {
  readonly includes: readonly string[];
  readonly assets: readonly string[];
}

const found = new WeakMap<Source, References>();
const DEFAULT_STYLESHEET = "assets/css/style.css";

function referencesOf(source: Source): References {
  return getOrCreate(found, source, () => ({
    includes: source.body.match(/(?<=\{%-?\s{0,9}include(?:_cached)?\s{1,9})[^\s%]+/g) ?? [],
    assets: source.body.match(/\bassets\/[\w./-]+\.\w+/g) ?? [],
  }));
}

const sassImportsOf = ({ body }: Source): string[] =>
  [...body.matchAll(/@(?:import|use|forward)\s+((?:["'][^"'\n]*["'][\s,]*)+)/g)]
    .flatMap(([, list = ""]) => list.match(/[^"',\s][^"']*(?=["'])/g) ?? [])
    .filter((name) => !/^\w+:|^\/\/|\.css$/.test(name));

const sassStem = (path: string): string => posix.parse(path).name.replace(/^_/, "");

/** `model` is the site as read without its theme. */
export function needsTheme(model: Model, theme: ThemeChoice): boolean {
  const { templates } = model;
  // The default theme is wanted only for the few files that it is known to have.
  const only = theme.key ? undefined : theme.contents;
  const entries = entriesIn(model);
  const { layouts, includes, sass } = templates.ownFiles();

  const lacksLayout = (name: string): boolean =>
    !/^(?:none|nil|null|)$/.test(name) && !templates.layout(name) && (only?.layouts.includes(name) ?? true);
  const named = [...entries, ...layouts].map(({ data }) => toText(data.layout || ""));
  if ([...named, ...entries.map((entry) => impliedLayout(entry, only !== undefined))].some(lacksLayout)) return true;

  const references = [...entries.map(({ source }) => source), ...layouts, ...includes].map(referencesOf);
  const lacksInclude = (name: string): boolean =>
    !templates.include(name, "") && (only?.includes.includes(name) ?? true);
  if (references.some((each) => each.includes.some(lacksInclude))) return true;

  const published = new Set([...entries, ...model.staticFiles].map(({ destination }) => destination));
  const lacksAsset = (path: string): boolean => !published.has(path) && (!only || path === DEFAULT_STYLESHEET);
  if (references.some((each) => each.assets.some(lacksAsset))) return true;

  // The indented syntax needs no quotes around an import, so it is not searched.
  if (!only && entries.some(({ format }) => format === "indented")) return true;
  const stylesheets = entries.filter(({ format }) => format === "scss").map(({ source }) => source);
  const stems = new Set(sass.map(({ file }) => sassStem(file)));
  const lacksImport = (name: string): boolean => !stems.has(sassStem(name)) && mayHaveSass(theme, name);
  return [...stylesheets, ...sass, ...includes].flatMap(sassImportsOf).some(lacksImport);
}

/** The layout that jekyll-default-layout would prefer. Primer's others only wrap `default`, so any layout will do. */
function impliedLayout({ format, source, data, url, collection }: Entry, isPrimer: boolean): string {
  const isImplied = format === "markdown" && "layout" in data && !("layout" in source.data);
  if (!isImplied || (isPrimer && data.layout !== undefined)) return "";
  return url === "/" ? "home" : collection ? "post" : "page";
}
