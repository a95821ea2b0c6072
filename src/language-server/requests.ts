// Answers the editor's questions about a position or a range.

import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { debugStack } from "../base/diagnostics/debug.ts";
import { messageOf } from "../base/diagnostics/diagnostic.ts";
import { relativePath } from "../base/files/paths.ts";
import { CannotRename } from "../engine/queries/answers.ts";
import type { Checks } from "./checks.ts";
import { codeActions } from "./features/code-actions.ts";
import { Completer } from "./features/completion.ts";
import { hover, inlayHints, signatureHelp } from "./features/explanations.ts";
import { locationsOf, type Question, references, rename } from "./features/navigation.ts";
import type { Workspace } from "./workspace.ts";

export const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  completionProvider: { resolveProvider: true, triggerCharacters: [...".\"'`/@<#*^[(- "] },
  signatureHelpProvider: { triggerCharacters: [..."(,<"], retriggerCharacters: [")"] },
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  inlayHintProvider: true,
  codeActionProvider: { codeActionKinds: ["quickfix"] },
  workspace: { workspaceFolders: { supported: true } },
};

interface Asked {
  readonly textDocument: { readonly uri: string };
  readonly position?: Position;
}

export function answerRequests(connection: Connection, workspace: Workspace, checks: Checks): void {
  const { files } = workspace;
  const completer = new Completer();

  /** A file that is no post has no answer, and neither has a question that fails. */
  const answering =
    <Params extends Asked, Answer>(answer: (question: Question, params: Params) => Promise<Answer | undefined>) =>
    async (params: Params, token: CancellationToken): Promise<Answer | null> => {
      try {
        const document = workspace.documentAt(params.textDocument.uri);
        const queries = document && (await workspace.queriesFor(document));
        if (!document || !queries || token.isCancellationRequested) return null;
        const offset = params.position ? document.lines.offsetAt(params.position) : 0;
        return (await answer({ workspace, document, queries, offset }, params)) ?? null;
      } catch (thrown) {
        if (thrown instanceof CannotRename) throw new ResponseError(LSPErrorCodes.RequestFailed, thrown.message);
        debugStack(thrown);
        connection.console.error(`tsblog could not answer: ${messageOf(thrown)}`);
        return null;
      }
    };

  const urgently: typeof answering = (answer) => (params, token) => checks.yieldTo(answering(answer)(params, token));

  connection.onHover(urgently(hover));
  connection.onSignatureHelp(urgently(signatureHelp));
  connection.onCompletion(urgently((question, { context }) => completer.complete(question, context?.triggerCharacter)));
  connection.onCompletionResolve((item) => completer.resolve(item).catch(() => item));
  connection.onDefinition(
    urgently(async ({ queries, offset }) => locationsOf(await queries.definitions(offset), files)),
  );
  connection.onReferences(
    urgently((question, { context }) => references(question, context?.includeDeclaration ?? true)),
  );
  connection.onPrepareRename(
    urgently(async ({ document, queries, offset }) => document.lines.rangeOf(await queries.renamable(offset))),
  );
  connection.onRenameRequest(urgently((question, { newName }) => rename(question, newName)));
  connection.languages.inlayHint.on(
    answering(({ document, queries }, { range }) => inlayHints(document, queries, document.lines.spanOf(range))),
  );
  connection.onCodeAction(
    answering(async ({ document, queries }, { range }) =>
      codeActions(document, queries, await checks.resultFor(document), document.lines.spanOf(range), files),
    ),
  );
  // An editor's extension asks this to learn which scripts are posts, and which page to preview.
  connection.onRequest("tsblog/document", ({ textDocument }: Asked) => {
    const { site, path } = workspace.documentAt(textDocument.uri) ?? {};
    return site && path ? { kind: site.kind, root: site.root, file: relativePath(site.root, path) } : null;
  });
}
