// Answers the preview's HTTP requests, and tells open pages when they are out of date.
import { createReadStream, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname } from "node:path";
import { pipeline } from "node:stream";
import { lookup } from "mrmime";
import sirv from "sirv";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import { packagePath } from "../../base/files/package-files.ts";
import { CLIENT_PATH, EVENTS_PATH } from "./page-additions.ts";
import type { PreviewSite } from "./preview-site.ts";
import { isLoopback } from "./routes.ts";

interface OpenPage {
  readonly pathname: string;
  readonly version: string | null;
  readonly events: ServerResponse;
}

export class Responder {
  readonly #site: PreviewSite;
  readonly #isLocal: boolean;
  readonly #pages = new Set<OpenPage>();

  constructor(site: PreviewSite, isLocal: boolean) {
    this.#site = site;
    this.#isLocal = isLocal;
  }

  readonly respond = (request: IncomingMessage, response: ServerResponse): void => {
    this.#respond(request, response).catch((thrown) => {
      if (response.headersSent) response.destroy();
      else send(response, 500, "error.txt", `tsblog could not answer: ${messageOf(thrown)}\n`);
    });
  };

  /** Renders the pages that are open, and no others. */
  async reloadStalePages(pages: Iterable<OpenPage> = this.#pages): Promise<void> {
    for (const { pathname, version, events } of [...pages]) {
      const answer = await this.#site.answer(pathname);
      if (!("version" in answer) || answer.version !== version) events.write("data: reload\n\n");
    }
  }

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    // Checking the Host header stops DNS rebinding, by which any web page could read the preview.
    if (this.#isLocal && !isLoopback((request.headers.host ?? "").replace(/:\d+$/, ""))) {
      return send(
        response,
        403,
        "refused.txt",
        "This preview answers only to localhost. Start it with --host to reach it by another name.\n",
      );
    }
    if (request.method !== "GET" && request.method !== "HEAD")
      return send(response, 405, "refused.txt", "A static site takes only GET and HEAD.\n");
    const [pathname = "", query = ""] = (request.url ?? "").split(/\?(.*)/s);
    if (pathname === CLIENT_PATH)
      return send(response, 200, pathname, readFileSync(packagePath("dist/browser/preview.js")));
    if (pathname === EVENTS_PATH) return this.#follow(new URLSearchParams(query), response);
    const answer = await this.#site.answer(pathname);
    if ("redirect" in answer) response.writeHead(302, { location: answer.redirect + (query && `?${query}`) }).end();
    else if ("copyOf" in answer) sendFile(request, response, answer.copyOf);
    else send(response, answer.status, answer.name, answer.body);
  }

  #follow(query: URLSearchParams, events: ServerResponse): Promise<void> {
    const page = { pathname: query.get("page") ?? "/", version: query.get("version"), events };
    events.writeHead(200, { "content-type": "text/event-stream", "cache-control": "no-store" }).write("retry: 300\n\n");
    this.#pages.add(page);
    events.on("close", () => this.#pages.delete(page));
    // It may have changed while it was loading, or while its tab was hidden.
    return this.reloadStalePages([page]);
  }
}

function contentType(name: string): string {
  const type = lookup(name) ?? (name.endsWith(".ico") ? "image/x-icon" : "application/octet-stream");
  return /^text\/|xml|json/.test(type) ? `${type}; charset=utf-8` : type;
}

function send(response: ServerResponse, status: number, name: string, body: string | Uint8Array): void {
  response.writeHead(status, { "content-type": contentType(name), "cache-control": "no-store" }).end(body);
}

/** sirv handles range requests and ETags. It cannot serve a name with `#` or `?`, so unusual names are streamed. */
function sendFile(request: IncomingMessage, response: ServerResponse, path: string): void {
  response.setHeader("content-type", contentType(path));
  const stream = (): void => void pipeline(createReadStream(path), response, () => {});
  if (!/^[\w.@ +-]+$/.test(basename(path))) stream();
  else {
    request.url = `/${encodeURI(basename(path))}`;
    sirv(dirname(path), { dev: true, etag: true, dotfiles: true, extensions: [] })(request, response, stream);
  }
}
