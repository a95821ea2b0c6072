// Installs an earlier release from this repository's history, to measure beside the working tree.
import { execSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const RELEASE = { version: "0.2.0", commit: "2198dbd" };

/** Returns the path of its command line. */
export function installRelease() {
  const folder = join(tmpdir(), `tsblog-bench-${RELEASE.commit}`);
  const cli = join(folder, "dist/cli.js");
  if (existsSync(cli)) return cli;
  mkdirSync(folder, { recursive: true });
  const cwd = fileURLToPath(new URL("../..", import.meta.url));
  const archive = execSync(`git archive ${RELEASE.commit}`, { cwd, maxBuffer: 2 ** 28 });
  execSync("tar -x", { cwd: folder, input: archive });
  execSync("npm ci --no-audit --no-fund", { cwd: folder, stdio: ["ignore", 2, 2] });
  return cli;
}
