// The arguments that each command receives, and the blog that they refer to.
import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { isFolder } from "../base/files/stats.ts";
import { defaultRoot } from "../blog/root.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

export interface Invocation extends Arguments {
  readonly terminal: Terminal;
}

/** 0 when done, and 1 when something in the blog is wrong. */
export type Status = 0 | 1;

/** Resolves symlinks. Outside a blog it returns the current folder, and the build reports that this is no blog. */
export function blogRoot({ flags }: Invocation): string {
  if (typeof flags.root !== "string") return realpathSync(defaultRoot());
  if (!isFolder(flags.root)) throw new UsageError(`--root names ${resolve(flags.root)}, which is not a folder.`);
  return realpathSync(flags.root);
}
