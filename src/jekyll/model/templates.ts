// Finds layouts, includes and Sass files: the site's own first, then its theme's, or tsblog's for a missing theme.
import { basename, posix } from "node:path";
import { packagePath } from "../../files/package-files.ts";
import { toData, toList } from "../ruby/values.ts";
import { plainSource, type Source } from "../source/source.ts";
import type { SourceCache } from "../source/source-cache.ts";
import { joinPath, Tree } from "../source/tree.ts";
import { folderSetting, type Settings } from "./settings.ts";

export interface SearchFolder {
  readonly tree: Tree;
  readonly path: string;
}

const STAND_IN_LABEL = "(tsblog)";

export class Templates {
  /** The files of an installed theme. */
  readonly theme: Tree | undefined;
  readonly sassFolders: readonly SearchFolder[];
  readonly #standIn: Tree | undefined;
  readonly #includeFolders: readonly SearchFolder[];
  readonly #layouts = new Map<string, () => Source>();

  constructor(tree: Tree, { config, theme }: Settings, cache: SourceCache) {
    if (theme === "missing") this.#standIn = new Tree(packagePath("."), cache, undefined, STAND_IN_LABEL);
    else if (theme) this.theme = new Tree(theme.folder, cache, undefined, `(${basename(theme.folder)})`);
    const folders = (own: unknown, inTheme: string, inStandIn?: string): SearchFolder[] => [
      { tree, path: folderSetting(own) },
      ...(this.theme ? [{ tree: this.theme, path: inTheme }] : []),
      ...(this.#standIn && inStandIn ? [{ tree: this.#standIn, path: inStandIn }] : []),
    ];
    const { sass_dir, load_paths } = toData(config.sass);
    const further = [...toList(load_paths), ""].map((path) => ({ tree, path: folderSetting(path) }));
    this.sassFolders = [...folders(sass_dir ?? "_sass", "_sass"), ...further];
    this.#includeFolders = folders(config.includes_dir, "_includes");
    for (const { tree, path } of folders(config.layouts_dir, "_layouts", "templates").reverse()) {
      for (const name of tree.walk(path).filter((file) => !/(?:^|\/)[._#~][^/]*$|~$/.test(file))) {
        this.#layouts.set(name.replace(/\.[^.]*$/, ""), () => tree.file(joinPath(path, name)).split);
      }
    }
  }

  layout(name: string): Source | undefined {
    return this.#layouts.get(name)?.();
  }

  /** tsblog's own layout, in place of one that only a missing theme has. */
  standInLayout(name: "post" | "page" | "default"): Source | undefined {
    return this.#standIn?.file(`templates/${name}.html`).split;
  }

  /** `from` is the file that has the include tag. */
  include(name: string, from: string): Source | undefined {
    if (this.#standIn && from.startsWith(STAND_IN_LABEL)) return standInInclude(this.#standIn, name);
    for (const { tree, path } of this.#includeFolders) {
      const file = posix.join(path, folderSetting(name));
      if (tree.has(file)) return tree.file(file).whole;
    }
    return undefined;
  }
}

/** The stylesheet goes inside the page, since the site does not publish it. */
function standInInclude(standIn: Tree, name: string): Source {
  const { whole } = standIn.file(`templates/includes/${name}`);
  if (name !== "styles.html") return whole;
  return plainSource(whole.file, `<style>${standIn.file("public/style.css").whole.text}</style>`);
}
