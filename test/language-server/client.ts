// An editor for tests: it starts the real `tsblog lsp`, and speaks to it through the protocol's own library.
import { spawn } from "node:child_process";
import { cpSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { expect } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { cli } from "../support/blog.ts";
import { projectRoot, read, scratch } from "../support/files.ts";

/** Marks the cursor in a text. */
export const CURSOR = "‸";

export const eventually = (look) => expect.poll(look, { timeout: 60_000, interval: 25 });

export function blogWith(files = {}) {
  const root = scratch({
    "_config.yml": "title: T\ntheme: null\nexclude: [code/, node_modules/, package.json, tsconfig.json]\n",
    "_layouts/post.html": "{{ content }}",
    "package.json": '{ "type": "module", "dependencies": { "zod": "*", "@types/node": "*" } }',
    "tsconfig.json": read(projectRoot, "scaffold/starter/tsconfig.json"),
    ...files,
  });
  cpSync(join(projectRoot, "node_modules/@types/node"), join(root, "node_modules/@types/node"), { recursive: true });
  symlinkSync(join(projectRoot, "node_modules/zod"), join(root, "node_modules/zod"));
  return root;
}

export async function startEditor(root) {
  const child = spawn(process.execPath, [cli, "lsp"], { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const [documents, published, logs] = [new Map(), new Map(), []];
  connection.onNotification("textDocument/publishDiagnostics", (report) => void published.set(report.uri, report));
  connection.onNotification("window/logMessage", ({ message }) => void logs.push(message));
  // A server that has ended fails the test at once.
  connection.onClose(() => connection.dispose());
  connection.listen();
  const uriOf = (file) => pathToFileURL(join(root, file)).href;
  const fileOf = (uri) => relative(root, fileURLToPath(uri));
  const documentOf = (uri) => documents.get(uri) ?? TextDocument.create(uri, "", 0, read(fileURLToPath(uri)));
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: uriOf(""), capabilities: {} });
  connection.sendNotification("initialized", {});
  let version = 0;

  /** Opens a file or replaces its text, and returns the questions that can be asked at the cursor. */
  function type(file, marked) {
    const [uri, text] = [uriOf(file), marked.replace(CURSOR, "")];
    const textDocument = { uri, version: ++version };
    if (documents.has(uri))
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    else
      connection.sendNotification("textDocument/didOpen", { textDocument: { ...textDocument, languageId: "", text } });
    const document = TextDocument.create(uri, "", version, text);
    documents.set(uri, document);
    const position = document.positionAt(Math.max(0, marked.indexOf(CURSOR)));
    const ask = (method, more) => connection.sendRequest(`textDocument/${method}`, { textDocument, position, ...more });
    const lineOf = ({ uri: at, range }) =>
      `${at === uri ? "" : `${fileOf(at)} `}${documentOf(at).getText().split("\n")[range.start.line].trim()}`;
    const items = async (context) => (await ask("completion", { context }))?.items ?? [];
    return {
      ask,
      items,
      async diagnostics() {
        await eventually(() => published.get(uri)?.version).toBe(textDocument.version);
        return published.get(uri).diagnostics;
      },
      hover: async () => (await ask("hover"))?.contents.value,
      labels: async () => (await items()).map(({ label }) => label),
      /** The text once that completion has been accepted. */
      async accept(label, from) {
        const item = (await items()).find((each) => each.label === label && each.labelDetails?.description === from);
        if (!item) throw new Error(`${label} is not offered.`);
        const { textEdit, additionalTextEdits = [] } = await connection.sendRequest("completionItem/resolve", item);
        return TextDocument.applyEdits(document, [...additionalTextEdits, textEdit]);
      },
      definitions: async () => (await ask("definition")).map(lineOf),
      references: async () => (await ask("references", { context: { includeDeclaration: true } })).map(lineOf).sort(),
      /** The new text of each file that changes. */
      async rename(newName) {
        const { changes } = await ask("rename", { newName });
        return Object.fromEntries(
          Object.entries(changes).map(([at, edits]) => [fileOf(at), TextDocument.applyEdits(documentOf(at), edits)]),
        );
      },
      /** The text after each quick fix, by its title. */
      async fixes() {
        const actions = await ask("codeAction", {
          range: { start: position, end: position },
          context: { diagnostics: [] },
        });
        return Object.fromEntries(
          actions.map(({ title, edit }) => [title, TextDocument.applyEdits(document, edit.changes[uri])]),
        );
      },
    };
  }

  return {
    pid: child.pid,
    connection,
    logs,
    type,
    shown: (file) => published.get(uriOf(file))?.diagnostics,
    close(file) {
      documents.delete(uriOf(file));
      connection.sendNotification("textDocument/didClose", { textDocument: { uri: uriOf(file) } });
    },
    /** Gives the server's status. */
    async quit() {
      const ended = new Promise((resolve) => child.on("exit", resolve));
      await connection.sendRequest("shutdown");
      connection.sendNotification("exit");
      return ended;
    },
  };
}
