// The way from an author's file to an article: read, check, run, compose. Every command goes through it.
import { readFileSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { type Checked, Checker } from "../compiler/checker.ts";
import type { Compiler } from "../compiler/compiler.ts";
import { relativePath } from "../compiler/paths.ts";
import { type Diagnostic, hasErrors, type Problem } from "../diagnostics/diagnostic.ts";
import { decode } from "../post/decode.ts";
import { findFrontMatter } from "../post/front-matter.ts";
import type { Options } from "../post/options.ts";
import { readPost } from "../post/read-post.ts";
import type { Post, Program } from "../post/types.ts";
import { composeArticle } from "../render/article.ts";
import type { Article } from "../render/types.ts";
import type { Run } from "../run/run-post.ts";
import { fileError } from "./file-errors.ts";
import { limiter } from "./limiter.ts";
import { breakdown, fileWarnings, located, withFenceHint } from "./post-messages.ts";
import { languageOf } from "./post-names.ts";

export interface StageOptions {
  readonly root: string;
  readonly compiler: Compiler;
  readonly options: Partial<Options>;
  /** Further checks of a post that has been read. Problems have offsets in `text`. */
  readonly inspect?: (post: Post, text: string, file: string) => Promise<readonly Problem[]>;
  /** Checks posts without running them, which leaves their results out. */
  readonly skipsRuns?: boolean;
  readonly signal?: AbortSignal;
}

export interface Outcome {
  /** Missing when there is an error. */
  readonly article?: Article;
  readonly diagnostics: readonly Diagnostic[];
  /** What was used, once the post has compiled. */
  readonly used?: {
    readonly post: Post;
    readonly text: string;
    readonly checked: Checked;
    readonly reads: Run["reads"];
  };
}

const LARGEST_SOURCE = 2 * 1024 * 1024;
const NO_RUN: Run = { results: new Map(), problems: [], reads: new Map() };

/** It remembers helpers and configuration, so it lasts for one build. */
export class Stages {
  readonly #given: StageOptions;
  readonly #checker: Checker;
  readonly #withCore = limiter(availableParallelism());

  constructor(given: StageOptions) {
    this.#given = given;
    this.#checker = new Checker(given.compiler, given.root, (path, text) => this.#scriptOf(path, text));
  }

  /** `path` is absolute. It rejects only when the build has been aborted. */
  async process(path: string): Promise<Outcome> {
    const file = relativePath(this.#given.root, path);
    let bytes: Buffer;
    try {
      if (statSync(path).size > LARGEST_SOURCE) {
        const remedy = "Move data into a file of its own, or split the post.";
        return {
          diagnostics: [
            { severity: "error", file, message: "This file is past the limit of 2 MB for a source.", remedy },
          ],
        };
      }
      bytes = readFileSync(path);
    } catch (thrown) {
      return { diagnostics: [fileError(file, "read", thrown)] };
    }
    try {
      return await this.#stages(path, file, bytes);
    } catch (thrown) {
      this.#given.signal?.throwIfAborted();
      return { diagnostics: [breakdown(file, thrown)] };
    }
  }

  release(): void {
    this.#checker.release();
  }

  async #stages(path: string, file: string, bytes: Buffer): Promise<Outcome> {
    const { root, compiler, options, inspect, skipsRuns, signal } = this.#given;
    const { text, guessedAt } = decode(bytes);
    const problems: Problem[] = fileWarnings(text, guessedAt);
    const report = (others: readonly Diagnostic[] = []): Diagnostic[] => [...others, ...located(file, text, problems)];

    const { post, problems: inReading } = await readPost(
      { text, language: languageOf(path) ?? "ts", options },
      compiler.parse,
    );
    problems.push(...inReading.slice(0, 1000), ...((post && (await inspect?.(post, text, file))) ?? []));
    if (!post) return { diagnostics: report() };

    const checked = await this.#checker.check(post, path);
    problems.push(
      ...checked.problems
        .slice(0, 1000)
        .map((problem) => (languageOf(path) === "md" ? withFenceHint(problem) : problem)),
    );
    if (hasErrors(problems) || hasErrors(checked.diagnostics)) return { diagnostics: report(checked.diagnostics) };

    const running = async (): Promise<Run> =>
      (await import("./running.ts")).runChecked({ root, compiler, post, path, text, checked, signal });
    const {
      results,
      reads,
      problems: inRunning,
    } = post.requests.length > 0 && !skipsRuns ? await this.#withCore(running) : NO_RUN;
    const used = { post, text, checked, reads };
    problems.push(...inRunning);
    if (hasErrors(problems)) return { diagnostics: report(checked.diagnostics), used };

    const { article, problems: inComposing } = await composeArticle(post, text, {
      annotations: checked.annotations,
      results,
    });
    problems.push(...inComposing);
    return { article: hasErrors(problems) ? undefined : article, diagnostics: report(checked.diagnostics), used };
  }

  /** An imported post must be seen as it is when it is checked itself: without its prose. */
  async #scriptOf(path: string, text: string): Promise<Program | undefined> {
    const language = languageOf(path);
    if (!language || !(/[/\\]\d{4}-\d\d?-\d\d?-[^/\\]+$/.test(path) || findFrontMatter(text, false).yaml))
      return undefined;
    return (await readPost({ text, language, options: this.#given.options }, this.#given.compiler.parse)).post?.script;
  }
}
