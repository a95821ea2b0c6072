// Converts one literate file to an export format, in memory.

import { realpathSync } from "node:fs";
import { dirname } from "node:path";
import { type Diagnostic, hasErrors } from "../../base/diagnostics/diagnostic.ts";
import { fileError } from "../../base/files/file-errors.ts";
import { relativePath } from "../../base/files/paths.ts";
import { isFolder } from "../../base/files/stats.ts";
import { readBlogConfig } from "../../blog/config.ts";
import { PostPipeline } from "../../blog/post-pipeline.ts";
import { diskOf, findRoot } from "../../blog/root.ts";
import { languageOf, postStem } from "../../document/names.ts";
import { withOrigins } from "../../formats/page/origins.ts";
import { type Format, isFormat, listFormats } from "./formats.ts";
import { withPublishedLinks } from "./links.ts";
import { Losses } from "./losses.ts";
import { withDraftMark } from "./marks.ts";
import { publishedResults } from "./published-results.ts";
import { RENDERERS } from "./renderers.ts";

export interface ExportOptions {
  /** The literate file: `.ts`, `.tsx` or `.md`. */
  readonly path: string;
  readonly to: Format;
  /** The blog. By default it is the nearest one around the file, or else the file's own folder. */
  readonly root?: string;
  /** The output's name without its extension, after which the folder of assets is named. By default, the file's. */
  readonly name?: string;
}

export interface Exported {
  /** Missing when there is an error. */
  readonly text?: string;
  /** Files to put beside the output, by their paths from its folder. */
  readonly assets: ReadonlyMap<string, Uint8Array>;
  readonly diagnostics: readonly Diagnostic[];
  /** Lines for the author that are no warnings, such as which paragraphs became speaker notes. */
  readonly remarks?: readonly string[];
}

const failure = (...diagnostics: readonly Diagnostic[]): Exported => ({ assets: new Map(), diagnostics });

export async function exportFile(given: ExportOptions): Promise<Exported> {
  if (!isFormat(given.to))
    return failure({
      severity: "error",
      code: "unknown-format",
      message: `There is no format \`${given.to}\`.`,
      remedy: `Ask for ${listFormats()}.`,
    });
  let path: string;
  let root: string;
  try {
    path = realpathSync(given.path);
    root = realpathSync(given.root ?? findRoot(dirname(path)) ?? dirname(path));
  } catch (thrown) {
    const missing = relativePath(".", given.root === undefined || isFolder(given.root) ? given.path : given.root);
    return failure({ ...fileError(missing, "read", thrown), remedy: "Check the path." });
  }
  const file = relativePath(root, path);
  if (!languageOf(path)) {
    const remedy = "Name the source of a post, which ends in .ts, .tsx or .md.";
    return failure({ severity: "error", code: "not-literate", file, message: "This is not a literate file.", remedy });
  }
  const config = await readBlogConfig(root);
  if (hasErrors(config.diagnostics)) return failure(...config.diagnostics);

  const pipeline = new PostPipeline(diskOf(root));
  pipeline.options = config.options;
  const {
    article,
    text,
    diagnostics: found,
  } = await pipeline
    .process(path, { earlier: (post, report) => publishedResults(post, pipeline, report) })
    .finally(() => pipeline.engine.close());
  if (!article) return failure(...config.diagnostics, ...found);

  const losses = new Losses(file, text, article);
  const name = given.name ?? postStem(path);
  const post = { root, path, file, name, config: config.values, article, losses };
  const made = await RENDERERS[given.to]({ ...post, article: withOrigins(await withPublishedLinks(post)) });
  const diagnostics = [...config.diagnostics, ...found, ...losses.diagnostics];
  if (hasErrors(diagnostics)) return failure(...diagnostics);
  const isDraft = /(?:^|\/)_drafts\//.test(file) || article.post.data.published === false;
  const marked = isDraft ? withDraftMark(made.text, postStem(path)) : made.text;
  return { ...made, text: marked, diagnostics, remarks: losses.remarks };
}
