// One native compiler process. It serves as a language server for hovers, and through its API for everything else.
import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import type { API } from "typescript/async";
import { Connection } from "./connection.ts";
import { overrunOf } from "./time-limit.ts";

/** The process has ended, so its work can be tried again in a new one. */
export class CompilerStopped extends Error {}
export class CompilerTooSlow extends CompilerStopped {}
/** The work used up its processor time, so it is not the machine that is slow. */
export class WorkTooCostly extends CompilerTooSlow {}

const optionsFor = (offersImports: boolean): object => ({
  disablePushDiagnostics: true,
  // Off. By default a line of log follows each answer.
  logVerbosity: 0,
  userPreferences: {
    maximumHoverLength: 2000,
    disableAutomaticTypeAcquisition: true,
    // With this, each edit makes the server index every installed package for automatic imports.
    includeCompletionsForModuleExports: offersImports,
  },
});

const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    completion: { completionItem: { documentationFormat: ["markdown"], labelDetailsSupport: true } },
    signatureHelp: { signatureInformation: { documentationFormat: ["markdown"] } },
  },
  experimental: { hoverVerbosityLevel: true },
};

/** Opened at start-up, so that the compiler parses the standard library while posts are still being read. */
const EMPTY_SCRIPT = { uri: "untitled:empty.ts", languageId: "typescript", version: 0, text: "" };

/** The package's `bin` is a Node wrapper that would stay as one more process. */
function binaryPath(): string {
  const fromTypeScript = createRequire(createRequire(import.meta.url).resolve("typescript/package.json"));
  const manifest = fromTypeScript.resolve(`@typescript/typescript-${process.platform}-${process.arch}/package.json`);
  return join(dirname(manifest), "lib", process.platform === "win32" ? "tsc.exe" : "tsc");
}

/** Whether this is one of the compiler's own `lib.*.d.ts`. */
export const isLibrary = (path: string): boolean =>
  /bundled:|[\\/]@typescript[\\/]typescript-[^\\/]+[\\/]lib[\\/]/.test(path);

export class Server {
  readonly lsp: Connection;
  readonly api: Promise<API<true>>;
  /** The text of each file that is open in memory. */
  readonly opened = new Map<string, string>();
  /** The packages' files whose declaration maps have been looked at. */
  readonly seenDeclarations = new Set<string>();
  /** How many files have been handed to it so far. */
  openings = 0;
  readonly #child: ChildProcessByStdio<Writable, Readable, null>;
  readonly #waiting = new Set<(reason: CompilerStopped) => void>();
  readonly #kill = (): void => void this.#child.kill("SIGKILL");
  readonly #heartbeat = setInterval(() => this.#waiting.size > 0 && this.#probe(), 2000).unref();
  #stopped?: CompilerStopped;

  constructor(root: string, offersImports = false) {
    this.#child = spawn(binaryPath(), ["--lsp", "--stdio"], {
      cwd: root,
      // Go collects its garbage less often than by default. A value that the author has set wins.
      env: { GOGC: "160", ...process.env },
      stdio: ["pipe", "pipe", "ignore"],
      windowsHide: true,
    });
    this.#child.on("error", (error) => this.stop(`it could not be started (${error.message})`));
    this.#child.on("exit", (code, signal) => this.stop(`its process ended (${signal ?? `status ${code}`})`));
    this.#child.stdin.on("error", () => this.stop("its process ended"));
    process.once("exit", this.#kill);
    this.lsp = new Connection(this.#child.stdin, this.#child.stdout);
    this.api = this.#connect(root, offersImports);
    this.api.catch(() => this.stop("it did not answer"));
  }

  get isStopped(): boolean {
    return this.#stopped !== undefined;
  }

  /** Rejects when the process ends or has used `seconds`, in place of waiting for an answer that cannot come. */
  async use<T>(work: (api: API<true>) => Promise<T>, seconds: number): Promise<T> {
    if (this.#stopped) throw this.#stopped;
    let giveUp: (reason: CompilerStopped) => void = () => {};
    const stopped = new Promise<never>((_, reject) => {
      giveUp = reject;
    });
    this.#waiting.add(giveUp);
    const ended = new AbortController();
    overrunOf(this.#child.pid ?? 0, seconds, ended.signal).then(
      ({ reason, isCostly }) => {
        if (ended.signal.aborted) return;
        giveUp(isCostly ? new WorkTooCostly(reason) : new CompilerTooSlow(reason));
        this.stop("another post took too long");
      },
      () => {},
    );
    try {
      return await Promise.race([stopped, this.api.then(work)]);
    } catch (thrown) {
      // A broken pipe is noticed a moment before the end of the process that broke it.
      if (!(thrown instanceof CompilerStopped)) await Promise.race([stopped, this.#probe()]);
      throw thrown;
    } finally {
      ended.abort();
      this.#waiting.delete(giveUp);
    }
  }

  /** The API's pipe can close while the process lives on, and its client then neither answers nor fails. */
  async #probe(): Promise<void> {
    await this.api.then((api) => api.parseCommandLine([])).catch(() => this.stop("it closed its connection"));
  }

  /** Resolves when the process has gone. */
  ended(): Promise<unknown> {
    const { pid, exitCode, signalCode } = this.#child;
    return pid === undefined || exitCode !== null || signalCode ? Promise.resolve() : once(this.#child, "exit");
  }

  stop(reason: string): void {
    if (this.#stopped) return;
    this.#stopped = new CompilerStopped(reason);
    clearInterval(this.#heartbeat);
    process.off("exit", this.#kill);
    this.#kill();
    for (const reject of this.#waiting) reject(this.#stopped);
  }

  /** Sends all start-up messages without waiting for replies, since Node is busy loading modules. */
  async #connect(root: string, offersImports: boolean): Promise<API<true>> {
    const { lsp } = this;
    const initialized = lsp.request("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(root).href,
      locale: "en",
      capabilities: CAPABILITIES,
      initializationOptions: optionsFor(offersImports),
    });
    lsp.notify("initialized", {});
    const session = lsp.request<{ pipe: string }>("custom/initializeAPISession", {});
    lsp.notify("textDocument/didOpen", { textDocument: EMPTY_SCRIPT });
    const [{ API }, { pipe }] = await Promise.all([import("typescript/async"), session, initialized]);
    return API.fromLSPConnection({ pipe });
  }
}
