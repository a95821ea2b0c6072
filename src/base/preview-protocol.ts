// What the preview's server and its script in the page say to each other.

export const CLIENT_PATH = "/__tsblog/preview.js";
export const EVENTS_PATH = "/__tsblog/events";
export const OPEN_PATH = "/__tsblog/open";
/** Redirects to the page of the source file in its `file` parameter. */
export const SOURCE_PATH = "/__tsblog/source";

/** Tells a page from others, whatever its address. */
export interface PageIdentity {
  /** Where the site writes it, without `baseurl`. */
  readonly path: string;
  /** The file that its author edits. */
  readonly source?: string;
}

/** An open page's greeting, sent as JSON in the `page` parameter of its event stream. */
export interface Greeting {
  /** With its query. */
  readonly url: string;
  readonly version: string;
  /** For a page that has gone missing, the one that the tab showed before. */
  readonly identity?: PageIdentity;
  /** How the author loaded it. Missing when the preview's script did. */
  readonly load?: "reload" | "visit";
}

export type PreviewEvent =
  | { readonly type: "reload" }
  | { readonly type: "move"; readonly pathname: string }
  | { readonly type: "warnings"; readonly html: string };
