// The little that adapters use of Vite's dev server, and what they both do with it.

import type { IncomingMessage } from "node:http";
import type { PageError } from "./page-error.ts";
import { type Middleware, middlewareFor } from "./publish.ts";
import type { Site } from "./site.ts";
import { watchSite } from "./watch-site.ts";

export interface DevServer {
  readonly middlewares: { readonly stack: { route: string; handle: Middleware }[] };
  readonly watcher: { emit(event: "change", path: string): unknown };
  readonly moduleGraph: { getModulesByFile(path: string): Iterable<object> | undefined };
  reloadModule(module: object): Promise<void>;
  readonly ws: {
    send(payload: object): void;
    on(event: "connection", listener: (socket: unknown, request: IncomingMessage) => void): void;
  };
}

/** Serves the site's files, and watches what its pages used. Returns the function that stops watching. */
export function joinDevServer(site: Site, server: DevServer, onStale: (pages: string[]) => void): () => void {
  server.middlewares.stack.unshift({ route: "", handle: middlewareFor(site.base, () => site.files()) });
  return watchSite(site, onStale);
}

export function showInOverlay(server: DevServer, { name, message, loc }: PageError): void {
  server.ws.send({ type: "error", err: { name, message, loc, id: loc.file, stack: "", plugin: "tsblog" } });
}
