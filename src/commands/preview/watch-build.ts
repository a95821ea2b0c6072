// Keeps `_posts` current while files change. A new save cancels the build in progress.

import { join } from "node:path";
import type { Builder, BuildOptions, BuildReport } from "../../blog/builder.ts";
import { PackageWatcher } from "../../engine/dependencies/package-watcher.ts";
import { rerunner } from "./rerunner.ts";
import { watchFiles } from "./watcher.ts";

export interface WatchBuildOptions extends Pick<BuildOptions, "drafts" | "onProgress" | "leavesDatesToSite"> {
  /** Applies only to the first build. */
  readonly force?: boolean;
  readonly ignore?: string;
  /** Called before the rebuild starts, with root-relative paths. */
  readonly onChange?: (files: readonly string[]) => void;
  readonly onBuilt: (report: BuildReport) => Promise<void>;
  readonly onError: (thrown: unknown) => void;
}

/** Files whose change cancels a build. Data files are not among them, since a running post may write those itself. */
const AUTHORED = /^(?!_posts\/|public\/).*\.(?:[cm]?tsx?|md)$|^_config\.ya?ml$/i;

/** Resolves when the first build has ended, with a function that asks for another. */
export async function watchBuild(builder: Builder, options: WatchBuildOptions): Promise<() => void> {
  const { drafts, onProgress, leavesDatesToSite, ignore, onChange, onBuilt, onError } = options;
  const watchedOutside = new Set<string>();
  let { force } = options;
  let current = new AbortController();
  const changedPackages: string[] = [];
  let builtOnce = (): void => {};
  const first = new Promise<void>((resolve) => {
    builtOnce = resolve;
  });

  const rebuild = rerunner(async () => {
    current = new AbortController();
    const { signal } = current;
    const changed = changedPackages.splice(0);
    try {
      const report = await builder.build({
        force,
        drafts,
        onProgress,
        leavesDatesToSite,
        signal,
        changed,
        isWatching: true,
      });
      force = false;
      packages.update();
      for (const file of builder.outsideInputs) {
        if (!watchedOutside.has(file)) watcher.add(join(builder.root, file));
        watchedOutside.add(file);
      }
      await onBuilt(report);
    } catch (thrown) {
      if (!signal.aborted) throw thrown;
    } finally {
      if (!signal.aborted) builtOnce();
    }
  }, onError);

  const packages = new PackageWatcher(builder.disk, (paths) => {
    changedPackages.push(...paths);
    void rebuild();
  });
  const watcher = await watchFiles(builder.root, {
    ignore,
    onError,
    onChange(files) {
      if (files.some((file) => AUTHORED.test(file))) current.abort();
      onChange?.(files);
      void rebuild();
    },
  });
  void rebuild();
  await first;
  builder.generator.warmUp(await builder.readState(false, [])).catch(onError);
  return () => void rebuild();
}
