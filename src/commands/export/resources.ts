// Resolves a post's URLs: resources to files on disk, and links to the published site.

import { readFileSync } from "node:fs";
import { dirname, extname, join, posix } from "node:path";
import { pathOnDisk } from "../../base/files/disk-names.ts";
import { isFile } from "../../base/files/stats.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Loss } from "../../formats/page/loss.ts";
import { hasLiquid } from "../../jekyll/liquid/scan.ts";
import { isAbsoluteUrl, percentDecode } from "../../jekyll/ruby/urls.ts";
import { baseurlOf, type ExportedPost } from "./exported-post.ts";

export interface Resource {
  readonly type: string;
  readonly bytes: Buffer;
}

/** Only these types are read, so that a stray link cannot put a private file into a page. */
const TYPES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ...{ png: "image/png", jpg: "image/jpeg", jpeg: "image/jpeg", gif: "image/gif", webp: "image/webp" },
    ...{ avif: "image/avif", svg: "image/svg+xml", ico: "image/x-icon", bmp: "image/bmp" },
    ...{ mp4: "video/mp4", webm: "video/webm", mp3: "audio/mpeg", ogg: "audio/ogg", wav: "audio/wav" },
    ...{
      vtt: "text/vtt",
      css: "text/css",
      js: "text/javascript",
      mjs: "text/javascript",
      woff: "font/woff",
      woff2: "font/woff2",
    },
  }),
);

const isRemote = (url: string): boolean => isAbsoluteUrl(url) || url.startsWith("//");

/** An include may have been given only the end of a URL, so that is looked for too. */
function cluesTo(url: string): string[] {
  if (url.startsWith("data:")) return [url.slice(url.indexOf(",") + 1, 200)];
  const decoded = percentDecode(url);
  return [url, decoded, posix.basename(url), posix.basename(decoded), posix.parse(decoded).name];
}

export class Resources {
  readonly #subject: ExportedPost;
  readonly #origin: string;
  readonly #baseurl: string;

  constructor(subject: ExportedPost) {
    this.#subject = subject;
    this.#origin = String(subject.config?.url ?? "").replace(/\/+$/, "");
    this.#baseurl = baseurlOf(subject);
  }

  /** Reports a warning when it returns undefined. */
  read(url: string, at?: Span): Resource | undefined {
    const [, type, base64, data] = /^data:([^;,]*)[^,]*?(;base64)?,(.*)$/is.exec(url) ?? [];
    if (type !== undefined && data !== undefined)
      return { type, bytes: base64 ? Buffer.from(data, "base64") : Buffer.from(percentDecode(data)) };
    const local = this.#origin && url.startsWith(`${this.#origin}/`) ? url.slice(this.#origin.length) : url;
    if (isRemote(local))
      return this.lose(url, "is not on this machine", "Save a copy beside the post or in public/, and use that.", at);
    const path = this.#candidates(percentDecode(local.replace(/[?#].*/s, ""))).find(isFile);
    if (!path)
      return this.lose(
        url,
        "was not found",
        "Give its path from the post's folder, or from the blog's root with a `/`.",
        at,
      );
    const known = TYPES.get(extname(path).slice(1).toLowerCase());
    if (!known) return this.lose(url, "is not a kind of file that can be embedded", "Use a PNG, a JPEG or an SVG.", at);
    try {
      return { type: known, bytes: readFileSync(path) };
    } catch {
      return this.lose(url, "cannot be read", "Check its permissions.", at);
    }
  }

  /** Makes a link from the site's root absolute. Returns undefined when the site's address is unknown. */
  link(url: string, at?: Span): string | undefined {
    // Liquid that could not be worked out has had its warning.
    if (hasLiquid(url)) return undefined;
    if (url.startsWith("//")) return `https:${url}`;
    if (!url.startsWith("/")) return url;
    if (this.#origin) return this.#origin + url;
    this.warn({
      message: `The link to ${url} leads into the blog, whose address is not known, so it is shown as text.`,
      remedy: "Set `url` in _config.yml, or write the whole address.",
      at,
      clues: cluesTo(url),
    });
    return undefined;
  }

  /** Warns that a resource is left out. `reason` continues a sentence that starts with the URL. */
  lose(url: string, reason: string, remedy: string, at?: Span): undefined {
    const what = url.startsWith("data:") ? "This image" : url ? `\`${url}\`` : "A file with no name";
    this.warn({ message: `${what} ${reason}, so a substitute takes its place.`, remedy, at, clues: cluesTo(url) });
    return undefined;
  }

  warn(loss: Loss): void {
    this.#subject.losses.warn(loss);
  }

  #candidates(name: string): string[] {
    const { root, path } = this.#subject;
    if (!name.startsWith("/")) return [dirname(path), root].map((folder) => pathOnDisk(folder, name));
    const inSite = posix.normalize(name);
    const belowBase = inSite.startsWith(`${this.#baseurl}/`) ? [inSite.slice(this.#baseurl.length)] : [];
    return [...belowBase, inSite].map((each) => join(root, each));
  }
}
