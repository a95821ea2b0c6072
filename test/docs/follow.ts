// Follows a guide as a reader would: it runs the guide's commands, and writes the files that the guide shows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import markdownIt from "markdown-it";
import { expect, onTestFinished } from "vitest";
import { git } from "../publish/support.ts";
import { projectRoot, read, scratch, writeFiles } from "../support/files.ts";

/** Each fence of a guide, with the paragraph before it, which says what to do with it. */
export function stepsOf(guide) {
  const tokens = markdownIt().parse(read(projectRoot, "docs/guides", guide), {});
  return tokens.flatMap(({ type, info, content }, at) => {
    const lead = tokens[at - 1]?.type === "paragraph_close" ? tokens[at - 2].content.replaceAll("\n", " ") : "";
    return type === "fence" ? { language: info, text: content, lead } : [];
  });
}

/** A folder with tsblog's clone in it, where the reader starts, and a bare repository in GitHub's place. */
export function reader() {
  const home = scratch({ "tsblog/package.json": read(projectRoot, "package.json") });
  symlinkSync(join(projectRoot, "dist"), join(home, "tsblog/dist"));
  const remote = join(home, "github/my-blog.git");
  mkdirSync(remote, { recursive: true });
  git(remote, "init", "--bare", "--initial-branch=main");
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:npm_|VITEST|NODE_ENV|TEST|MODE)/.test(name));
  const env = {
    ...Object.fromEntries(inherited),
    PATH: join(home, "bin") + delimiter + process.env.PATH,
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.${dirname(remote)}/.pushInsteadOf`,
    GIT_CONFIG_VALUE_0: "git@github.com:OWNER/",
    npm_config_offline: "true",
    npm_config_update_notifier: "false",
    ASTRO_TELEMETRY_DISABLED: "1",
    ASTRO_DISABLE_UPDATE_CHECK: "true",
  };

  /** Returns what it printed. For `serve`, that is the home page, and the preview is then ended. */
  async function run(line) {
    const [, folder] = /^cd (\S+)$/.exec(line) ?? [];
    if (folder) {
      self.folder = join(self.folder, folder);
      return "";
    }
    const child = spawn("sh", ["-c", line], {
      cwd: self.folder,
      env,
      detached: true,
      stdio: ["ignore", "pipe", "pipe"],
    });
    const closed = once(child, "close");
    const interrupt = () => child.exitCode === null && !child.signalCode && process.kill(-child.pid, "SIGINT");
    onTestFinished(() => void interrupt());
    let printed = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (printed += chunk));
    if (/tsblog serve$/.test(line)) {
      await expect.poll(() => printed, { timeout: 100_000 }).toContain("Ctrl-C");
      const page = await (await fetch(/http:\S+/.exec(printed)[0])).text();
      interrupt();
      await closed;
      return page;
    }
    const [status] = await closed;
    expect(status, `${line}\n${printed}`).toBe(/tsblog diff$/.test(line) && /would change/.test(printed) ? 1 : 0);
    expect(printed).not.toMatch(/: (?:warning|error): /);
    return printed;
  }

  function write({ lead, text }) {
    const [, named] = /`([^`]+)`:$/.exec(lead);
    const dated = (name) => name.replace(/^\d{4}-\d\d-\d\d/, "YYYY-MM-DD") === basename(named);
    const file = named.includes("YYYY") ? `code/${readdirSync(join(self.folder, "code")).find(dated)}` : named;
    const old = () => read(self.folder, file);
    if (/add this to the front matter of/i.test(lead)) text = old().replace(/^---\n/, (opener) => opener + text);
    else if (/add this to/i.test(lead)) text = old() + text;
    writeFiles(self.folder, { [file]: text });
    return file;
  }

  const self = {
    home,
    remote,
    folder: join(home, "tsblog"),
    /** What each command printed, the last time that it ran. */
    printed: {},
    run,
    write,
    provide(program, command) {
      writeFiles(home, { [`bin/${program}`]: `#!/bin/sh\nexec ${command} "$@"\n` });
      chmodSync(join(home, "bin", program), 0o755);
    },
    /** A `sh` fence is run, a `text` fence is what the last command printed, and any other goes into a file. */
    async follow(steps) {
      let last = "";
      for (const step of steps) {
        if (step.language === "text") expect(last).toContain(step.text);
        else if (step.language !== "sh") write(step);
        else for (const line of step.text.trim().split("\n")) last = self.printed[line] = await run(line);
      }
    },
  };
  self.provide("npm", `'${process.execPath}' '${join(projectRoot, "test/docs/npm.mjs")}'`);
  return self;
}
