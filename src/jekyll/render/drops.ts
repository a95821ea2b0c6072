// `site`, `page` and the posts as templates see them. Costly fields are computed on first use.

import { posix } from "node:path";
import { idOf } from "../model/document.ts";
import { type Entry, isHtml, postsOf, type SiteView, type StaticFile } from "../model/entry.ts";
import { siteGithub } from "../plugins/github-metadata.ts";
import { compareText } from "../ruby/compare.ts";
import { type Data, field, LazyObject, toList, toText } from "../ruby/values.ts";
import { nameOf } from "../source/tree.ts";

type Getters = Readonly<Record<string, () => unknown>>;

class Drop extends LazyObject {
  readonly #getters: Getters;
  readonly #data: Readonly<Data>;

  constructor(getters: Getters, data: Readonly<Data>) {
    super();
    this.#getters = getters;
    this.#data = data;
  }

  get(key: string): unknown {
    return Object.hasOwn(this.#getters, key) ? this.#getters[key]?.() : field(this.#data, key);
  }

  keys(): string[] {
    return Object.keys({ ...this.#getters, ...this.#data });
  }

  toString(): string {
    return toText(this.get("output") ?? this.get("content"));
  }
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

export class Drops {
  readonly #view: SiteView;
  readonly #drops = new Map<Entry, Drop>();
  readonly #site: Getters;

  constructor(view: SiteView) {
    this.#view = view;
    const { documents, pages, time, data, settings, staticFiles } = view.model;
    const byLabel = [...documents].map(([label, list]) => [label, once(() => list.map(this.of))] as const);
    this.#site = {
      ...Object.fromEntries(byLabel),
      time: () => time,
      data: () => data,
      posts: once(() => postsOf(view.model).map(this.of).reverse()),
      pages: once(() => pages.map(this.of)),
      html_pages: once(() => pages.filter((page) => isHtml(page) || page.url.endsWith("/")).map(this.of)),
      static_files: once(() =>
        settings.build.jekyll === 4 ? staticFiles.map((file) => this.#file(file)) : this.#filesOf(undefined),
      ),
      github: once(() => siteGithub(view.model)),
      documents: once(() => byLabel.flatMap(([label, list]) => [...list(), ...this.#filesOf(label)])),
      collections: once(() => [...documents.keys()].sort(compareText).map((label) => this.#collection(label))),
      tags: once(() => this.#postsBy("tags")),
      categories: once(() => this.#postsBy("categories")),
    };
  }

  site(current: Entry): LazyObject {
    const { model } = this.#view;
    const recent = (): Entry[] => postsOf(model).slice(-11).reverse();
    const related = (): Drop[] | undefined =>
      current.collection
        ? recent()
            .filter((post) => post !== current)
            .slice(0, 10)
            .map(this.of)
        : undefined;
    return new Drop({ ...this.#site, related_posts: related }, model.settings.config);
  }

  readonly of = (entry: Entry): Drop => {
    const drop = this.#drops.get(entry) ?? (entry.collection ? this.#document(entry) : this.#page(entry));
    this.#drops.set(entry, drop);
    return drop;
  };

  /** The `page` variable. For a page outside collections, `page.content` is the source, since Jekyll copies it first. */
  current(entry: Entry): Drop {
    return entry.collection ? this.of(entry) : this.#page(entry, () => entry.source.body);
  }

  /** The `page` variable while a document's excerpt is rendered. */
  inExcerpt(entry: Entry): Drop {
    return entry.collection ? this.#document(entry, "#excerpt") : this.current(entry);
  }

  #page(entry: Entry, content = (): string => this.#view.content(entry)): Drop {
    const { url, path, data } = entry;
    const dir = (): string => url.replace(/[^/]*$/, "");
    return new Drop({ content, dir, name: () => nameOf(path), path: () => data.path ?? path, url: () => url }, data);
  }

  #document(entry: Entry, idSuffix = ""): Drop {
    const view = this.#view;
    const neighbour = (step: number): Drop | undefined => {
      const siblings = view.model.documents.get(entry.collection ?? "") ?? [];
      const found = siblings[siblings.indexOf(entry) + step];
      return found && this.of(found);
    };
    const getters: Getters = {
      path: () => entry.path,
      relative_path: () => entry.path,
      url: () => entry.url,
      id: () => idOf(entry) + idSuffix,
      collection: () => entry.collection,
      content: () => view.content(entry),
      output: () => view.output(entry),
      excerpt: () => view.excerpt(entry),
      previous: () => neighbour(-1),
      next: () => neighbour(1),
    };
    return new Drop(getters, entry.data);
  }

  #filesOf(label: string | undefined): Drop[] {
    return this.#view.model.staticFiles
      .filter(({ collection }) => collection === label)
      .map((file) => this.#file(file));
  }

  #file({ path, data, collection, tree, location }: StaticFile): Drop {
    const { base, name, ext } = posix.parse(path);
    const modified = (): unknown => this.#view.model.settings.zone.at(tree.file(location).modified);
    return new Drop(
      { modified_time: modified },
      { ...data, path, collection, name: base, basename: name, extname: ext },
    );
  }

  #collection(label: string): Drop {
    const { documents, settings, tree } = this.#view.model;
    const own = settings.collections.get(label);
    const getters: Getters = {
      docs: () => documents.get(label)?.map(this.of),
      files: () => this.#filesOf(label),
    };
    const folders = { relative_directory: `_${label}`, directory: posix.join(tree.root, `_${label}`) };
    return new Drop(getters, { ...own, ...folders, label, output: Boolean(own?.output) });
  }

  #postsBy(key: string): Map<unknown, Drop[]> {
    const groups = new Map<unknown, Drop[]>();
    for (const post of postsOf(this.#view.model)) {
      for (const name of toList(post.data[key])) {
        const group = groups.get(name) ?? [];
        groups.set(name, group);
        group.unshift(this.of(post));
      }
    }
    return groups;
  }
}
