// Answers the preview's HTTP requests.
import { createReadStream, readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname } from "node:path";
import { pipeline } from "node:stream";
import { lookup } from "mrmime";
import sirv from "sirv";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import { packagePath } from "../../base/files/package-files.ts";
import { CLIENT_PATH, EVENTS_PATH, type Greeting, OPEN_PATH } from "../../base/preview-protocol.ts";
import type { Answers } from "./answers.ts";
import { openEditor } from "./open-editor.ts";
import type { OpenPages } from "./open-pages.ts";
import { isLoopback, splitUrl } from "./routes.ts";

export interface ResponderOptions {
  readonly root: string;
  readonly answers: Answers;
  readonly pages: OpenPages;
  /** Whether the server listens only on loopback. */
  readonly isLocal: boolean;
}

/** For a page that an older tsblog served, whose version matches no page. */
const NO_GREETING: Greeting = { url: "/", version: "" };

export class Responder {
  readonly #options: ResponderOptions;

  constructor(options: ResponderOptions) {
    this.#options = options;
  }

  readonly respond = (request: IncomingMessage, response: ServerResponse): void => {
    this.#respond(request, response).catch((thrown) => {
      if (response.headersSent) response.destroy();
      else send(response, 500, "error.txt", `tsblog could not answer: ${messageOf(thrown)}\n`);
    });
  };

  async #respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { root, answers, pages, isLocal } = this.#options;
    // Checking the Host header stops DNS rebinding, by which any web page could read the preview.
    if (isLocal && !isLoopback((request.headers.host ?? "").replace(/:\d+$/, ""))) {
      return send(
        response,
        403,
        "refused.txt",
        "This preview answers only to localhost. Start it with --host to reach it by another name.\n",
      );
    }
    const { url = "", method } = request;
    const { pathname, search } = splitUrl(url);
    const query = new URLSearchParams(search);
    if (pathname === OPEN_PATH) {
      const { status, text } = await openEditor(root, request, query);
      return send(response, status, "answer.txt", text);
    }
    if (method !== "GET" && method !== "HEAD")
      return send(response, 405, "refused.txt", "A static site takes only GET and HEAD.\n");
    if (pathname === CLIENT_PATH)
      return send(response, 200, pathname, readFileSync(packagePath("dist/browser/preview.js")));
    if (pathname === EVENTS_PATH) return pages.add(greetingOf(query, request), response);
    const answer = await answers.to(url, referrerOf(request));
    if ("redirect" in answer) response.writeHead(302, { location: answer.redirect }).end();
    else if ("copyOf" in answer) sendFile(request, response, answer.copyOf);
    else send(response, answer.status, "name" in answer ? answer.name : "page.html", answer.body);
  }
}

/** Any web page can open the event stream, although it cannot read it. Only the preview's own may have a post run. */
function greetingOf(query: URLSearchParams, { headers }: IncomingMessage): Greeting {
  const text = query.get("page") ?? "";
  const isOwn = (headers.origin ?? `http://${headers.host}`) === `http://${headers.host}`;
  return isOwn && text.startsWith("{") ? JSON.parse(text) : NO_GREETING;
}

/** The page that loads a file as a part of itself. A link that is followed does not count. */
function referrerOf({ headers: { referer = "", "sec-fetch-dest": purpose } }: IncomingMessage): string | undefined {
  return URL.canParse(referer) && purpose !== "document" ? new URL(referer).pathname : undefined;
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
