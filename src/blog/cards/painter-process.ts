// Starts the process that draws cards, and hands it one at a time. It ends by itself when this process does.
import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { packagePath } from "../../base/files/package-files.ts";

export class PainterProcess {
  isRunning = true;
  readonly #child: ChildProcess;
  /** Resolves with the reason. */
  readonly #ended: Promise<string>;

  constructor() {
    // The host's flags, such as a debugger's, are not meant for it.
    const child = fork(packagePath("dist/cards/painter.js"), {
      execArgv: [],
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    let printed = "";
    child.stderr?.on("data", (chunk) => {
      printed += chunk;
    });
    this.#child = child;
    this.#ended = new Promise<string>((resolve) => {
      child.on("error", ({ message }) => resolve(message));
      child.on("close", () => resolve(/^\w*Error\b.*/m.exec(printed)?.[0] ?? "The process that draws it has stopped."));
    }).finally(() => {
      this.isRunning = false;
    });
  }

  async draw(svg: string): Promise<Uint8Array> {
    const answer = once(this.#child, "message");
    this.#child.send(svg);
    const first = await Promise.race([answer, this.#ended]);
    if (typeof first === "string") throw new Error(first);
    return Buffer.from(first[0], "base64");
  }

  async close(): Promise<void> {
    this.#child.kill();
    await this.#ended;
  }
}
