// Opens a post's page in a browser, and starts `tsblog serve` for that if need be.

import { type ChildProcess, spawn } from "node:child_process";
import { env, type OutputChannel, UIKind, Uri, window, workspace } from "vscode";
import type { Described } from "./servers.ts";

export class Previews {
  readonly #addresses = new Map<string, Promise<string>>();
  readonly #children = new Set<ChildProcess>();
  #output?: OutputChannel;

  async open({ root, file }: Described, cli: string): Promise<void> {
    const own = workspace.getConfiguration("tsblog", Uri.file(root)).get<string>("previewAddress");
    if (!own && !this.#addresses.has(root)) this.#addresses.set(root, this.#serve(root, cli));
    const address = new URL(own || ((await this.#addresses.get(root)) ?? ""));
    const source = new URL(`/__tsblog/source?${new URLSearchParams({ file })}`, address);
    // The redirect is followed here, since a remote editor's proxy would not pass it on.
    const answer = await fetch(source, { redirect: "manual" }).catch(() => {
      throw new Error(`No preview answers at ${address.origin}. Start \`tsblog serve\` there.`);
    });
    const page = new URL(answer.headers.get("location") ?? source, source);
    // In a browser, the editor reaches the port through a proxy, and code-server drops the path when it asks by itself.
    const origin = env.uiKind === UIKind.Web ? await env.asExternalUri(Uri.parse(page.origin)) : Uri.parse(page.origin);
    await env.openExternal(Uri.parse(origin.toString().replace(/\/$/, "") + page.pathname + page.search));
  }

  dispose(): void {
    for (const child of this.#children) child.kill();
    this.#output?.dispose();
  }

  /** The author's own Node runs it, since results can differ between versions. */
  #serve(root: string, cli: string): Promise<string> {
    this.#output ??= window.createOutputChannel("tsblog preview");
    const output = this.#output;
    const child = spawn("node", [cli, "serve", "--drafts", "--root", root], { cwd: root, windowsHide: true });
    this.#children.add(child);
    return new Promise((resolve, reject) => {
      const end = (reason: string): void => {
        this.#children.delete(child);
        this.#addresses.delete(root);
        reject(new Error(`The preview could not start: ${reason}`));
      };
      for (const stream of [child.stdout, child.stderr])
        stream.setEncoding("utf8").on("data", (text: string) => {
          output.append(text);
          const address = /^Preview: (\S+)/m.exec(text)?.[1];
          if (address) resolve(address);
        });
      child.on("error", ({ message }) => end(`${message}. Put Node on PATH.`));
      child.on("close", () => end('see "tsblog preview" in the Output panel.'));
    });
  }
}
