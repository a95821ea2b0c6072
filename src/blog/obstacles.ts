// Finds problems with the whole blog that prevent any post from being built.
import { join } from "node:path";
import { type Diagnostic, hasErrors } from "../base/diagnostics/diagnostic.ts";
import { isFolder } from "../base/files/stats.ts";
import { isBlog } from "./root.ts";
import type { BlogState } from "./state.ts";

/** Returns nothing when posts can be built, and an empty list for a plain Jekyll site with no posts to build. */
export function obstaclesTo(root: string, { plan, config, diagnostics }: BlogState): readonly Diagnostic[] | undefined {
  if (isFolder(join(root, "code"))) return hasErrors(config.diagnostics) ? diagnostics : undefined;
  // If `code/` went missing by accident, removing its orphaned posts would delete the whole blog.
  const [orphan] = plan.orphans;
  if (orphan) {
    const remedy = `Restore it: ${orphan.output} was generated from ${orphan.trailer.source}.`;
    return [
      {
        severity: "error",
        code: "code-folder-missing",
        message: "The folder code/ is missing, so no post was built or removed.",
        remedy,
      },
    ];
  }
  if (isBlog(root) || isFolder(join(root, "_posts"))) return config.diagnostics;
  const message = `${root} is not a blog: it has no code/ folder and no _config.yml.`;
  return [
    {
      severity: "error",
      code: "not-a-blog",
      message,
      remedy: "Start one with `tsblog init`, or name one with --root.",
    },
  ];
}

/** Callers skip rendering the site after such an error, since that would only repeat it. */
export const isAboutWholeBlog = ({ severity, file }: Diagnostic): boolean =>
  severity === "error" && (!file || file.startsWith("_config."));
