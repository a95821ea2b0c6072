// Step 4 takes the post with its tooltips and results, and returns the article. It adds problems of math, diagrams and highlighting.

import { composeArticle } from "../../formats/article.ts";
import type { Article, InteractiveParts } from "../../formats/types.ts";
import type { CodeCheck } from "../compiler/checker.ts";
import type { RunOutcome } from "../run/run-post.ts";
import type { SourcePost, StepResult } from "./types.ts";

export async function composeStep(
  { post }: SourcePost,
  { annotations }: CodeCheck,
  { results }: RunOutcome,
  live?: InteractiveParts,
): Promise<StepResult<Article>> {
  const { article, problems } = await composeArticle(post, { annotations, results, live });
  return { value: article, problems };
}
