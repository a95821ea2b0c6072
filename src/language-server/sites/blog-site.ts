// A blog's posts, checked by the steps that `tsblog check` takes before it runs them.

import { join, posix } from "node:path";
import { hasErrors, locate, withoutRepeats } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { walk } from "../../base/files/walk.ts";
import { digest } from "../../base/text/digest.ts";
import { postsAfterBuild } from "../../blog/freshness/links.ts";
import { pagesProblems } from "../../blog/output/pages-checks.ts";
import { resolveUrls } from "../../blog/output/post-file.ts";
import type { SiteFacts } from "../../blog/output/site-facts.ts";
import { PostPipeline } from "../../blog/post-pipeline.ts";
import { earlierFor } from "../../blog/results/earlier.ts";
import { diskOf } from "../../blog/root.ts";
import { nameUnsaved } from "../../blog/sources/find-sources.ts";
import { type BlogState, StateReader } from "../../blog/state.ts";
import { languageOf } from "../../document/names.ts";
import { readPost } from "../../document/read-post.ts";
import type { Engine } from "../../engine/engine.ts";
import type { Code } from "../../engine/model/code.ts";
import type { Checked, Site } from "./site.ts";

interface Known {
  readonly blog: BlogState;
  readonly facts: SiteFacts;
}

export class BlogSite implements Site {
  readonly kind = "blog";
  readonly root: string;
  readonly engine: Engine;
  readonly #pipeline: PostPipeline;
  readonly #reader: StateReader;
  #known?: Promise<Known>;
  #helpers?: Promise<string[]>;

  constructor(root: string) {
    const disk = diskOf(root);
    disk.packages.saves = false;
    this.root = root;
    this.#pipeline = new PostPipeline(disk, { offersImports: true });
    this.engine = this.#pipeline.engine;
    this.#reader = new StateReader(disk);
  }

  isDocument(path: string, text: string): boolean {
    const file = relativePath(this.root, path);
    return /^code\/(?!(?:.*\/)?(?:\.|node_modules\/))/.test(file) && nameUnsaved(this.root, file, text) !== undefined;
  }

  async check(path: string, text: string): Promise<Checked> {
    const file = relativePath(this.root, path);
    const naming = nameUnsaved(this.root, file, text);
    if (!naming || "severity" in naming) return { diagnostics: naming ? [naming] : [] };
    const { blog, facts } = await this.#state();
    const duplicate = blog.sources.diagnostics.filter((each) => each.file === file && each.code === "duplicate-post");
    const obstacles = [...blog.config.diagnostics, ...duplicate];
    if (hasErrors(obstacles)) return { diagnostics: obstacles };
    const { state, trailer } = blog.plan.posts.find((post) => post.file === file) ?? {};
    if (state === "frozen" && trailer?.sourceHash === digest(text)) return { diagnostics: [], inputs: [] };

    const source = { file, output: naming.output };
    const { article, dependencies, diagnostics } = await this.#pipeline.process(path, {
      text,
      skipsRun: true,
      keepsBundling: true,
      skipsTooltips: true,
      inspect: (post) => pagesProblems(post, source.output, facts),
      earlier: (post, report) =>
        post.options.freeze ? earlierFor(post, trailer, true, this.#pipeline, report) : undefined,
    });
    const ofLinks = article ? (await resolveUrls(article, source, facts)).urls.problems : [];
    return {
      diagnostics: withoutRepeats([...diagnostics, ...ofLinks.map((problem) => locate(file, text, problem))]),
      inputs: dependencies && Object.keys(dependencies.files),
    };
  }

  async read(path: string, text: string): Promise<Code | undefined> {
    const language = languageOf(path);
    const { options } = (await this.#state()).blog.config;
    return language && (await readPost({ text, path, language, options, isTolerant: true }, this.engine)).code;
  }

  async documents(): Promise<string[]> {
    const { posts, drafts } = (await this.#state()).blog.sources;
    return [...posts, ...drafts].map(({ file }) => join(this.root, file));
  }

  helpers(): Promise<string[]> {
    this.#helpers ??= this.documents().then((documents) => {
      const posts = new Set(documents);
      return walk(this.root, "code", () => {})
        .map((file) => join(this.root, file))
        .filter((path) => /(?<!\.d)\.[cm]?[jt]sx?$/.test(path) && !posts.has(path));
    });
    return this.#helpers;
  }

  async layouts(): Promise<string[]> {
    const { layouts_dir = "_layouts" } = (await this.#state()).blog.config.values ?? {};
    const folder = posix.join(".", String(layouts_dir), ".");
    return walk(this.root, folder, () => {})
      .filter((file) => posix.dirname(file) === folder)
      .map((file) => posix.parse(file).name);
  }

  invalidate(changed: readonly string[]): void {
    this.engine.invalidate(changed);
    this.#known = undefined;
    this.#helpers = undefined;
  }

  #state(): Promise<Known> {
    this.#known ??= this.#reader.read(false).then((blog) => {
      const { config, plan, sources, existing } = blog;
      this.#pipeline.options = config.options;
      const posts = postsAfterBuild(plan, sources, existing);
      return { blog, facts: { root: this.root, config: config.values, sources, posts, checksDates: true } };
    });
    return this.#known;
  }
}
