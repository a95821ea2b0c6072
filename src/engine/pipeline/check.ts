import { debugLog } from "../../base/diagnostics/debug.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import { languageOf, postStem } from "../../document/names.ts";
import { readPost } from "../../document/read-post.ts";
import { splitDatedName } from "../../jekyll/conventions/dated-names.ts";
import { Checker, type CodeCheck } from "../compiler/checker.ts";
import type { PipelineOptions, SourcePost, StepResult } from "./types.ts";

export async function checkStep(
  { post, path, file }: SourcePost,
  checker: Checker,
  recalled?: CodeCheck,
): Promise<StepResult<CodeCheck>> {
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
