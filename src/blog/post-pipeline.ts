// Takes one source through the engine to an article. Every command that needs a post's figures goes through here.

import type { Diagnostic, Problem } from "../base/diagnostics/diagnostic.ts";
import { relativePath } from "../base/files/paths.ts";
import { findFrontMatter } from "../document/front-matter/find.ts";
import { languageOf, postStem } from "../document/names.ts";
import type { Options } from "../document/options.ts";
import type { Post } from "../document/post.ts";
import type { PostReading } from "../document/read-post.ts";
import type { Disk } from "../engine/dependencies/disk.ts";
import type { EngineSettings } from "../engine/engine.ts";
import { Engine } from "../engine/engine.ts";
import type { EvaluateOptions, Evaluation } from "../engine/evaluate.ts";
import type { Earlier } from "../engine/memo/memo.ts";
import type { Code } from "../engine/model/code.ts";
import { Report } from "../engine/report.ts";
import type { Article } from "../formats/types.ts";
import { splitDatedName } from "../jekyll/conventions/dated-names.ts";
import { readSourceText } from "./sources/read-source.ts";

export interface PostSettings extends Omit<EvaluateOptions, "earlier"> {
  /** What an editor holds, with LF line ends. It takes the place of the file. */
  readonly text?: string;
  /** Further checks of a post that has been read. */
  readonly inspect?: (post: Post) => Promise<readonly Problem[]>;
  /** What an earlier build found. */
  readonly earlier?: (post: Post, report: Report) => Promise<Earlier | undefined> | Earlier | undefined;
}

export interface Outcome extends Partial<Omit<Evaluation, "drawing">> {
  /** The author's text, decoded and with LF line ends. */
  readonly text: string;
  /** Missing when there is an error. */
  readonly article?: Article;
  readonly diagnostics: readonly Diagnostic[];
}

export class PostPipeline {
  /** The blog's options, which a post's front matter overrides. */
  options: Partial<Options> = {};
  readonly engine: Engine;

  constructor(disk: Disk, settings: Pick<EngineSettings, "isWatching" | "compilerSeconds" | "offersImports"> = {}) {
    const readImport = (path: string, text: string): Promise<Code | undefined> => this.#importedPost(path, text);
    this.engine = new Engine({ ...settings, root: disk.root, disk, readImport });
  }

  /** `path` is absolute. Rejects only when the build has been aborted. */
  async process(path: string, settings: PostSettings = {}): Promise<Outcome> {
    const { withRemovedLinesIfNeeded } = await import("../engine/removed-lines-fallback.ts");
    const {
      report,
      code: _,
      ...made
    } = await withRemovedLinesIfNeeded(async (keepsRemovedLines) => {
      const report = new Report(relativePath(this.engine.disk.root, path));
      return {
        report,
        ...(await report.guard(() => this.#steps(path, report, settings, keepsRemovedLines), settings.signal)),
      };
    });
    return { ...made, text: report.text, diagnostics: report.diagnostics };
  }

  async read(path: string, text: string, keepsRemovedLines = false): Promise<PostReading> {
    const { readPost } = await import("../document/read-post.ts");
    return readPost(
      { text, path, language: languageOf(path) ?? "ts", options: this.options, keepsRemovedLines },
      this.engine,
    );
  }

  async #steps(
    path: string,
    report: Report,
    settings: PostSettings,
    keepsRemovedLines: boolean,
  ): Promise<Partial<Outcome> & { readonly code?: Code }> {
    const source = await readSourceText(path, relativePath(this.engine.disk.root, path), settings.text);
    report.add(source);
    if (source.text === undefined) return {};
    report.text = source.text;
    const { post, code } = await report.step("read", () => this.read(path, report.text, keepsRemovedLines));
    if (!post) return { code };
    report.add({ problems: await settings.inspect?.(post) });
    const earlier = await settings.earlier?.(post, report);
    const { drawing, ...evaluation } = await this.engine.evaluate(post.code, report, { ...settings, earlier });
    if (!drawing) return { ...evaluation, code };
    const { composeArticle } = await import("../formats/article.ts");
    const { article } = await report.step("compose", () => composeArticle(post, drawing));
    return report.hasErrors ? evaluation : { ...evaluation, article };
  }

  /** When one post imports another, the compiler must see the imported one without its prose too. */
  async #importedPost(path: string, text: string): Promise<Code | undefined> {
    const isPost = languageOf(path) && (splitDatedName(postStem(path)) || findFrontMatter(text, false).yaml);
    return isPost ? (await this.read(path, text)).post?.code : undefined;
  }
}
