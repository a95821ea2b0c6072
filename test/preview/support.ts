// A running `tsblog serve`, and ways to ask it for a URL.
import { request as httpRequest } from "node:http";
import { afterAll, expect, vi } from "vitest";
import { startTsblog } from "../support/blog.ts";
import { writeFiles } from "../support/files.ts";

export const until = (check, interval = 25) => vi.waitFor(check, { timeout: 45_000, interval });

export const running = [];
afterAll(async () => {
  for (const { child } of running) child.kill();
  // One that is still alive would write into its folder while that is being removed.
  await Promise.all(running.map(({ ended }) => ended));
});

export async function serveFolder(root, ...flags) {
  const started = startTsblog(root, "serve", "--port", "0", ...flags);
  running.push(started);
  await until(() => expect(started.output).toContain("Preview: "));
  const { origin, port } = new URL(/Preview: (\S+)/.exec(started.output)[1]);
  const request = (path, headers, method = "GET") =>
    new Promise((resolve, reject) => {
      httpRequest({ host: "127.0.0.1", port, path, headers, method }, async (response) => {
        resolve({
          status: response.statusCode,
          headers: response.headers,
          body: Buffer.concat(await response.toArray()).toString(),
        });
      })
        .on("error", reject)
        .end();
    });
  const shows = (path, text, interval) =>
    until(async () => expect((await request(path)).body).toContain(text), interval);
  return { root, started, origin, port, request, shows, save: (changes) => writeFiles(root, changes) };
}
