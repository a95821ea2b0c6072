// Runs the author's git so that it cannot prompt, run a hook or hang.
import { spawn } from "node:child_process";
import { devNull } from "node:os";

export class GitFailure extends Error {
  /** Undefined when git could not start, or was stopped. */
  readonly status: number | undefined;
  /** All that git wrote to standard error. */
  readonly output: string;
  constructor(message: string, status?: number, output = "") {
    super(message);
    this.output = output;
    this.status = status;
  }
}

/** A download reports progress all the time, so silence means that the connection is dead. */
const SILENCE_SECONDS = 15;
const MOST_SECONDS = 120;
const SETTINGS = [`core.hooksPath=${devNull}`, "credential.helper=", "gc.auto=0", "maintenance.auto=false"];
/** Set when tsblog runs inside a hook, where they would point git at the blog's repository. */
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|(?:ALTERNATE_)?OBJECT_DIRECTOR\w+|NAMESPACE)$/;

function environment(): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name));
  const noPrompts = { GIT_TERMINAL_PROMPT: "0", GIT_ASKPASS: "", SSH_ASKPASS_REQUIRE: "never" };
  // Its messages are read, so they must be in English.
  return { ...Object.fromEntries(inherited), ...noPrompts, LC_ALL: "C" };
}

/** Runs git on the bare repository in `folder`, and returns its output. Rejects with a GitFailure. */
export function runGit(folder: string, args: readonly string[], input = ""): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    // In a session of its own, ssh has no terminal to prompt on, and git's helpers can be stopped with it.
    const detached = process.platform !== "win32";
    const all = [...SETTINGS.flatMap((setting) => ["-c", setting]), `--git-dir=${folder}`, ...args];
    const child = spawn("git", all, { cwd: folder, env: environment(), detached, windowsHide: true });
    const output: Buffer[] = [];
    let errors = "";
    const stop = (): void => {
      try {
        if (child.pid) process.kill(detached ? -child.pid : child.pid);
      } catch {
        // It has just ended.
      }
    };
    const finish = (failure?: GitFailure): void => {
      clearTimeout(silence);
      clearTimeout(deadline);
      process.off("exit", stop);
      if (failure) reject(failure);
      else resolve(Buffer.concat(output));
    };
    const giveUp = (reason: string): void => {
      stop();
      child.stdout.destroy();
      child.stderr.destroy();
      finish(new GitFailure(reason));
    };
    const silence = setTimeout(giveUp, SILENCE_SECONDS * 1000, `no answer for ${SILENCE_SECONDS} s`);
    const deadline = setTimeout(giveUp, MOST_SECONDS * 1000, `not done after ${MOST_SECONDS} s`);
    process.on("exit", stop);
    child.stdout.on("data", (chunk: Buffer) => {
      output.push(chunk);
      silence.refresh();
    });
    child.stderr.on("data", (chunk: Buffer) => {
      errors += chunk;
      silence.refresh();
    });
    child.stdin.on("error", () => {}).end(input);
    child.on("error", () => finish(new GitFailure("git could not be started")));
    child.on("close", (status) => {
      const reason = (/^fatal: (.*)/m.exec(errors)?.[1] ?? errors.trim().split("\n").at(-1)) || "git failed";
      finish(status === 0 ? undefined : new GitFailure(reason.trim(), status ?? undefined, errors));
    });
  });
}
