// tsblog's own layouts, which stand in for a theme that is not available.
import { packagePath } from "../../base/files/package-files.ts";
import { plainSource, type Source } from "../source/source.ts";
import type { SourceCache } from "../source/source-cache.ts";
import { Tree } from "../source/tree.ts";

const LABEL = "(tsblog)";
const LAYOUTS = new Set(["default", "home", "page", "post"]);
const TAGS_WITHOUT_LINKS = '<span>{{ include.tags | join: ", " | escape }}</span>';

export class FallbackTheme {
  /** Liquid that lists every post. */
  readonly postList = plainSource(`${LABEL}/posts`, "{% include post-list.html posts=site.posts %}");
  readonly #tree: Tree;

  constructor(cache: SourceCache) {
    this.#tree = new Tree(packagePath("."), cache, undefined, LABEL);
  }

  owns(file: string): boolean {
    return file.startsWith(LABEL);
  }

  layout(name: string): Source | undefined {
    return LAYOUTS.has(name) ? this.#tree.file(`templates/${name}.html`).split : undefined;
  }

  /** The site publishes neither our stylesheet nor our page of tags, so nothing may link to them. */
  include(name: string): Source {
    const { whole } = this.#tree.file(`templates/includes/${name}`);
    if (name === "tag-links.html") return plainSource(whole.file, TAGS_WITHOUT_LINKS);
    if (name !== "styles.html") return whole;
    return plainSource(whole.file, `<style>${this.#tree.file("public/style.css").whole.text}</style>`);
  }
}
