// Builds fences that use a library with heavy types, beside plain `tsc` on the same code.
import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { makePages } from "./large/make-pages.mjs";
import { measure, median } from "./measure.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));
const home = join(tmpdir(), "tsblog-bench-large");
/** The compiler itself, without its Node wrapper. */
const tsc = join(project, `node_modules/@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);

const mediansOf = (results) =>
  Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(results.map((result) => result[key]))]));

/** Gives a cold build and `tsc`, which alternate `runs` times, and then a build after a change to one page's code. */
export async function measureLargeLibrary(cli, fences, runs) {
  cpSync(join(project, "scripts/bench/large/package.json"), join(home, "package.json"));
  if (!existsSync(join(home, "node_modules")))
    execSync("npm install --no-audit --no-fund", { cwd: home, stdio: ["ignore", 2, 2] });
  const root = join(home, "blog");
  const remove = (name) => rmSync(join(root, name), { recursive: true, force: true });
  remove(".");
  const [page] = makePages(root, fences).map((path) => join(root, path));
  const build = (prepare) => measure([process.execPath, cli, "build"], { cwd: root, runs: 1, prepare });
  const [cold, plain] = [[], []];
  for (let run = 0; run < runs; run++) {
    plain.push(await measure([tsc, "-p", "plain"], { cwd: root, runs: 1 }));
    cold.push(await build(() => ["_posts", "public"].forEach(remove)));
  }
  const again = await build(() => writeFileSync(page, readFileSync(page, "utf8").replace('"safe"', '"latest"')));
  return { cold: mediansOf(cold), plain: mediansOf(plain), again };
}
