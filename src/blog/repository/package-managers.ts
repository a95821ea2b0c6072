// The package managers that a blog may use, and which one it does use.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readManifest } from "./dependency.ts";

export interface PackageManager {
  readonly name: string;
  readonly lockFiles: readonly string[];
  /** Adds a development dependency. The package follows. */
  readonly add: string;
  /** Runs the blog's own tsblog. */
  readonly tsblog: string;
}

const NPM: PackageManager = {
  name: "npm",
  lockFiles: ["package-lock.json"],
  add: "npm install --save-dev ",
  tsblog: "npx tsblog",
};

/** In the order that scaffold/starter/workflow.yml looks for their lock files. */
export const PACKAGE_MANAGERS: readonly PackageManager[] = [
  { name: "pnpm", lockFiles: ["pnpm-lock.yaml"], add: "pnpm add --save-dev ", tsblog: "pnpm tsblog" },
  { name: "yarn", lockFiles: ["yarn.lock"], add: "yarn add --dev tsblog@", tsblog: "yarn tsblog" },
  { name: "bun", lockFiles: ["bun.lock", "bun.lockb"], add: "bun add --dev tsblog@", tsblog: "bun tsblog" },
  NPM,
];

/** Decided by the lock file, then by `packageManager` in package.json, then by the one that started tsblog. */
export function packageManagerOf(root: string): PackageManager {
  const named = [readManifest(root).packageManager, process.env.npm_config_user_agent].map((text) =>
    PACKAGE_MANAGERS.find(({ name }) => String(text).split(/[@/]/)[0] === name),
  );
  const locked = PACKAGE_MANAGERS.find(({ lockFiles }) => lockFiles.some((file) => existsSync(join(root, file))));
  return locked ?? named.find(Boolean) ?? NPM;
}

export const NODE_MAJOR = Number.parseInt(process.versions.node, 10);
