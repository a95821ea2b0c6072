// `tsblog/eleventy`: a plugin for Eleventy's Markdown pages. Code is taken out before Liquid reads a page, and its HTML
// is put in once the Markdown has been rendered.

import { realpathSync, utimesSync } from "node:fs";
import { resolve } from "node:path";
import { isFile, statsOf } from "../base/files/stats.ts";
import { digest } from "../base/text/digest.ts";
import { escapeText } from "../base/text/escape.ts";
import { liftCode } from "./site/lift-code.ts";
import { PageError } from "./site/page-error.ts";
import type { PluginOptions } from "./site/plugin-options.ts";
import { publish } from "./site/publish.ts";
import { slotHtml, tagsFor, tagsHtml } from "./site/reader-files.ts";
import { Site } from "./site/site.ts";
import type { MdToken } from "./site/tokens.ts";
import { watchSite } from "./site/watch-site.ts";

export type { PluginOptions };

type FenceRule = (tokens: MdToken[], index: number, ...rest: unknown[]) => string;

interface Library {
  readonly renderer?: { readonly rules: { fence: FenceRule; code_inline: FenceRule } };
}

/** The little that is used of Eleventy's configuration API. */
interface EleventyConfig {
  readonly pathPrefix?: string;
  addPreprocessor(name: string, extension: string, run: (this: Input, data: unknown, content: string) => unknown): void;
  amendLibrary(name: string, amend: (library: Library) => void): void;
  addTransform(name: string, run: (this: { page: { outputPath: string | false } }, content: string) => string): void;
  on(event: string, listener: (event: { directories: { output: string }; outputMode: string }) => unknown): void;
}

interface Input {
  readonly inputPath: string;
}

const KEY = "tsblog-[\\da-f]{12}-[fi]\\d+";
/** What a Markdown library that the site has made for a shortcode gives for a key. */
const LEFT_OVER = new RegExp(`<pre[^>]*><code[^>]*>\\s*(${KEY})\\s*</code></pre>|<code>(${KEY})</code>`, "g");

/** Eleventy runs a site's config again when it changes, and says nothing to the plugins of the last run. */
let previous: { site: Site; stopWatching(): void } | undefined;

export default function tsblog(eleventyConfig: object, options: PluginOptions = {}): void {
  const config = eleventyConfig as EleventyConfig;
  const isDev = /^(?:serve|watch)$/.test(process.env.ELEVENTY_RUN_MODE ?? "");
  // As in all of Eleventy's content, URLs have no path prefix until the transforms.
  const site = new Site({ folder: process.cwd(), base: "/", options, isDev });
  const htmlByKey = new Map<string, string>();
  if (isDev) rebuildOnChange(site);

  config.addPreprocessor("tsblog", "md", async function (_, content) {
    const path = isFile(this.inputPath) ? realpathSync(this.inputPath) : resolve(this.inputPath);
    const pageOptions = site.optionsOf(path);
    const lifted = pageOptions && liftCode(content.replaceAll("\r\n", "\n"), pageOptions);
    if (!lifted || lifted.fences.length + lifted.inlines.length === 0) return site.forget(path);
    const page = { path, text: isFile(path) ? undefined : content, fences: lifted.fences, inlines: lifted.inlines };
    try {
      const rendered = await site.render(page);
      // Eleventy caches a template by its text.
      const key = `tsblog-${digest(JSON.stringify(rendered))}`;
      for (const [at, html] of rendered.fences.entries())
        htmlByKey.set(`${key}-f${at}`, slotHtml(html, rendered.url, false));
      for (const [at, html] of rendered.inlines.entries())
        htmlByKey.set(`${key}-i${at}`, slotHtml(html, rendered.url, true));
      return lifted.withKeys(key);
    } catch (thrown) {
      if (!isDev || !(thrown instanceof PageError)) {
        if (!isDev) await site.close();
        throw thrown;
      }
      console.error(thrown.message);
      const key = `tsblog-${digest(thrown.message)}-f0`;
      htmlByKey.set(key, overlayHtml(thrown));
      return `\`\`\`\n${key}\n\`\`\`\n`;
    }
  });

  config.amendLibrary("md", ({ renderer }) => {
    for (const name of renderer ? (["fence", "code_inline"] as const) : []) {
      const rules = renderer?.rules as Record<typeof name, FenceRule>;
      const own = rules[name];
      rules[name] = (tokens, index, ...rest) =>
        htmlByKey.get(tokens[index]?.content.trim() ?? "") ?? own(tokens, index, ...rest);
    }
  });

  config.addTransform("tsblog", function (content) {
    const html = content.replace(LEFT_OVER, (whole, fence, inline) => htmlByKey.get(fence ?? inline) ?? whole);
    if (!/\.html?$/.test(this.page.outputPath || "") || !html.includes("data-tsb-page=")) return html;
    const base = `/${config.pathPrefix ?? ""}/`.replace(/\/+/g, "/");
    const needs = [...site.pages.values()].flatMap(({ rendered }) =>
      rendered && html.includes(rendered.url) ? rendered.needs : [],
    );
    const tags = tagsHtml(tagsFor(base, [...new Set(needs)]));
    return html
      .replace(/(?<==")\/(?=tsblog\/pages\/[\da-f]{12}\/)/g, () => base)
      .replace(/(?=<\/head>|<(?:div class="tsb-slot"|span) data-tsb-page=)/i, () => tags);
  });

  config.on("eleventy.after", async ({ directories, outputMode }) => {
    if (outputMode === "fs") publish(directories.output, site.files());
    if (!isDev) await site.close();
  });
}

function rebuildOnChange(site: Site): void {
  previous?.stopWatching();
  void previous?.site.close();
  previous = { site, stopWatching: watchSite(site, (pages) => pages.forEach(touch)) };
}

/**
 * Eleventy takes its watch targets before any page is read. But it watches the page, and takes a new time of access for
 * a change, so the time of modification can stay as it is.
 */
function touch(path: string): void {
  const modified = statsOf(path)?.mtimeMs;
  if (modified) utimesSync(path, 0, modified / 1000);
}

/** Eleventy's dev server has no overlay, so the page shows the error in place of its content. */
const overlayHtml = ({ message }: PageError): string =>
  `<pre class="tsb-overlay" role="alert" style="position:fixed;inset:0;z-index:2147483647;margin:0;padding:2rem;overflow:auto;white-space:pre-wrap;background:#1b1416;color:#ffd9d9;font:14px/1.5 ui-monospace,monospace">${escapeText(message)}</pre>`;
