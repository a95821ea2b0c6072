// The time from a save to its page, for posts that import real packages and run.
import { execSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { EDITS, saveLatency } from "./save-latency.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));
const root = join(tmpdir(), "tsblog-bench-real");
const POSTS = {
  "No code": "code/2026-01-01-no-code.ts",
  Zod: "code/2026-01-02-zod.ts",
  "Observable Plot": "code/2026-01-03-plot.ts",
  "Drizzle and Kysely": "code/2026-01-04-drizzle.ts",
  Effect: "code/2026-01-05-effect.ts",
};

/** Yields a row for each post, with the seconds that a save of prose and of code take in each of `clis`. */
export async function* measureRealPosts(clis) {
  cpSync(join(project, "scripts/bench/real"), root, { recursive: true });
  for (const path of ["_config.yml", "templates", "index.html"])
    cpSync(join(project, path), join(root, path), { recursive: true });
  cpSync(join(project, "scaffold/starter/tsconfig.json"), join(root, "tsconfig.json"));
  if (!existsSync(join(root, "node_modules")))
    execSync("npm install --no-audit --no-fund", { cwd: root, stdio: ["ignore", 2, 2] });
  for (const [name, post] of Object.entries(POSTS)) {
    const times = [];
    for (const cli of clis) {
      // Each version builds only this post, and from nothing.
      for (const folder of ["code", "_posts"]) rmSync(join(root, folder), { recursive: true, force: true });
      cpSync(join(project, "scripts/bench/real", post), join(root, post));
      const save = (edit) => saveLatency(cli, root, post, { saves: 5, edit, pause: 1000 });
      times.push({ prose: await save(EDITS.prose), code: await save(EDITS.code) });
    }
    yield { name, times };
  }
}
