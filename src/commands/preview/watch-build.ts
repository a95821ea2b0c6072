// Keeps `_posts` current while files change. A new save cancels the build in progress.
import { join } from "node:path";
import type { Builder, BuildOptions, BuildReport } from "../../blog/builder.ts";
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
const UNSEEN_BY_COMPILER = /(?:^|\/)(?:package(?:-lock)?\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/;

/** Resolves when the first build has ended. */
export async function watchBuild(builder: Builder, options: WatchBuildOptions): Promise<void> {
  const { drafts, onProgress, leavesDatesToSite, ignore, onChange, onBuilt, onError } = options;
  const watchedOutside = new Set<string>();
  let { force } = options;
  let current = new AbortController();
  let mustForget = false;
  let builtOnce = (): void => {};
  const first = new Promise<void>((resolve) => {
    builtOnce = resolve;
  });

  const rebuild = rerunner(async () => {
    current = new AbortController();
    const { signal } = current;
    if (mustForget) builder.generator.forget();
    mustForget = false;
    try {
      const report = await builder.build({ force, drafts, onProgress, leavesDatesToSite, signal, isWatching: true });
      force = false;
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

  const watcher = await watchFiles(builder.root, {
    ignore,
    onError,
    onChange(files) {
      mustForget ||= files.some((file) => UNSEEN_BY_COMPILER.test(file));
      if (files.some((file) => AUTHORED.test(file))) current.abort();
      onChange?.(files);
      void rebuild();
    },
  });
  void rebuild();
  await first;
  builder.generator.warmUp(await builder.readState()).catch(onError);
}
