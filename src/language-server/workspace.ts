// Joins the open files to their sites, and keeps each site's engine told of unsaved text and of changes on the disk.

import { isWithin } from "../base/files/paths.ts";
import { getOrCreate } from "../base/get-or-create.ts";
import type { Engine } from "../engine/engine.ts";
import { Queries } from "../engine/queries/queries.ts";
import { Files, type OpenFile } from "./files.ts";
import { BlogSite } from "./sites/blog-site.ts";
import { findSite } from "./sites/find-site.ts";
import { PluginSite } from "./sites/plugin-site.ts";
import type { Site } from "./sites/site.ts";

/** An open post or page. */
export interface Document extends OpenFile {
  readonly site: Site;
}

export class Workspace {
  readonly files = new Files();
  readonly #sites = new Map<string, Site>();
  readonly #onNewSite: (site: Site) => void;
  /** The unsaved texts that each engine has. */
  readonly #told = new WeakMap<Engine, Map<string, string>>();
  #documents = new WeakMap<OpenFile, Document | undefined>();
  #queries = new WeakMap<Document, Promise<Queries | undefined>>();

  constructor(onNewSite: (site: Site) => void) {
    this.#onNewSite = onNewSite;
  }

  /** Returns nothing for a file that is no post. */
  documentAt(uri: string): Document | undefined {
    const file = this.files.get(uri);
    return (
      file &&
      getOrCreate(this.#documents, file, () => {
        const site = this.#siteOf(file.path);
        return site?.isDocument(file.path, file.text) ? { ...file, site } : undefined;
      })
    );
  }

  documents(): Document[] {
    return this.files.all().flatMap(({ uri }) => this.documentAt(uri) ?? []);
  }

  queriesFor(document: Document): Promise<Queries | undefined> {
    this.shareUnsaved(document.site, document.path);
    return getOrCreate(this.#queries, document, () => {
      const making = this.queriesOf(document.site, document.path, document.text);
      making.catch(() => this.#queries.delete(document));
      return making;
    });
  }

  /** For any of a site's documents, open or not. */
  async queriesOf(site: Site, path: string, text: string): Promise<Queries | undefined> {
    const code = await site.read(path, text);
    return code && new Queries(site.engine, code);
  }

  /** Each new text makes the engine read its helpers again, so the file that is being typed in is left out. */
  shareUnsaved({ engine }: Site, except?: string): void {
    const told = getOrCreate(this.#told, engine, () => new Map<string, string>());
    const open = new Map(this.files.all().map(({ path, text }) => [path, text]));
    for (const path of new Set([...open.keys(), ...told.keys()])) {
      const text = open.get(path);
      if (path === except || told.get(path) === text) continue;
      engine.setUnsaved(path, text);
      if (text === undefined) told.delete(path);
      else told.set(path, text);
      this.#queries = new WeakMap();
    }
  }

  /** These files have changed on the disk. A site's packages and tsconfig.json may lie above it. */
  invalidate(changed: readonly string[]): void {
    for (const site of this.#sites.values()) {
      const relevant = changed.filter((path) => isWithin(site.engine.disk.repository, path));
      if (relevant.length > 0) site.invalidate(relevant);
    }
    this.#documents = new WeakMap();
  }

  async close(): Promise<void> {
    await Promise.all([...this.#sites.values()].map(({ engine }) => engine.close()));
  }

  #siteOf(path: string): Site | undefined {
    const found = findSite(path, this.files.folders);
    if (!found) return undefined;
    return getOrCreate(this.#sites, `${found.kind} ${found.root}`, () => {
      const site = found.kind === "blog" ? new BlogSite(found.root) : new PluginSite(found.root);
      this.#onNewSite(site);
      return site;
    });
  }
}
