// Runs the user's own git in one folder, with no shell in between.
import { type SpawnOptions, spawn } from "node:child_process";

export interface GitResult {
  /** Missing when git could not be started. */
  readonly status?: number;
  readonly stdout: string;
  readonly stderr: string;
}

/** How long a helper that git left in the background, such as a credential cache, may hold its output open. */
const LINGERING_MS = 1000;
const UNATTENDED_MS = 10_000;
const NO_PROMPTS = {
  GIT_TERMINAL_PROMPT: "0",
  GIT_ASKPASS: "",
  SSH_ASKPASS_REQUIRE: "never",
  GCM_INTERACTIVE: "never",
};

export class Git {
  readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  /** Standard input stays the terminal's, where git may ask for a passphrase. */
  run(...args: readonly string[]): Promise<GitResult> {
    return this.#spawn(args, "inherit");
  }

  /** For an optional question to a remote: git cannot prompt for credentials, and has a time limit. */
  runUnattended(...args: readonly string[]): Promise<GitResult> {
    const env = { ...process.env, ...NO_PROMPTS };
    // ssh prompts on the controlling terminal, which a detached process lacks. Windows would open a window for it.
    return this.#spawn(args, "ignore", { env, detached: process.platform !== "win32", timeout: UNATTENDED_MS });
  }

  #spawn(args: readonly string[], input: "inherit" | "ignore", options: SpawnOptions = {}): Promise<GitResult> {
    return new Promise((resolve) => {
      const child = spawn("git", args, { ...options, cwd: this.folder, stdio: [input, "pipe", "pipe"] });
      const output = { stdout: "", stderr: "" };
      for (const name of ["stdout", "stderr"] as const)
        child[name].setEncoding("utf8").on("data", (text: string) => {
          output[name] += text;
        });
      const stop = (): void => void child.kill();
      const finish = (status: number | undefined): void => {
        process.off("exit", stop);
        child.stdout.destroy();
        child.stderr.destroy();
        resolve({ status, ...output });
      };
      process.on("exit", stop);
      child.on("error", () => finish(undefined));
      child.on("exit", (status) => setTimeout(finish, LINGERING_MS, status ?? 1).unref());
      child.on("close", (status) => finish(status ?? 1));
    });
  }

  /** Returns git's output without the final newline, or undefined when git fails. */
  async ask(...args: readonly string[]): Promise<string | undefined> {
    const { status, stdout } = await this.run(...args);
    return status === 0 ? stdout.replace(/\r?\n$/, "") : undefined;
  }

  /** Splits the output of a command that is given `-z`. */
  async list(...args: readonly string[]): Promise<string[]> {
    return ((await this.ask(...args)) ?? "").split("\0").filter(Boolean);
  }

  setting(name: string): Promise<string | undefined> {
    return this.ask("config", "--get", name);
  }

  /** Asks about the folder's full path, since `.` would also match rules for the folder's contents. */
  async isFolderIgnored(): Promise<boolean> {
    return (await this.run("check-ignore", "--quiet", this.folder)).status === 0;
  }

  /** The current branch, or undefined on a detached HEAD. */
  async branch(): Promise<string | undefined> {
    return (await this.ask("symbolic-ref", "--quiet", "HEAD"))?.replace(/^refs\/heads\//, "");
  }

  /** The remote that `git push` would use, or else the only one. */
  async pushRemote(): Promise<string | undefined> {
    const [branch, listed] = await Promise.all([this.branch(), this.ask("remote")]);
    const remotes = listed ? listed.split(/\r?\n/) : [];
    const keys = [`branch.${branch}.pushRemote`, "remote.pushDefault", `branch.${branch}.remote`];
    const chosen = await Promise.all(keys.map((key) => this.setting(key)));
    const only = remotes.length === 1 ? remotes[0] : undefined;
    return [...chosen, "origin"].find((name) => name && remotes.includes(name)) ?? only;
  }
}
