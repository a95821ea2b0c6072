// Step 4 takes the post with its tooltips and results, and returns the article. It adds problems of math, diagrams and highlighting.
import type { Checked } from "../compiler/checker.ts";
import { composeArticle } from "../render/article.ts";
import type { Article, LiveParts } from "../render/types.ts";
import type { RunOutcome } from "../run/run-post.ts";
import type { SourcePost, StepResult } from "./types.ts";

export async function composeStep(
  { post }: SourcePost,
  { annotations }: Checked,
  { results }: RunOutcome,
  live?: LiveParts,
): Promise<StepResult<Article>> {
  const { article, problems } = await composeArticle(post, { annotations, results, live });
  return { value: article, problems };
}
