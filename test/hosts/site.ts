// A scratch site with a real host and this build of tsblog installed in it.
import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { projectRoot, scratch, writeFiles } from "../support/files.ts";
import { descendantsOf } from "../support/processes.ts";
import { HOST_NODE, hostFolder } from "../support/tools.ts";

/** Hard links are quick, and bundlers do not follow a symbolic link out of a site. */
function link(from, to) {
  if (spawnSync("cp", ["-al", from, to]).status !== 0) execFileSync("cp", ["-aT", "--remove-destination", from, to]);
}

export function siteWith(host, files) {
  const root = scratch({ "package.json": '{ "type": "module" }' });
  if (host) link(hostFolder(host), join(root, "node_modules"));
  const own = join(root, "node_modules/tsblog");
  mkdirSync(own, { recursive: true });
  link(join(projectRoot, "dist"), join(own, "dist"));
  cpSync(join(projectRoot, "package.json"), join(own, "package.json"));
  symlinkSync(join(projectRoot, "node_modules"), join(own, "node_modules"));
  writeFiles(root, files);
  // Hosts act differently under a test runner.
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(?:VITEST|NODE_ENV|TEST|MODE|DEV|PROD|SSR|BASE_URL)/.test(name),
  );
  const quiet = { ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true", NEXT_TELEMETRY_DISABLED: "1" };
  const settings = { cwd: root, env: { ...Object.fromEntries(inherited), ...quiet, NO_COLOR: "1", TSBLOG_DEBUG: "1" } };
  const node = host ? HOST_NODE : process.execPath;
  return {
    root,
    write: (more) => writeFiles(root, more),
    /** Resolves only when the process has ended by itself. */
    run: (...args) =>
      new Promise((resolve) =>
        execFile(node, args, { ...settings, maxBuffer: 2 ** 26 }, (error, out, err) =>
          resolve({ ok: !error, log: out + err }),
        ),
      ),
    async serve(argsFor, path) {
      const port = await freePort();
      const child = spawn(node, argsFor(String(port)), settings);
      const server = { url: `http://localhost:${port}`, log: "" };
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (server.log += text));
      onTestFinished(async ({ task }) => {
        if (task.result?.state === "fail") console.log(server.log);
        if (child.exitCode !== null) return;
        for (const { pid } of [child, ...descendantsOf(child.pid)]) spawnSync("kill", ["-9", String(pid)]);
        await once(child, "exit");
      });
      const status = () =>
        fetch(server.url + path).then(
          (response) => response.status,
          () => 0,
        );
      await expect.poll(status, { timeout: 150_000, interval: 300 }).toBe(200);
      return server;
    },
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** The pages that a build's log says were type-checked. */
export const checkedIn = (log) =>
  [...log.matchAll(/\bcheck (\S+\.mdx?)(?!\S*: its code)/g)].map(([, file]) => file).sort();
