// Downloads a theme from GitHub into the user's cache folder.

import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { userCachePath } from "../../base/files/user-cache.ts";
import { newestOf } from "../ruby/versions.ts";
import type { ThemeSource } from "./catalog.ts";
import { GitFailure, runGit } from "./unattended-git.ts";

/** The repository exists, and has no such tag, branch or commit. */
export class MissingRef extends Error {}

/** GitHub asks for a password when a repository is missing, so as not to give away which private ones exist. */
export const isMissingRepository = (failure: unknown): boolean =>
  failure instanceof GitFailure &&
  /could not read Username|Authentication failed|repository (?:'.*' )?not found/i.test(failure.output);

const THEME_FILE = /^(?:(?:_layouts|_includes|_sass|_data|assets)\/|_config\.yml$|[^/]+\.gemspec$)/;
const UNSAFE_PATH = /[\\:]|(?:^|\/)(?:\.\.?|\.git)(?:\/|$)/i;
const NO_MATCHING_REFS = 2;

export const versionOf = ({ ref, range }: ThemeSource): string | undefined =>
  range?.join(",").replaceAll(" ", "") ?? ref;

export const cacheFolderOf = (source: ThemeSource): string =>
  userCachePath("themes", `${source.repository.toLowerCase()}@${encodeURIComponent(versionOf(source) ?? "HEAD")}`);

export const urlOf = ({ repository }: ThemeSource): string => `https://github.com/${repository}`;

/** The cache folder appears whole or not at all, and an earlier copy stays if the download fails. */
export async function downloadTheme(source: ThemeSource): Promise<void> {
  const folder = cacheFolderOf(source);
  mkdirSync(dirname(folder), { recursive: true });
  const work = mkdtempSync(join(dirname(folder), ".download-"));
  const cleanUp = (): void => rmSync(work, { recursive: true, force: true, maxRetries: 3 });
  process.on("exit", cleanUp);
  try {
    const [repository, files] = [join(work, "git"), join(work, "files")];
    for (const path of [repository, files]) mkdirSync(path);
    await runGit(repository, ["init", "--bare", "--template="]);
    await extract(repository, await fetchCommit(repository, source), files);
    try {
      if (existsSync(folder)) renameSync(folder, join(work, "old"));
      renameSync(files, folder);
    } catch (thrown) {
      // Another tsblog may have finished the same download first.
      if (!existsSync(folder)) throw thrown;
    }
  } finally {
    process.off("exit", cleanUp);
    cleanUp();
  }
}

/** Returns a name for the commit. */
async function fetchCommit(repository: string, source: ThemeSource): Promise<string> {
  const url = urlOf(source);
  const ref = source.range ? await newestTag(repository, url, source.range) : (source.ref ?? "HEAD");
  const git = (...args: string[]): Promise<Buffer> => runGit(repository, args);
  try {
    await git("fetch", "--progress", "--no-tags", "--depth=1", "--", url, ref);
    return "FETCH_HEAD";
  } catch (thrown) {
    if (!source.ref || (thrown instanceof GitFailure && thrown.status === undefined)) throw thrown;
    const isUnlisted = await git("ls-remote", "--exit-code", "--", url, ref).then(
      () => false,
      (failure: GitFailure) => failure.status === NO_MATCHING_REFS,
    );
    if (!isUnlisted) throw thrown;
  }
  if (!/^[\da-f]{4,40}$/i.test(ref)) throw new MissingRef();
  // A server cannot be asked for an abbreviated commit, so it is looked up in the whole history.
  await git("fetch", "--progress", "--tags", "--", url, "refs/heads/*:refs/heads/*");
  return ref;
}

async function newestTag(repository: string, url: string, range: readonly string[]): Promise<string> {
  const listing = (await runGit(repository, ["ls-remote", "--tags", "--refs", "--", url])).toString();
  const tags = new Map(
    [...listing.matchAll(/refs\/tags\/v?(\d[\d.]*)$/gm)].map(([tag, version = ""]) => [version, tag]),
  );
  const release = tags.get(newestOf([...tags.keys()], range) ?? "");
  if (!release) throw new MissingRef();
  return release;
}

/** Copies the blobs out, since a checkout would apply the theme's `.gitattributes` and create its symbolic links. */
async function extract(repository: string, commit: string, folder: string): Promise<void> {
  const listing = (await runGit(repository, ["ls-tree", "-r", "-z", commit])).toString();
  const blobs = listing.split("\0").flatMap((line) => {
    const [, id, path = ""] = /^100\d+ blob (\w+)\t(.*)$/s.exec(line) ?? [];
    return id && THEME_FILE.test(path) && !UNSAFE_PATH.test(path) ? [{ id, path }] : [];
  });
  const batch = await runGit(
    repository,
    ["cat-file", "--batch=%(objectsize)"],
    blobs.map(({ id }) => `${id}\n`).join(""),
  );
  let position = 0;
  for (const { path } of blobs) {
    const start = batch.indexOf("\n", position) + 1;
    const end = start + Number(batch.toString("latin1", position, start));
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), batch.subarray(start, end));
    position = end + 1;
  }
}
