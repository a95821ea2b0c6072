// What a site is made of once it has been read.
import type { Time } from "../ruby/time.ts";
import type { Data } from "../ruby/values.ts";
import type { Source } from "../source/source.ts";
import type { Tree } from "../source/tree.ts";
import type { Settings } from "./settings.ts";
import type { Templates } from "./templates.ts";

interface Published {
  /** As `page.path` gives it. */
  readonly path: string;
  /** The root-relative file, unless it is a theme's or a plugin's. */
  readonly file?: string;
  readonly url: string;
  /** Where it is written. */
  readonly destination: string;
  /** The label of its collection. */
  readonly collection?: string;
  readonly data: Readonly<Data>;
}

/** A page, or a document of a collection. */
export interface Entry extends Published {
  readonly source: Source;
  readonly format: "markdown" | "scss" | "indented" | "plain";
  readonly extension: string;
  /** Which of the paginated pages this is, counted from 1. */
  readonly pageNumber?: number;
  /** Makes a plugin's page, in place of `source`. */
  readonly generate?: (view: SiteView) => string;
}

export interface StaticFile extends Published {
  readonly tree: Tree;
  /** Where it is in `tree`. */
  readonly location: string;
}

export interface Content {
  readonly pages: readonly Entry[];
  /** By collection, oldest first. */
  readonly documents: ReadonlyMap<string, readonly Entry[]>;
  readonly staticFiles: readonly StaticFile[];
}

export interface Model extends Content {
  readonly settings: Settings;
  readonly time: Time;
  readonly tree: Tree;
  readonly templates: Templates;
  readonly data: ReadonlyMap<string, unknown>;
}

/** A site that is being rendered. */
export interface SiteView {
  readonly model: Model;
  /** Converted if Jekyll would have come to it by now, and else as it is written. */
  content(entry: Entry): string;
  /** With its layouts. Nothing until Jekyll would have come to it. */
  output(entry: Entry): string | undefined;
  excerpt(entry: Entry): string;
}

export const postsOf = ({ documents }: Content): readonly Entry[] => documents.get("posts") ?? [];

export const isWritten = ({ collection }: Published, { collections }: Settings): boolean =>
  collection === undefined || Boolean(collections.get(collection)?.output);

export const isHtml = ({ extension }: Pick<Entry, "extension">): boolean => /^\.(?:html?|xhtml)$/.test(extension);

/** In the order that Jekyll renders them. */
export const entriesIn = ({ documents, pages }: Content): Entry[] => [...[...documents.values()].flat(), ...pages];
