// Reports the files and folders that a post reads, so that a change to one makes the post stale.
import childProcess from "node:child_process";
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import workerThreads from "node:worker_threads";

const READERS = [
  "readFile",
  "open",
  "createReadStream",
  "readdir",
  "opendir",
  "exists",
  "stat",
  "lstat",
  "readlink",
  "access",
  "realpath",
  "openAsBlob",
  "copyFile",
  "cp",
];
const WRITERS = ["writeFile", "appendFile", "createWriteStream", "mkdir"];
/** These read a whole tree when they are given `recursive`. */
const TREE_READERS = ["readdir", "opendir", "cp"];
const UNTRACKED = ["node_modules", ".git"];

function pathOf(target: unknown): string | undefined {
  if (target instanceof URL) return target.protocol === "file:" ? fileURLToPath(target) : undefined;
  return typeof target === "string" || Buffer.isBuffer(target) ? resolve(String(target)) : undefined;
}

export function trackReads(report: (path: string, at?: number) => void): void {
  const { now } = Date;
  /** A file that the run wrote first is its product, not its input. */
  const seen = new Map<string, "read" | "written">();
  const observe = (name: string, [target, flags]: unknown[]): void => {
    const path = pathOf(target);
    if (!path) return;
    const before = seen.get(path);
    if (WRITERS.includes(name) || (name === "open" && typeof flags === "string" && flags !== "r")) {
      seen.set(path, "written");
      if (before === "read") report(path);
    } else if (!before) {
      // The slash says that only the folder's existence counts, and not its listing.
      const subject = name.endsWith("dir") || !isFolder(path) ? path : join(path, "/");
      if (!seen.has(subject)) report(subject, name.endsWith("dir") || subject !== path ? undefined : now());
      seen.set(subject, "read");
    }
  };
  /** Node walks a tree in native code, so the same tree is walked here. A copy reads its files as well. */
  const observeTree = (folder: string, readsFiles: boolean): void => {
    observe("readdir", [folder]);
    for (const entry of entriesOf(folder)) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() && !UNTRACKED.includes(entry.name)) observeTree(path, readsFiles);
      else if (entry.isSymbolicLink() && isFolder(path)) observe("readdir", [path]);
      else if (readsFiles) observe("readFile", [path]);
    }
  };
  const observeCall = (name: string, values: unknown[]): void => {
    const path = pathOf(values[0]);
    const isRecursive = values.some((value) => (value as { recursive?: unknown } | null)?.recursive);
    if (path && isRecursive && TREE_READERS.includes(name) && isFolder(path)) observeTree(path, name === "cp");
    else observe(name, values);
  };
  const { statSync, readdirSync, existsSync } = fs;
  const entriesOf = (folder: string): fs.Dirent[] => {
    try {
      return readdirSync(folder, { withFileTypes: true });
    } catch {
      // The post's own call reports it.
      return [];
    }
  };
  const isFolder = (path: string): boolean => {
    try {
      return statSync(path).isDirectory();
    } catch {
      return false;
    }
  };
  for (const holder of [fs, fs.promises] as unknown as Record<string, unknown>[]) {
    for (const name of [...READERS, ...WRITERS]) {
      for (const key of [name, `${name}Sync`]) {
        const original = holder[key];
        if (typeof original !== "function") continue;
        holder[key] = new Proxy(original, {
          apply(call, self, values): unknown {
            observeCall(name, values);
            return Reflect.apply(call, self, values);
          },
        });
      }
    }
  }
  const follow = (holder: object, names: readonly string[], filesIn: (values: unknown[]) => unknown[]): void => {
    const before = (values: unknown[]): void => filesIn(values).forEach((file) => void observe("readFile", [file]));
    const handler: ProxyHandler<() => unknown> = {
      apply(call, self, values): unknown {
        before(values);
        return Reflect.apply(call, self, values);
      },
      construct(make, values, target): object {
        before(values);
        return Reflect.construct(make, values, target);
      },
    };
    for (const name of names.filter((each) => each in holder))
      Reflect.set(holder, name, new Proxy(Reflect.get(holder, name), handler));
  };
  follow(process, ["loadEnvFile"], ([file = ".env"]) => [file]);
  follow(workerThreads, ["Worker"], ([file, options]) => ((options as { eval?: boolean })?.eval ? [] : [file]));
  // What another process reads cannot be seen, but the files on its command line are the likely ones.
  const isPresentFile = (word: unknown): boolean => {
    const path = pathOf(word);
    return path !== undefined && existsSync(path) && !isFolder(path);
  };
  const starters = ["exec", "execFile", "spawn", "fork"].flatMap((name) => [name, `${name}Sync`]);
  follow(childProcess, starters, (values) =>
    values
      .flat()
      .flatMap((value) => (typeof value === "string" ? [value, ...value.split(/[\s"'<|;]+/)] : value))
      .filter(isPresentFile),
  );
  syncBuiltinESMExports();
}
