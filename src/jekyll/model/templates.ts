// Finds layouts, includes and Sass files: the site's own first, then its theme's, or tsblog's for a missing theme.
import { basename, posix } from "node:path";
import { toData, toList } from "../ruby/values.ts";
import type { Source } from "../source/source.ts";
import type { SourceCache } from "../source/source-cache.ts";
import { joinPath, Tree } from "../source/tree.ts";
import type { ThemeContents } from "../theme/catalog.ts";
import { FallbackTheme } from "../theme/fallback.ts";
import { folderSetting, type Settings } from "./settings.ts";

export interface SearchFolder {
  readonly tree: Tree;
  readonly path: string;
}

const NO_CONTENTS: ThemeContents = { layouts: [], includes: [], plugins: [] };
const filesIn = ({ tree, path }: SearchFolder): string[] =>
  tree.walk(path).filter((file) => !/(?:^|\/)[._#~][^/]*$|~$/.test(file));

export class Templates {
  /** The theme's files, when they are available. */
  readonly theme: Tree | undefined;
  /** Set when the site needs a theme that is not available. */
  readonly fallback: FallbackTheme | undefined;
  readonly sassFolders: readonly SearchFolder[];
  readonly #tree: Tree;
  readonly #includeFolders: readonly SearchFolder[];
  readonly #layouts = new Map<string, () => Source>();
  /** What the theme has beyond the files that we can see. Undefined when that is unknown. */
  readonly #unseen: ThemeContents | undefined;

  constructor(tree: Tree, { config, theme, loadedTheme }: Settings, cache: SourceCache) {
    const folder = loadedTheme?.files?.folder;
    if (folder) this.theme = new Tree(folder, cache, undefined, `(${basename(folder)})`);
    else if (loadedTheme) this.fallback = new FallbackTheme(cache);
    this.#tree = tree;
    this.#unseen = theme && !folder ? theme.contents : NO_CONTENTS;
    const folders = (own: unknown, inTheme: string): SearchFolder[] => [
      { tree, path: folderSetting(own) },
      ...(this.theme ? [{ tree: this.theme, path: inTheme }] : []),
    ];
    const { sass_dir, load_paths } = toData(config.sass);
    const further = [...toList(load_paths), ""].map((path) => ({ tree, path: folderSetting(path) }));
    this.sassFolders = [...folders(sass_dir ?? "_sass", "_sass"), ...further];
    this.#includeFolders = folders(config.includes_dir, "_includes");
    for (const each of folders(config.layouts_dir, "_layouts").reverse()) {
      for (const name of filesIn(each))
        this.#layouts.set(name.replace(/\.[^.]*$/, ""), () => each.tree.file(joinPath(each.path, name)).split);
    }
  }

  layout(name: string): Source | undefined {
    return this.#layouts.get(name)?.() ?? (this.hasLayout(name) === false ? undefined : this.fallback?.layout(name));
  }

  /** `from` is the file that has the include tag. */
  include(name: string, from: string): Source | undefined {
    if (this.fallback?.owns(from)) return this.fallback.include(name);
    for (const { tree, path } of this.#includeFolders) {
      const file = posix.join(path, folderSetting(name));
      if (tree.has(file)) return tree.file(file).whole;
    }
    return undefined;
  }

  /** Whether the real build has it. Undefined when that depends on a theme that is not available. */
  hasLayout(name: string): boolean | undefined {
    return this.#layouts.has(name) || this.#unseen?.layouts.includes(name);
  }

  hasInclude(name: string): boolean | undefined {
    return this.include(name, "") !== undefined || this.#unseen?.includes.includes(folderSetting(name));
  }

  /** Every template, for a site that is read without a theme. */
  ownFiles(): Record<"layouts" | "includes" | "sass", Source[]> {
    const tree = this.#tree;
    const sourcesIn = ({ path }: SearchFolder): Source[] =>
      path ? tree.walk(path).map((name) => tree.file(joinPath(path, name)).whole) : [];
    return {
      layouts: [...this.#layouts.values()].map((read) => read()),
      includes: this.#includeFolders.flatMap(sourcesIn),
      sass: this.sassFolders.slice(0, 1).flatMap(sourcesIn),
    };
  }
}
