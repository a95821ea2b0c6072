// Hands each question to the checker of its program. This is the part of the worker that needs TypeScript.
import { getOrCreate } from "../../../base/get-or-create.ts";
import type { StoredFiles, StoredPost } from "../../../engine/interactive/program/stored.ts";
import { download } from "../../interactive/page.ts";
import { compile } from "./compile.ts";
import { ProgramChecker } from "./program-checker.ts";
import type { Answers, Question } from "./protocol.ts";

export type Answerer = (method: keyof Answers, question: Question) => Promise<Answers[keyof Answers]>;

export function answerer(post: StoredPost, postUrl: string, files: StoredFiles): Answerer {
  const checkers = new Map<number, ProgramChecker>();
  const bundles = new Map<string, string>();
  const bundle = async (name = ""): Promise<string> => {
    const text = bundles.get(name) ?? (await (await download(new URL(name, postUrl))).text());
    bundles.set(name, text);
    return text;
  };
  return async (method, question) => {
    const program = post.programs[question.program];
    if (!program) throw new Error("The post's data has no such program.");
    const checker = getOrCreate(checkers, question.program, () => new ProgramChecker(program, files));
    if (method !== "compile") return checker[method](question);
    return compile(program, checker.project, question, () => bundle(program.modules.file));
  };
}
