// Keeps exactly a given set of files open in the language server, from memory.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Server } from "./server.ts";

const LANGUAGES: Readonly<Record<string, string>> = {
  ts: "typescript",
  tsx: "typescriptreact",
  js: "javascript",
  jsx: "javascriptreact",
};
const CHANGED = 2;
const MOST_LEAKED = 200;
const FEW_REBUILDS = 2;

let version = 0;

export const uriOf = (path: string): string => pathToFileURL(path).href;

function setText({ lsp, opened }: Server, path: string, text: string): void {
  const uri = uriOf(path);
  if (!opened.has(path)) {
    const languageId = LANGUAGES[/\.[cm]?([jt]sx?)$/.exec(path)?.[1] ?? ""] ?? "json";
    lsp.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: ++version, text } });
  } else if (opened.get(path) !== text) {
    lsp.notify("textDocument/didChange", { textDocument: { uri, version: ++version }, contentChanges: [{ text }] });
  }
  opened.set(path, text);
}

export function openOnly(server: Server, files: ReadonlyMap<string, string>, configPath: string, config: object): void {
  const { lsp, opened } = server;
  const closed = [...opened.keys()].filter((path) => !files.has(path) && path !== configPath);
  const added = [...files.keys()].filter((path) => !opened.has(path));
  // The order has a cost either way. Listing a file in the config before opening it leaks a copy read from disk, and
  // if there is none, its opening rebuilds the whole project. Opening it first puts it in a temporary project.
  const mayLeak = server.openings < MOST_LEAKED;
  const listsFirst = mayLeak && added.filter((path) => !existsSync(path)).length <= FEW_REBUILDS;
  if (listsFirst || !opened.has(configPath))
    setText(server, configPath, JSON.stringify(listsFirst ? config : { ...config, files: [] }));
  server.openings += files.size;
  // The temporary project is rebuilt for each file. While they are empty, it has no packages to load.
  if (!listsFirst) for (const path of added) setText(server, path, "");
  for (const [path, text] of files) setText(server, path, text);
  setText(server, configPath, JSON.stringify(config));
  for (const path of closed) {
    lsp.notify("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
    opened.delete(path);
  }
  // Makes the server drop any copy of these files that it once read from disk.
  if (closed.length > 0)
    lsp.notify("workspace/didChangeWatchedFiles", {
      changes: closed.map((path) => ({ uri: uriOf(path), type: CHANGED })),
    });
}
