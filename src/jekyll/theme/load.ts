// Gets a theme's files: from an installed gem, from the cache, or from GitHub.
import { existsSync } from "node:fs";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import { dependenciesIn } from "../source/gemfile.ts";
import type { SiteOptions } from "../types.ts";
import type { ThemeSource } from "./catalog.ts";
import type { ThemeChoice, ThemeProblem } from "./choose.ts";
import { cacheFolderOf, downloadTheme, isMissingRepository, MissingRef, urlOf, versionOf } from "./download.ts";
import { findGem } from "./installed-gems.ts";

export interface ThemeFiles {
  readonly folder: string;
  /** The gems that the theme depends on. Jekyll loads them as plugins. */
  readonly dependencies: readonly string[];
}

export interface LoadedTheme {
  /** Undefined when the theme is not available, and tsblog's layouts stand in. */
  readonly files?: ThemeFiles;
  readonly problem?: ThemeProblem;
}

export type LoadOptions = Pick<SiteOptions, "root" | "onFetch" | "refreshesTheme">;

const labelOf = (source: ThemeSource): string => [source.repository, versionOf(source) ?? []].flat().join("@");

/** The theme's files, if they can be had without a download. */
export function localTheme(theme: ThemeChoice, { root, refreshesTheme }: LoadOptions): ThemeFiles | undefined {
  const installed = theme.key === "remote_theme" ? undefined : findGem(theme.name, root, theme.requirements);
  // A copy of the default branch may be older than the release that is asked for.
  return installed ?? (refreshesTheme ? undefined : cachedTheme(theme.sources.slice(0, 1)));
}

function cachedTheme(sources: readonly ThemeSource[]): ThemeFiles | undefined {
  const folder = sources.map(cacheFolderOf).find((path) => existsSync(path));
  return folder ? { folder, dependencies: dependenciesIn(folder) } : undefined;
}

export async function loadTheme(theme: ThemeChoice, options: LoadOptions): Promise<LoadedTheme> {
  const { onFetch } = options;
  const known = localTheme(theme, options);
  if (known) return { files: known };
  let failure: unknown;
  for (const source of onFetch ? theme.sources : []) {
    onFetch?.(`Fetching the theme ${labelOf(source)} into ${cacheFolderOf(source)}`);
    failure = await downloadTheme(source).catch((thrown: unknown) => thrown);
    if (!(failure instanceof MissingRef)) break;
  }
  const files = cachedTheme(theme.sources);
  return { files, problem: files && !failure ? undefined : problemOf(theme, failure, files !== undefined) };
}

function problemOf(
  { name, key, sources, writtenRef }: ThemeChoice,
  failure: unknown,
  hasOldCopy: boolean,
): ThemeProblem {
  const source = sources.at(-1);
  const problem = { key: key ?? "theme", failsOnPages: false };
  if (source && failure instanceof MissingRef && key === "remote_theme") {
    const message = `${urlOf(source)} has no tag or branch "${source.ref}", so the site's build fails.`;
    const remedy = writtenRef
      ? `Jekyll lower-cases "${writtenRef}". After the @, name its commit, or a tag or a branch with no capitals.`
      : "After the @, name a tag, a branch or a commit that it has.";
    return { ...problem, code: "missing-theme-ref", message, remedy, failsOnPages: true };
  }
  if (source && isMissingRepository(failure) && key === "remote_theme") {
    const message = `${urlOf(source)} does not exist or is private, so the site's build fails.`;
    return {
      ...problem,
      code: "missing-theme",
      message,
      remedy: "Name a public repository, as OWNER/REPO.",
      failsOnPages: true,
    };
  }
  const outlook =
    key === "remote_theme"
      ? "If that repository is missing, the site's build fails."
      : "The published site will have the real theme.";
  const reason = failure instanceof MissingRef ? `there is no ${source?.ref}` : messageOf(failure);
  const state = failure ? `could not be fetched (${reason})` : "is not on this machine";
  const subject = key ? `The theme ${name}` : `The default theme of GitHub Pages, ${name},`;
  const remedy = source
    ? `Check the network and ${urlOf(source)}, and run this command again.`
    : "To see it here, install its gem with `bundle install`.";
  return hasOldCopy
    ? { ...problem, code: "theme-not-refreshed", message: `${subject} ${state}, so the cached copy is used.`, remedy }
    : {
        ...problem,
        code: "theme-stand-in",
        message: `${subject} ${state}, so tsblog's own layouts stand in for it.`,
        remedy: `${outlook} ${remedy}`,
      };
}
