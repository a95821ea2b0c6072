// Warns when Jekyll would publish the posts' sources or the package files along with the site.

import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "../../../base/diagnostics/diagnostic.ts";
import { readText } from "../../../base/files/read-text.ts";
import { isFolder } from "../../../base/files/stats.ts";
import { configFileIn } from "../../../jekyll/conventions/config-file.ts";
import { matcher } from "../../../jekyll/source/entry-filter.ts";
import { excludeAdvice, notExcluded, SOURCE_PATHS } from "../../check/exclude-advice.ts";
import type { PendingPush } from "./pending-push.ts";

export function publishedSources({ git, site, committed }: PendingPush): Diagnostic[] {
  if (!isFolder(join(git.folder, "code"))) return [];
  const sources = [...site.files.values()].flatMap(({ source }) => (source && committed.has(source) ? source : []));
  const published = SOURCE_PATHS.filter((path) =>
    sources.some((source) => (path.endsWith("/") ? source.startsWith(path) : source === path)),
  );
  const isIncluded = matcher(site.config.include);
  const paths = published.filter((path) => !isIncluded(path));
  if (paths.length === 0) return [];
  // The lines also cover what will be published later, such as a code/ that holds only drafts so far.
  const present = SOURCE_PATHS.filter((path) => !isIncluded(path) && existsSync(join(git.folder, path)));
  const lines = [...paths, ...notExcluded(site.config.exclude, present)];
  const file = configFileIn(git.folder) ?? "_config.yml";
  return [
    {
      severity: "warning",
      code: "sources-published",
      file,
      // The lines are in the message because a remedy is printed indented, and they must be pasted as they are.
      message: `Jekyll will publish ${paths.join(", ")} with the site. ${excludeAdvice(file, readText(join(git.folder, file)), lines)}`,
      remedy: "To publish one of these on purpose, list it under `include` instead.",
    },
  ];
}
