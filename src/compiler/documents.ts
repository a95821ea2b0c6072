// Keeps exactly a given set of files open in the language server, from memory.
import { pathToFileURL } from "node:url";
import type { Server } from "./server.ts";

const LANGUAGES: Readonly<Record<string, string>> = {
  ts: "typescript",
  tsx: "typescriptreact",
  js: "javascript",
  jsx: "javascriptreact",
};
const CHANGED = 2;

let version = 0;

export const uriOf = (path: string): string => pathToFileURL(path).href;

export function openOnly({ lsp, opened }: Server, files: ReadonlyMap<string, string>): void {
  const closed = [...opened.keys()].filter((path) => !files.has(path));
  for (const [path, text] of files) {
    const uri = uriOf(path);
    if (!opened.has(path)) {
      const languageId = LANGUAGES[/\.[cm]?([jt]sx?)$/.exec(path)?.[1] ?? ""] ?? "json";
      lsp.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: ++version, text } });
    } else if (opened.get(path) !== text) {
      lsp.notify("textDocument/didChange", { textDocument: { uri, version: ++version }, contentChanges: [{ text }] });
    }
    opened.set(path, text);
  }
  for (const path of closed) {
    lsp.notify("textDocument/didClose", { textDocument: { uri: uriOf(path) } });
    opened.delete(path);
  }
  // The server would otherwise go on believing what it once read from the disk.
  if (closed.length > 0)
    lsp.notify("workspace/didChangeWatchedFiles", {
      changes: closed.map((path) => ({ uri: uriOf(path), type: CHANGED })),
    });
}
