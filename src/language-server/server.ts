// `tsblog lsp`: a language server on standard input and output. It never runs a post, nor any code of a folder.

import { Console } from "node:console";
import { pathToFileURL } from "node:url";
import { type ClientCapabilities, createConnection, TextDocuments } from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { debugStack } from "../base/diagnostics/debug.ts";
import { messageOf } from "../base/diagnostics/diagnostic.ts";
import { VERSION } from "../base/files/package-files.ts";
import { isWithin } from "../base/files/paths.ts";
import { Checks } from "./checks.ts";
import { toEditor } from "./features/diagnostics.ts";
import { answerRequests, CAPABILITIES } from "./requests.ts";
import { Watching } from "./watching.ts";
import { Workspace } from "./workspace.ts";

/** `root` counts as a blog even without a `_config.yml`. The process ends when the editor says so, or has gone. */
export function serveEditor(root: string | undefined): void {
  // Standard output belongs to the protocol, whatever a library may print.
  globalThis.console = new Console(process.stderr);
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  let editor: ClientCapabilities = {};

  const refreshHints = (): void => {
    if (editor.workspace?.inlayHint?.refreshSupport) connection.languages.inlayHint.refresh().catch(debugStack);
  };
  const watching = new Watching((paths) => {
    workspace.invalidate(paths);
    checks.checkAll();
    refreshHints();
  });
  const workspace: Workspace = new Workspace((site) =>
    watching.watch(
      site,
      files.folders.some((folder) => isWithin(folder, site.root)),
    ),
  );
  const { files } = workspace;
  const checks = new Checks(workspace, (uri, document, found) => {
    const diagnostics = document ? found.map((diagnostic) => toEditor(diagnostic, document, files)) : [];
    connection.sendDiagnostics({ uri, version: document?.version, diagnostics }).catch(debugStack);
    if (document)
      workspace
        .queriesFor(document)
        .then((queries) => queries?.indexImports())
        .catch(debugStack);
  });
  const noteOnDisk = (uris: readonly string[]): void => watching.note(uris.flatMap((uri) => files.pathOf(uri) ?? []));

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    editor = capabilities;
    const named = [...(workspaceFolders ?? []).map(({ uri }) => uri), rootUri, root && pathToFileURL(root).href];
    for (const uri of named) if (uri) files.addFolder(uri);
    if (files.folders.length === 0) files.addFolder(pathToFileURL(process.cwd()).href);
    return { capabilities: CAPABILITIES, serverInfo: { name: "tsblog", version: VERSION } };
  });
  connection.onInitialized(() => {
    if (editor.workspace?.didChangeWatchedFiles?.dynamicRegistration) watching.askEditor(connection);
  });
  connection.onDidChangeWatchedFiles(({ changes }) => noteOnDisk(changes.map(({ uri }) => uri)));
  connection.onShutdown(async () => {
    checks.stop();
    await Promise.all([watching.close(), workspace.close()]);
  });

  documents.onDidChangeContent(({ document }) => {
    const file = files.set(document);
    if (!file) return;
    checks.noteEdit(file.uri, file.path);
    if (!workspace.documentAt(file.uri) && workspace.documents().length > 0) refreshHints();
  });
  documents.onDidSave(({ document }) => noteOnDisk([document.uri]));
  documents.onDidClose(({ document: { uri } }) => {
    const file = files.get(uri);
    files.delete(uri);
    if (file) checks.noteEdit(uri, file.path);
  });

  // One text that meets a bug must not end the service for the others.
  process.on("unhandledRejection", (thrown) => connection.console.error(`tsblog: ${messageOf(thrown)}`));
  answerRequests(connection, workspace, checks);
  documents.listen(connection);
  connection.listen();
}
