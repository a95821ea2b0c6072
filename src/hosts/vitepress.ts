// `tsblog/vitepress`: wraps a VitePress config. Markdown is rendered synchronously there, so each fence first becomes
// an element whose content is a call, and the call is replaced with its HTML once Vue has compiled the page.

import { withSlashes } from "../base/files/paths.ts";
import { digest } from "../base/text/digest.ts";
import { type HostFence, idOf, type Page } from "./site/page.ts";
import { takesFence } from "./site/page-options.ts";
import type { PluginOptions } from "./site/plugin-options.ts";
import { publish } from "./site/publish.ts";
import { type Tag, tagsFor } from "./site/reader-files.ts";
import { shownCode } from "./site/shown-code.ts";
import { Site } from "./site/site.ts";
import { fenceOfToken, findInTokens, type MdToken } from "./site/tokens.ts";
import { type DevServer, joinDevServer } from "./site/vite.ts";

export type { PluginOptions };

interface Token extends MdToken {
  readonly attrs: [string, string][] | null;
  /** The file of a `<<<` snippet. */
  src?: unknown;
}

interface Env {
  readonly path?: string;
  readonly relativePath?: string;
  /** Set only when a page is rendered, and not for the search or for a content loader. */
  readonly realPath?: string;
  readonly includes?: string[];
}

interface Renderer {
  render(tokens: Token[], options: unknown, env?: Env): string;
  readonly rules: { fence(tokens: Token[], index: number, options: unknown, env: Env, self: Renderer): string };
}

interface Config {
  readonly markdown?: { readonly lineNumbers?: boolean; config?(md: { renderer: Renderer }): unknown };
  readonly vite?: { readonly plugins?: readonly unknown[] };
  transformHead?(context: { content: string }): Promise<unknown[] | undefined> | unknown[] | undefined;
  buildEnd?(site: { outDir: string }): unknown;
}

interface ViteConfig {
  readonly command: string;
  readonly root: string;
  readonly base: string;
  readonly vitepress?: { readonly root: string; readonly site: { readonly base: string } };
}

