// What to tell an author whose relative URL leads nowhere. These are warnings, since Pages still builds the site.
import { posix } from "node:path";
import { type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { walk } from "../../../base/files/walk.ts";
import type { Span } from "../../../base/text/spans.ts";
import { nearest } from "../../../base/text/suggest.ts";
import type { SiteFacts } from "../site-facts.ts";
import type { UrlTarget } from "./targets.ts";

export type DeadEnd = Extract<UrlTarget, { kind: "missing" | "missing-post" | "draft" | "private" }>;

/** `from` is the post's source. */
export function deadEndProblem(
  { kind, file }: DeadEnd,
  span: Span,
  from: string,
  { root, sources }: SiteFacts,
): Problem {
  const suggestion = (files: readonly string[]): string => {
    const near = files.length > 0 ? nearest(file, files) : undefined;
    const best = files.find((other) => posix.basename(other).toLowerCase() === posix.basename(file).toLowerCase());
    const name = best ?? (near && near.distance <= posix.basename(file).length / 3 ? near.name : undefined);
    return name && name !== file ? `Did you mean ${posix.relative(posix.dirname(from), name)}? ` : "";
  };
  switch (kind) {
    case "missing-post": {
      const remedy = `${suggestion(sources.posts.map((post) => post.file))}Link to a post by the path of its source.`;
      return warningAt("missing-linked-post", span, `There is no post ${file}, so this link would be broken.`, remedy);
    }
    case "draft": {
      const remedy = "Publish the draft first, or remove the link.";
      return warningAt("link-to-draft", span, `${file} is a draft, so this link would be broken.`, remedy);
    }
    case "private": {
      const message = `${file} is hidden or outside the blog, so it is not published.`;
      return warningAt(
        "private-file",
        span,
        message,
        "To publish it, put a copy beside the post, under a name with no leading dot.",
      );
    }
    case "missing": {
      const remedy = `${suggestion(walk(root, "code", () => {}))}Put the file beside the post, or mend its path.`;
      return warningAt("missing-file", span, `There is no file ${file}.`, remedy);
    }
  }
}
