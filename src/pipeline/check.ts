import { type Checked, Checker } from "../compiler/checker.ts";
import { debugLog } from "../diagnostics/debug.ts";
import { findFrontMatter } from "../post/front-matter/find.ts";
import { languageOf, postStem } from "../post/names.ts";
import { readPost } from "../post/read-post.ts";
import { splitDatedName } from "../text/dated-names.ts";
import type { PipelineOptions, SourcePost, StepResult } from "./types.ts";

export async function checkStep(
  { post, path, file }: SourcePost,
  checker: Checker,
  recalled?: Checked,
): Promise<StepResult<Checked>> {
  if (recalled) debugLog(`check ${file}: its code is unchanged`);
  const checked = recalled ?? (await checker.check(post, path));
  return { value: checked, problems: checked.problems, diagnostics: checked.diagnostics };
}

export function createChecker({ compiler, root, options }: PipelineOptions): Checker {
  // When one post imports another, the compiler must see the imported one without its prose too.
  return new Checker(compiler, root, async (path, text) => {
    const language = languageOf(path);
    if (!language || !(splitDatedName(postStem(path)) || findFrontMatter(text, false).yaml)) return undefined;
    return (await readPost({ text, path, language, options }, compiler.parse)).post?.script;
  });
}
