// tsblog for build scripts. Nothing here prints or ends the process, and each call stops all that it starts.

import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { type Diagnostic, hasErrors } from "./base/diagnostics/diagnostic.ts";
import { isFolder } from "./base/files/stats.ts";
import { defaultRoot } from "./blog/root.ts";
import { type Format, isFormat, listFormats } from "./commands/export/formats.ts";

export type { Diagnostic };

export interface BlogOptions {
  /** The blog's folder. By default, the nearest one upward with `code/` or `_config.yml`. */
  readonly root?: string;
}

export interface BuildOptions extends BlogOptions {
  /** Rebuilds every post that is not frozen, and replaces generated posts that were edited. */
  readonly force?: boolean;
}

export interface RenderOptions extends BlogOptions {
  /** By default `html`: one page that works offline. */
  readonly to?: Format;
}

export interface Report {
  /** Whether no diagnostic is an error. */
  readonly ok: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export interface BuildReport extends Report {
  /** Posts, by their paths from the blog's folder. */
  readonly written: readonly string[];
  readonly removed: readonly string[];
}

export interface RenderReport extends Report {
  /** Missing when there is an error. */
  readonly text?: string;
  /** Files that `text` refers to, by their paths from the folder that it is saved in. A page or slides have none. */
  readonly assets: ReadonlyMap<string, Uint8Array>;
}

const reportOf = (diagnostics: readonly Diagnostic[]): Report => ({ ok: !hasErrors(diagnostics), diagnostics });

/** A folder that does not exist is left for the build to report. */
function rootOf({ root }: BlogOptions): string {
  const folder = root ?? defaultRoot();
  return isFolder(folder) ? realpathSync(folder) : resolve(folder);
}

/** Brings `_posts` up to date, like `tsblog build`. */
export async function build(options: BuildOptions = {}): Promise<BuildReport> {
  const { Builder } = await import("./blog/builder.ts");
  const builder = new Builder(rootOf(options));
  const { written, removed, diagnostics } = await builder
    .build({ force: options.force })
    .finally(() => builder.close());
  return { ...reportOf(diagnostics), written, removed };
}

/** Checks and runs every post and renders the site, writing nothing, like `tsblog check`. */
export async function check(options: BlogOptions = {}): Promise<Report> {
  const { checkBlog } = await import("./commands/check/check-blog.ts");
  return reportOf((await checkBlog(rootOf(options))).diagnostics);
}

/** Checks, runs and renders one literate file, like `tsblog export`, but writes nothing. */
export async function render(file: string, { to = "html", root }: RenderOptions = {}): Promise<RenderReport> {
  if (!isFormat(to)) throw new TypeError(`\`to\` must be ${listFormats()}, not ${to}.`);
  const { exportFile } = await import("./commands/export/export-file.ts");
  const { text, assets, diagnostics } = await exportFile({ path: file, to, root });
  return { ...reportOf(diagnostics), text, assets };
}
