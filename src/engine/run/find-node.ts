// Finds the Node that runs posts. Under Bun or Deno, tsblog's own executable would print values differently.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export interface NodeExecutable {
  readonly path: string;
  /** Such as `22.1.0`. */
  readonly version: string;
}

const VERSION_IF_NODE = "process.versions.bun || process.versions.deno ? '' : process.versions.node";

let found: NodeExecutable | undefined;

export function findNode(): NodeExecutable | undefined {
  const { bun, deno, node } = process.versions;
  found ??= bun || deno ? nodeOnPath() : { path: process.execPath, version: node };
  return found;
}

/** `bun --bun` puts a `node` on the PATH that is really Bun, so each candidate is asked what it is. */
function nodeOnPath(): NodeExecutable | undefined {
  for (const folder of (process.env.PATH ?? "").split(delimiter).filter(Boolean)) {
    const path = join(folder, process.platform === "win32" ? "node.exe" : "node");
    if (!existsSync(path)) continue;
    const { stdout } = spawnSync(path, ["-p", VERSION_IF_NODE], { encoding: "utf8", windowsHide: true });
    const version = /^\d+\.\d+\.\d+/.exec(stdout ?? "")?.[0];
    if (version) return { path, version };
  }
  return undefined;
}
