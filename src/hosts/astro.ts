// `tsblog/astro`: an integration for Astro's Markdown and MDX pages, with either of its Markdown processors.

import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { FileWriter } from "../base/files/file-writer.ts";
import { VERSION } from "../base/files/package-files.ts";
import { isWithin } from "../base/files/paths.ts";
import { readText } from "../base/files/read-text.ts";
import { isFile } from "../base/files/stats.ts";
import { digest } from "../base/text/digest.ts";
import { packageFolder, readManifest } from "../engine/dependencies/packages.ts";
import { type Replacement, replacementsIn } from "./site/as-html.ts";
import { jsxElement, type MdNode, splice } from "./site/mdast.ts";
import type { PluginOptions } from "./site/plugin-options.ts";
import { publish } from "./site/publish.ts";
import { Site } from "./site/site.ts";
import { type DevServer, joinDevServer, showInOverlay } from "./site/vite.ts";

export type { PluginOptions };

interface Setup {
  readonly command: string;
  readonly config: {
    readonly root: URL;
    readonly srcDir: URL;
    readonly base: string;
    readonly markdown: { readonly processor?: { readonly name: string; readonly options?: Plugins } };
  };
  readonly logger: { warn(message: string): void };
  updateConfig(config: object): unknown;
}

interface Plugins {
  readonly mdastPlugins?: unknown[];
  readonly remarkPlugins?: unknown[];
}

interface SatteriContext {
  readonly fileURL?: URL;
  readonly sourceFormat: string;
  replaceNode(node: MdNode, nodes: readonly MdNode[]): void;
}

export interface Integration {
  name: string;
  hooks: Record<string, (parameters: unknown) => void | Promise<void>>;
}

const TOKEN_FILE = "astro-token";

/** A restart of the dev server makes a new integration, which takes over from the one before. */
let leaveDevServer = (): void => {};

export default function tsblog(options: PluginOptions = {}): Integration {
  let site: Site;
  let pagesFolder: string;
  let storeFile: string;
  let token: string;
  let server: DevServer | undefined;
  const replacements = (root: MdNode, path: string): Promise<Replacement[]> =>
    replacementsIn(root, site, { path }).catch((error: unknown) => {
      // Astro only logs the error of a collection's entry.
      const failure = site.failures.get(path);
      if (server && failure) showInOverlay(server, failure);
      throw error;
    });

  const hooks = {
    "astro:config:setup"({ command, config, logger, updateConfig }: Setup): void {
      const warn = (message: string): void => logger.warn(message);
      site = new Site({
        folder: fileURLToPath(config.root),
        base: config.base,
        options,
        isDev: command === "dev",
        warn,
      });
      pagesFolder = join(fileURLToPath(config.srcDir), "pages");
      storeFile = join(fileURLToPath(config.root), ".astro", "data-store.json");
      site.remember();
      token = storeToken(site, options, command === "dev" ? "dev" : "build");
      const marker = { toJSON: (): string => token };
      const { processor } = config.markdown;
      const remark = [remarkPlugin(replacements), marker];
      if (!processor || (processor.name === "unified" && hasOlderMdx(site.root)))
        updateConfig({ markdown: { remarkPlugins: [remark] } });
      else if (processor.options?.mdastPlugins)
        processor.options.mdastPlugins.unshift({ ...satteriPlugin(replacements), ...marker });
      else if (processor.options?.remarkPlugins) processor.options.remarkPlugins.unshift(remark);
      else
        throw new Error(`tsblog cannot join the Markdown processor "${processor.name}". Use satteri() or unified().`);
    },
    "astro:server:setup"(parameters: { server: DevServer; refreshContent?(options: object): Promise<void> }): void {
      const dev = parameters.server;
      server = dev;
      dev.ws.on("connection", () => {
        for (const failure of site.failures.values()) if (isFile(failure.loc.file)) showInOverlay(dev, failure);
      });
      let refreshing = Promise.resolve();
      // The store is empty during a refresh. A browser that reloaded then would be left on "not found".
      dev.middlewares.stack.unshift({
        route: "",
        handle: (_request, _response, next) => void refreshing.then(() => next()),
      });
      leaveDevServer();
      const stopWatching = joinDevServer(site, dev, (pages) => {
        // Vite compiles these pages. The others are in a collection's store.
        const compiled = pages.filter((path) => path.endsWith(".mdx") || isWithin(pagesFolder, path));
        for (const path of compiled) dev.watcher.emit("change", path);
        if (compiled.length === pages.length) return;
        token = storeToken(site, options, "dev");
        const refreshed = (): void => {
          dev.watcher.emit("change", storeFile);
          dev.ws.send({ type: "full-reload" });
        };
        // A page's error is in the overlay by then.
        refreshing = Promise.allSettled([refreshing, parameters.refreshContent?.({})]).then(refreshed);
      });
      const own = site;
      leaveDevServer = () => {
        stopWatching();
        void own.close();
      };
    },
    async "astro:server:done"(): Promise<void> {
      leaveDevServer();
      await site.close();
    },
    async "astro:build:start"(): Promise<void> {
      const [failure] = site.failures.values();
      if (!failure) return;
      await site.close();
      throw failure;
    },
    async "astro:build:done"({ dir }: { dir: URL }): Promise<void> {
      publish(fileURLToPath(dir), site.files());
      await site.close();
    },
  };
  return { name: "tsblog", hooks: hooks as Integration["hooks"] };
}

/**
 * Astro stores a collection's HTML until the entry or the config changes. The token is in the JSON of the config, and is
 * renewed when what Astro has stored may be stale.
 */
function storeToken(site: Site, { rewrite }: PluginOptions, store: string): string {
  const isSound = [...site.pages.values()].every(
    (record) =>
      record.file.endsWith(".mdx") || (record.rendered && site.cache.isWhole(record) && !site.isStale(record)),
  );
  const last = readText(join(site.cache.folder, TOKEN_FILE));
  // Astro has one store for dev and one for builds. What a function will answer cannot be told without asking it.
  const token = isSound && !rewrite && last.startsWith(store) ? last : `${store} ${randomUUID()}`;
  new FileWriter(site.cache.folder, false).write(TOKEN_FILE, token);
  return digest(JSON.stringify([token, VERSION, site.options]));
}

/** Before version 6, the MDX integration reads only the older list of plugins, which Astro copies to its processor. */
function hasOlderMdx(root: string): boolean {
  const folder = packageFolder("@astrojs/mdx", root);
  return folder !== undefined && Number.parseInt(String(readManifest(folder).version), 10) < 6;
}

type Replacer = (root: MdNode, path: string) => Promise<Replacement[]>;

function nodesOf({ html, isInline }: Replacement, isMdx: boolean): MdNode[] {
  if (!html) return [];
  return [isMdx ? jsxElement("Fragment", { "set:html": html }, isInline) : { type: "html", value: html }];
}

const remarkPlugin =
  (replacements: Replacer) =>
  () =>
  async (root: MdNode, { path }: { path?: string }): Promise<void> => {
    for (const each of path ? await replacements(root, path) : [])
      splice(each, nodesOf(each, path?.endsWith(".mdx") === true));
  };

const satteriPlugin = (replacements: Replacer): object => ({
  name: "tsblog",
  options: { position: true },
  async before(root: MdNode, context: SatteriContext): Promise<void> {
    for (const each of context.fileURL ? await replacements(root, fileURLToPath(context.fileURL)) : [])
      context.replaceNode(each.node, nodesOf(each, context.sourceFormat === "mdx"));
  },
});
