// Watches a blog's files, and reports each burst of changes once it has ended.
import { basename, join, resolve } from "node:path";
import { type FSWatcher, watch } from "chokidar";
import { relativePath } from "../../base/files/paths.ts";
import { HALF_SAVED_MS, statsOf } from "../../base/files/stats.ts";

/** An editor's save is several operations within a few milliseconds. */
const QUIET_MS = 8;
const NOISE =
  /(?:^|\/)(?:\.git|node_modules|\.jekyll-cache|\.sass-cache)(?:\/|$)|^(?:_site|vendor|\.tsblog)(?:\/|$)|(?:~|\.sw[a-z]|\.tmp|\.DS_Store)$/;

export interface WatchOptions {
  /** The absolute path of a folder that tsblog writes itself, and that is not watched. */
  readonly ignore?: string;
  /** Called with root-relative paths. */
  readonly onChange: (files: readonly string[]) => void;
  readonly onError: (thrown: unknown) => void;
}

export async function watchFiles(root: string, { ignore, onChange, onError }: WatchOptions): Promise<FSWatcher> {
  const ignoredFolder = ignore && `${relativePath(root, ignore)}/`;
  const isIgnored = (path: string): boolean => {
    const file = relativePath(root, path);
    return NOISE.test(file) || Boolean(ignoredFolder && `${file}/`.startsWith(ignoredFolder));
  };
  const changed = new Set<string>();
  let quiet: NodeJS.Timeout | undefined;
  let patience: NodeJS.Timeout | undefined;
  const report = (): void => {
    clearTimeout(quiet);
    clearTimeout(patience);
    patience = undefined;
    const files = [...changed];
    changed.clear();
    onChange(files);
  };
  const settle = (): void => {
    if ([...changed].some((file) => isEmptyFile(resolve(root, file)))) patience ??= setTimeout(report, HALF_SAVED_MS);
    else report();
  };
  const note = (path: string): void => {
    if (isIgnored(path)) return;
    changed.add(relativePath(root, path));
    clearTimeout(quiet);
    quiet = setTimeout(settle, QUIET_MS);
  };
  const watcher = watch(root, { ignoreInitial: true, ignored: isIgnored, atomic: false, ignorePermissionErrors: true });
  watcher.on("all", (_, path) => note(resolve(path)));
  // chokidar drops a change that comes within 50 ms of the last one, and its raw events do not.
  watcher.on("raw", (_, name, details) => {
    const { watchedPath } = details as { watchedPath?: string };
    if (watchedPath && name) note(basename(watchedPath) === name ? watchedPath : join(watchedPath, name));
  });
  watcher.on("error", onError);
  await new Promise<void>((ready) => watcher.once("ready", ready));
  return watcher;
}

function isEmptyFile(path: string): boolean {
  const stats = statsOf(path);
  return stats?.size === 0 && stats.isFile();
}
