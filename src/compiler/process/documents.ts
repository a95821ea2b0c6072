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

export function openOnly(
  server: Server,
  files: ReadonlyMap<string, string>,
  configPath: string,
  config: object,
  importsPackages: boolean,
): void {
  const { lsp, opened } = server;
  const closed = [...opened.keys()].filter((path) => !files.has(path) && path !== configPath);
  // The order has a cost either way. Listing a file in the config before opening it leaks a copy read from disk, and
  // if there is none, its opening rebuilds the whole project. Opening it first creates a temporary project.
  const isAbsent = (path: string): boolean => !opened.has(path) && !existsSync(path);
  // A temporary project with packages is so slow that even a long build takes the leak for a while.
  const mayLeak = server.openings < MOST_LEAKED && (importsPackages || server.tuning.leaksCopies);
  const listsFirst = mayLeak && [...files.keys()].filter(isAbsent).length <= FEW_REBUILDS;
  if (listsFirst || !opened.has(configPath))
    setText(server, configPath, JSON.stringify(listsFirst ? config : { ...config, files: [] }));
  server.openings += files.size;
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
