// Brings pages' files and the reader's to the browser: into a built site, or through a dev server.

import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { lookup } from "mrmime";
import { FileWriter } from "../../base/files/file-writer.ts";
import { isFile } from "../../base/files/stats.ts";
import type { PageCache, PageRecord } from "./page-cache.ts";
import { readerFilesFor } from "./reader-files.ts";

/** The path of each file that these pages need, by its place in the site's `tsblog/` folder. */
export function filesOf(records: readonly PageRecord[], cache: PageCache): Map<string, string> {
  const built = records.filter(({ rendered }) => rendered);
  if (built.length === 0) return new Map();
  const own = built.flatMap(({ files }) => files.map((place) => [place, cache.pathOf(place)] as const));
  return new Map([...readerFilesFor(built.flatMap(({ rendered }) => rendered?.needs ?? [])), ...own]);
}

/** `folder` is the one that is served at the site's base path. */
export function publish(folder: string, files: ReadonlyMap<string, string>): void {
  const writer = new FileWriter(folder, false);
  for (const [place, path] of files) writer.write(`tsblog/${place}`, readFileSync(path));
}

export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

/** A host may have taken its base path off the URL already. Only the files that are listed can be asked for. */
export function middlewareFor(base: string, files: () => ReadonlyMap<string, string>): Middleware {
  return ({ url = "" }, response, next) => {
    const prefix = [`${base}tsblog/`, "/tsblog/"].find((each) => url.startsWith(each));
    const asked = prefix && url.slice(prefix.length).replace(/\?.*/, "");
    const [, path] = (asked && [...files()].find(([place]) => encodeURI(place) === asked)) || [];
    if (!path || !isFile(path)) return next();
    response.writeHead(200, {
      "Content-Type": lookup(path) ?? "application/octet-stream",
      "Cache-Control": "no-cache",
    });
    response.end(readFileSync(path));
  };
}
