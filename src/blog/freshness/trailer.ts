// The comment that ends a generated post. It alone decides whether the post is ours, and whether it is stale.

import { digest } from "../../base/text/digest.ts";
import { jsonEscape } from "../../base/text/escape.ts";
import { withLineFeeds } from "../../base/text/line-ends.ts";

export const FORMAT = 3;

/** Paths are from the blog's root, with forward slashes, and composed (NFC) however the disk spells them. */
export interface Trailer {
  readonly format: number;
  /** The path that tsblog wrote it to. A copy under another name belongs to the author, and is left alone. */
  readonly post: string;
  readonly source: string;
  readonly sourceHash: string;
  /** Set when front matter overrides the blog's `freeze`. */
  readonly freeze?: boolean;
  readonly inputs: readonly string[];
  /** Inputs that are compared by their parsed options, not by their text. */
  readonly tsconfigs: readonly string[];
  /** The version of each package that it loaded, or `none` for one that it looked for in vain. */
  readonly packages: Readonly<Record<string, string>>;
  /** In the order of `packages`. A fresh clone that has not installed a package takes its hash from here. */
  readonly packageHashes?: readonly string[];
  /** The packages that only other packages loaded. */
  readonly indirect?: readonly string[];
  /** The hash of its memo in `.tsblog/results/`. */
  readonly memo?: string;
  /** Every file that the post has in `public/generated/`, not only its images, and its packs of types. */
  readonly images: readonly string[];
  /** The posts that it links to, by path or by the name in a `post_url`, and whether each was there. */
  readonly links?: Readonly<Record<string, boolean>>;
  /** The scripts in `public/tsblog/` that it links, other than the one that every post links. */
  readonly scripts?: readonly string[];
  /** The version of TypeScript that saw its code. Missing when none did. */
  readonly compiler?: string;
  /** In how much of its TypeScript an unexpected error would have failed the build. */
  readonly checked?: "all" | "some" | "none";
  readonly ran?: boolean;
  /** For a post with a social card: the hash of the blog's name, which the card shows. */
  readonly card?: string;
  readonly fingerprint: string;
}

export interface Stamp {
  /** Missing when an edit has made it unreadable. */
  readonly trailer?: Trailer;
  readonly isEdited: boolean;
}

/** To keep trailers short, empty fields are omitted, and so is `post` when it follows from the source's name. */
const usualPost = (source: string): string => source.replace(/^code(.*)\.\w+$/s, "_posts$1.html");
const EMPTY = { inputs: [], tsconfigs: [], packages: {}, images: [] };
const OPENER = "\n<!-- tsblog ";
const HASH = /^(.*),"hash":"(\w+)"\} -->\s*$/s;

export function withTrailer(text: string, trailer: Trailer): string {
  const post = trailer.post === usualPost(trailer.source) ? undefined : trailer.post;
  const filled = Object.entries({ ...trailer, post }).filter(
    ([, value]) => typeof value !== "object" || Object.keys(value).length > 0,
  );
  // A file's name must not end the comment, or open Liquid.
  const json = JSON.stringify(Object.fromEntries(filled)).replace(/[<>]|-(?=-)|\{(?=[{%])/g, jsonEscape);
  const hashed = `${text.endsWith("\n") ? text.slice(0, -1) : text}${OPENER}${json.slice(0, -1)}`;
  return `${hashed},"hash":"${digest(hashed)}"} -->\n`;
}

/** Returns undefined for a file that tsblog did not write. */
export function readStamp(file: Buffer): Stamp | undefined {
  const bytes = withLineFeeds(file);
  const start = bytes.lastIndexOf(`${OPENER}{`);
  if (start < 0) return undefined;
  const tail = bytes.toString("utf8", start + OPENER.length);
  const [, fields = "", hash] = HASH.exec(tail) ?? [];
  const isEdited = hash !== digest(bytes.subarray(0, start + OPENER.length + Buffer.byteLength(fields)));
  try {
    const trailer: Trailer = { ...EMPTY, ...JSON.parse(tail.slice(0, tail.indexOf("-->"))) };
    return { trailer: { ...trailer, post: trailer.post ?? usualPost(trailer.source) }, isEdited };
  } catch {
    return { isEdited: true };
  }
}

export const withoutTrailer = (page: string): string => page.slice(0, page.lastIndexOf("<!-- tsblog {"));
