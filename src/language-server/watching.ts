// Learns of changes on the disk: from the editor if it can tell them, and else by watching each site.

import { join } from "node:path";
import { type Connection, DidChangeWatchedFilesNotification } from "vscode-languageserver";
import { debugStack } from "../base/diagnostics/debug.ts";
import type { Site } from "./sites/site.ts";

/** A build or an install changes many files within a moment. */
const QUIET_MS = 30;
const NOISE = /[\\/](?:\.git|\.tsblog|_site|\.jekyll-cache|\.astro|\.next|\.docusaurus|\.cache|\.vite)[\\/]/;

export class Watching {
  readonly #onChange: (paths: readonly string[]) => void;
  readonly #watchers: Promise<{ close(): Promise<void> }>[] = [];
  readonly #changed = new Set<string>();
  #quiet?: NodeJS.Timeout;
  #isToldByEditor = false;

  constructor(onChange: (paths: readonly string[]) => void) {
    this.#onChange = onChange;
  }

  askEditor(connection: Connection): void {
    this.#isToldByEditor = true;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*" }] })
      .catch(debugStack);
  }

  /** An editor tells only of the folders that it has open. */
  watch({ root }: Site, isInOpenFolder: boolean): void {
    if (this.#isToldByEditor && isInOpenFolder) return;
    const onChange = (files: readonly string[]): void => this.note(files.map((file) => join(root, file)));
    this.#watchers.push(
      import("../commands/preview/watcher.ts").then(({ watchFiles }) =>
        watchFiles(root, { onChange, onError: debugStack }),
      ),
    );
  }

  note(paths: readonly string[]): void {
    for (const path of paths) if (!NOISE.test(path)) this.#changed.add(path);
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(() => this.flush(), QUIET_MS);
  }

  flush(): void {
    const paths = [...this.#changed];
    this.#changed.clear();
    if (paths.length > 0) this.#onChange(paths);
  }

  async close(): Promise<void> {
    clearTimeout(this.#quiet);
    await Promise.all(this.#watchers.map(async (watcher) => (await watcher).close()));
  }
}
