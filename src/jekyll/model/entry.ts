// The types of a site that has been read: its pages, documents and static files.
import type { Time } from "../ruby/time.ts";
import type { Data } from "../ruby/values.ts";
import type { Source } from "../source/source.ts";
import type { Tree } from "../source/tree.ts";
import type { Settings } from "./settings.ts";
import type { Templates } from "./templates.ts";

interface Published {
  /** The value of `page.path`. */
  readonly path: string;
  /** The root-relative file, unless it is a theme's or a plugin's. */
  readonly file?: string;
  readonly url: string;
  /** Where it is written. */
  readonly destination: string;
  /** The label of its collection. */
  readonly collection?: string;
  readonly data: Readonly<Data>;
  /** Set on a document that is dated in the future. Its collection lists it, and it is not written. */
  readonly isFuture?: boolean;
}

/** A page, or a document of a collection. */
export interface Entry extends Published {
  readonly source: Source;
  readonly format: "markdown" | "scss" | "indented" | "plain";
  readonly extension: string;
  /** Which of the paginated pages this is, counted from 1. */
  readonly pageNumber?: number;
  /** Set on a page that a plugin generates. It is called instead of rendering `source`. */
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
  /** The converted content if Jekyll would already have rendered the entry, and otherwise its source text. */
  content(entry: Entry): string;
  /** The content inside its layouts, or undefined if Jekyll would not have rendered the entry yet. */
  output(entry: Entry): string | undefined;
  excerpt(entry: Entry): string;
}

export const postsOf = ({ documents }: Content): readonly Entry[] => documents.get("posts") ?? [];

export const isWritten = ({ collection, isFuture }: Published, { collections }: Settings): boolean =>
  collection === undefined || (!isFuture && Boolean(collections.get(collection)?.output));

export const isHtml = ({ extension }: Pick<Entry, "extension">): boolean => /^\.(?:html?|xhtml)$/.test(extension);

/** In the order that Jekyll renders them. */
export const entriesIn = ({ documents, pages }: Content): Entry[] => [...[...documents.values()].flat(), ...pages];