const CALL = /_ctx\.\$tsblog\(\s*(["'])(\w+)-(\w+)\1\s*\)/g;

export default function tsblog<T extends object>(given: T = {} as T, options: PluginOptions = {}): T {
  const config: Config = given;
  /** By a digest of each, since VitePress caches what a page's Markdown gave. */
  const pages = new Map<string, Page>();
  let site: Site | undefined;
  let stopWatching = (): void => {};

  function takeCode(tokens: Token[], path: string, env: Env, readSnippet: (token: Token) => void): void {
    // A dynamic route makes several pages from one file.
    const variant = env.path === path ? undefined : env.relativePath;
    const id = idOf({ path, variant });
    const pageOptions = site?.optionsOf(path);
    if (!pageOptions) return void site?.forget(id);
    const open = outsideVPre(tokens);
    for (const token of open) if (token.src && takesFence(fenceOf(token), pageOptions)) readSnippet(token);
    const { fences, inlines } = findInTokens(open, pageOptions, (token) => fenceOf(token as Token));
    if (fences.size + inlines.size === 0) return void site?.forget(id);
    const page = { path, variant, fences: [...fences.values()], inlines: [...inlines.values()], pasted: env.includes };
    const key = digest(JSON.stringify([page, pageOptions]));
    pages.set(key, page);
    const bound = (part: string): string => `:data-tsb-page="$tsblog('${key}-url')" v-html="$tsblog('${key}-${part}')"`;
    // A code group reads the labels from the fences, and marks the first as active, only when it is rendered.
    for (const [index, token] of [...fences.keys()].entries()) marks.set(token, bound(`f${index}`));
    for (const [index, token] of [...inlines.keys()].entries())
      Object.assign(token, { type: "html_inline", content: `<span ${bound(`i${index}`)}></span>` });
  }

  const marks = new WeakMap<MdToken, string>();
  function extend({ renderer }: { renderer: Renderer }): void {
    const [render, fence] = [renderer.render.bind(renderer), renderer.rules.fence];
    renderer.render = (tokens, settings, env = {}) => {
      // The host's rule reads a snippet's file into the token, and strips its info.
      const readSnippet = (token: Token): void => {
        const { info } = token;
        fence([token], 0, { ...(settings as object), highlight: undefined }, env, renderer);
        Object.assign(token, { info, content: token.content.replace(/\n*$/, "\n") });
      };
      if (env.realPath) takeCode(tokens, env.realPath, env, readSnippet);
      return render(tokens, settings, env);
    };
    renderer.rules.fence = (tokens, index, settings, env, self) => {
      const token = tokens[index] as Token;
      const bound = marks.get(token);
      if (bound) return `<div class="${classesAt(tokens, index)}" ${bound}></div>\n`;
      if (!env?.realPath && /^twoslash\s/.test(token.info)) return "";
      if (!env?.realPath && /^[jt]s|^typescript/.test(token.info)) token.content = shownCode(token.content);
      return fence(tokens, index, settings, env, self);
    };
  }

  const plugin = {
    name: "tsblog",
    configResolved({ command, root, base, vitepress }: ViteConfig): void {
      const defaults = { lineNumbers: config.markdown?.lineNumbers };
      const place = { folder: vitepress?.root ?? root, base: vitepress?.site.base ?? base };
      site ??= new Site({ ...place, options, defaults, isDev: command === "serve" });
    },
    configureServer(server: DevServer): void {
      stopWatching = joinDevServer(site as Site, server, (stale) => {
        // Vue would find nothing changed in the page itself.
        const modules = stale.flatMap((path) => [...(server.moduleGraph.getModulesByFile(withSlashes(path)) ?? [])]);
        for (const module of modules) void server.reloadModule(module);
      });
    },
    async transform(code: string, id: string): Promise<{ code: string; map: null } | undefined> {
      const page = /\.md(?:\?|$)/.test(id) && pages.get([...code.matchAll(CALL)][0]?.[2] ?? "");
      if (!page || !site) return undefined;
      const { fences, inlines, url } = await site.render(page);
      const answer = (part: string): string | undefined =>
        part === "url" ? url : (part.startsWith("f") ? fences : inlines)[Number(part.slice(1))];
      const filled = code.replace(CALL, (_call, _quote, _key, part: string) => JSON.stringify(answer(part)));
      return { code: filled + loaderCode(`${site.base}tsblog/site.js`), map: null };
    },
    async closeBundle(): Promise<void> {
      stopWatching();
      await site?.close();
    },
  };

  const added: Config = {
    markdown: {
      ...config.markdown,
      async config(md) {
        await config.markdown?.config?.(md);
        extend(md);
      },
    },
    vite: { ...config.vite, plugins: [...(config.vite?.plugins ?? []), plugin] },
    async transformHead(context) {
      const own = [...(site?.pages.values() ?? [])].filter(
        ({ rendered }) => rendered && context.content.includes(rendered.url),
      );
      const needs = own.flatMap(({ rendered }) => rendered?.needs ?? []);
      const tags: Tag[] = site && own.length > 0 ? tagsFor(site.base, needs) : [];
      return [...((await config.transformHead?.(context)) ?? []), ...tags];
    },
    buildEnd(built) {
      if (site) publish(built.outDir, site.files());
      return config.buildEnd?.(built);
    },
  };
  return { ...given, ...added };
}

/** For a page that the router brings, whose head has no tags of tsblog's. */
const loaderCode = (url: string): string => `
if (typeof document !== "undefined" && !document.querySelector(${JSON.stringify(`script[src="${url}"]`)}))
  document.head.append(Object.assign(document.createElement("script"), { src: ${JSON.stringify(url)} }));
`;

/** VitePress has moved a last `{1,3}` to attributes. It draws `[label]` itself, and tsblog numbers lines by the page. */
function fenceOf(token: Token): HostFence {
  const fence = fenceOfToken(token);
  const lines = token.attrs?.flatMap(([name]) => (/^[\d,-]+$/.test(name) ? name : [])).join(" ");
  const info = fence.info.replace(/\[.*\]/, " ").replace(/:(?:no-)?line-numbers(?:=\d+)?/, "");
  return { ...fence, info: lines ? `${info.replace(/(?<!=)$/, " ")}{${lines}}` : info };
}

/** Vue calls nothing inside `v-pre`, so the fences there stay the host's. */
function outsideVPre(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter(({ type, content }) => {
    if (type.startsWith("container_v-pre_")) depth += type.endsWith("open") ? 1 : -1;
    for (const [tag] of type === "html_block" ? content.matchAll(/<\/?div\b[^>]*>/g) : [])
      if (depth > 0 || /\sv-pre\b/.test(tag)) depth += tag.startsWith("</") ? -1 : 1;
    return depth === 0;
  });
}

/** A code group shows only its active `vp-block`. */
function classesAt(tokens: readonly Token[], index: number): string {
  const marker = tokens.slice(0, index).findLast(({ type }) => type.startsWith("container_code-group_"));
  if (!marker?.type.endsWith("open")) return "tsb-slot";
  return `tsb-slot vp-block${/ active\b/.test(tokens[index]?.info ?? "") ? " active" : ""}`;
}
