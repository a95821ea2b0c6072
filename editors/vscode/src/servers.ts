// Starts `tsblog lsp` from the tsblog that a blog has installed, so that the editor and the build always agree.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { type TextDocument, Uri, window, workspace } from "vscode";
import { LanguageClient, State } from "vscode-languageclient/node";

/** What the server knows of a post or a page. */
export interface Described {
  readonly kind: "blog" | "plugin";
  readonly root: string;
  readonly file: string;
}

const CLI = "node_modules/tsblog/dist/cli.js";
/** Helpers are among them, so that the server has their unsaved text. It says nothing about them. */
const SOURCES = "**/*.{md,markdown,mdx,ts,tsx,mts,cts,js,jsx,mjs,cjs,json}";
/** The editor's own Node runs the server, so it starts whatever is on PATH. */
const AS_NODE = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };

/** The nearest folder above a file that has tsblog installed. */
export function homeOf(path: string): string | undefined {
  const folder = dirname(path);
  return folder === path ? undefined : existsSync(join(folder, CLI)) ? folder : homeOf(folder);
}

export const cliIn = (home: string): string => join(home, CLI);

export class Servers {
  readonly #clients = new Map<string, Promise<LanguageClient | undefined>>();
  readonly #onStateChange: () => void;

  constructor(onStateChange: () => void) {
    this.#onStateChange = onStateChange;
  }

  /** Returns nothing for a file that is no post, and where no server can run. */
  async describe({ uri }: TextDocument): Promise<Described | undefined> {
    // Trust is given to the open folders, not to a stray file.
    const isTrusted = workspace.isTrusted && uri.scheme === "file" && workspace.getWorkspaceFolder(uri);
    const home = isTrusted ? homeOf(uri.fsPath) : undefined;
    if (!home) return undefined;
    if (!this.#clients.has(home)) this.#clients.set(home, this.#start(home));
    const client = await this.#clients.get(home);
    if (client?.state !== State.Running) return undefined;
    const asking = client.sendRequest<Described | null>("tsblog/document", { textDocument: { uri: uri.toString() } });
    return (await asking.catch(() => undefined)) ?? undefined;
  }

  async stop(): Promise<void> {
    const clients = [...this.#clients.values()];
    this.#clients.clear();
    await Promise.allSettled(clients.map(async (client) => (await client)?.dispose()));
  }

  async #start(home: string): Promise<LanguageClient | undefined> {
    const [command, args, options] = [process.execPath, [cliIn(home), "lsp"], { cwd: home, env: AS_NODE }];
    try {
      await promisify(execFile)(command, [...args, "--help"], options);
    } catch {
      void window.showWarningMessage(`The tsblog in ${home} has no language server. Install a newer tsblog there.`);
      return undefined;
    }
    const pattern = { baseUri: Uri.file(home).toString(), pattern: SOURCES };
    const client = new LanguageClient(
      "tsblog",
      { command, args, options },
      { documentSelector: [{ scheme: "file", pattern }] },
    );
    client.onDidChangeState(this.#onStateChange);
    // The client tells the author why it could not start.
    await client.start().catch(() => {});
    return client;
  }
}
