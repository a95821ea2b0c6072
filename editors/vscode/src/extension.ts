// The VS Code extension: it connects the editor to a blog's own tsblog.

import { commands, type ExtensionContext, type TextDocument, window, workspace } from "vscode";
import { Previews } from "./preview.ts";
import { setLanguage } from "./scripts.ts";
import { cliIn, homeOf, Servers } from "./servers.ts";

const MAY_BE_POST = /\.(?:tsx?|mdx?|markdown)$/i;

const servers = new Servers(() => reviewAll());

async function review(document: TextDocument): Promise<void> {
  const described = MAY_BE_POST.test(document.uri.path) ? await servers.describe(document) : undefined;
  if (document === window.activeTextEditor?.document)
    void commands.executeCommand("setContext", "tsblog.isPost", described?.kind === "blog");
  await setLanguage(document, described !== undefined);
}

/** It waits a turn, so that the server has been told of the document by the time that it is asked. */
const reviewSoon = (document: TextDocument): void => void setTimeout(() => review(document));

function reviewAll(): void {
  for (const document of workspace.textDocuments) reviewSoon(document);
}

async function preview(previews: Previews): Promise<void> {
  const document = window.activeTextEditor?.document;
  const described = document && (await servers.describe(document));
  const home = document && homeOf(document.uri.fsPath);
  if (described?.kind === "blog" && home) {
    await document.save();
    return previews.open(described, cliIn(home));
  }
  const reason = !workspace.isTrusted
    ? "The preview runs the blog's code, so it needs a trusted folder."
    : described
      ? "This page belongs to a site with a generator of its own. Start that generator's preview."
      : "Open a post of a blog that has tsblog installed.";
  void window.showInformationMessage(reason);
}

export function activate({ subscriptions }: ExtensionContext): void {
  const previews = new Previews();
  subscriptions.push(
    previews,
    workspace.onDidOpenTextDocument(reviewSoon),
    // Front matter can make a helper a post.
    workspace.onDidSaveTextDocument(reviewSoon),
    workspace.onDidGrantWorkspaceTrust(reviewAll),
    window.onDidChangeActiveTextEditor((editor) => editor && reviewSoon(editor.document)),
    commands.registerCommand("tsblog.preview", () => preview(previews)),
    commands.registerCommand("tsblog.restart", () => servers.stop().then(reviewAll)),
  );
  reviewAll();
}

export const deactivate = (): Promise<void> => servers.stop();
