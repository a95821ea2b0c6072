// Hands each question to the checker of its program. This is the part of the worker that needs TypeScript.
import { getOrCreate } from "../../../base/get-or-create.ts";
import { wrapAll } from "../../../engine/interactive/linking/insertions.ts";
import type { StoredFiles, StoredPost } from "../../../engine/interactive/program/stored.ts";
import { parseModule } from "../../../engine/run/rewrite/tree.ts";
import { download } from "../../interactive/page.ts";
import { followedAwaits } from "../compiling/awaits.ts";
import { compile } from "../compiling/compile.ts";
import { ProgramChecker } from "./program-checker.ts";
import type { Answers, Question } from "./protocol.ts";
import { closedDrafts } from "./syntax.ts";

export type Answerer = (method: keyof Answers, question: Question) => Promise<Answers[keyof Answers]>;

export function answerer(post: StoredPost, postUrl: string, files: StoredFiles): Answerer {
  const checkers = new Map<number, ProgramChecker>();
  const bundles = new Map<string, string>();
  const bundle = async (name: string, followsAwaits: boolean): Promise<string> => {
    const text = bundles.get(name) ?? (await (await download(new URL(name, postUrl))).text());
    bundles.set(name, text);
    if (!followsAwaits || !text.includes("await")) return text;
    return getOrCreate(bundles, `followed ${name}`, () => wrapAll(text, followedAwaits(parseModule(text))));
  };
  return async (method, question) => {
    const program = post.programs[question.program];
    if (!program) throw new Error("The post's data has no such program.");
    const checker = getOrCreate(checkers, question.program, () => new ProgramChecker(program, files));
    if (method !== "compile") return checker[method]({ ...question, drafts: closedDrafts(program, question) });
    return compile(program, checker.project.options, question, (follows) =>
      bundle(program.modules.file ?? "", follows),
    );
  };
}
