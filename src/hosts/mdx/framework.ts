// Tells which framework compiles a site's MDX, and from that where its files go. A remark plugin is told neither.

import { join, resolve } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { isFile } from "../../base/files/stats.ts";
import type { PluginOptions } from "../site/plugin-options.ts";

export interface RemarkOptions extends PluginOptions {
  /** The path at which the site is served. By default it is read from the config of Next or Docusaurus. */
  readonly base?: string;
  /** The folder whose files are served there. By default `public`, or `static` in Docusaurus. */
  readonly publicDir?: string;
  /** The site's folder. By default the working directory. */
  readonly root?: string;
}

export interface Framework {
  readonly root: string;
  readonly base: string;
  /** Absolute. */
  readonly publicDir: string;
  /** Missing when pages are compiled in some other way. */
  readonly bundler?: "webpack" | "turbopack";
}

const FRAMEWORKS = [
  { stem: "next.config", baseKey: "basePath", folder: "public", loader: /@(?:next\/mdx|mdx-js\/loader)/ },
  { stem: "docusaurus.config", baseKey: "baseUrl", folder: "static", loader: /^/ },
];

export const configIn = (root: string, stem: string): string | undefined =>
  ["js", "mjs", "cjs", "ts", "mts"].map((extension) => `${stem}.${extension}`).find((name) => isFile(join(root, name)));

export function frameworkOf({ root: given = ".", base, publicDir }: RemarkOptions): Framework {
  const root = resolve(given);
  for (const { stem, baseKey, folder, loader } of FRAMEWORKS) {
    const file = configIn(root, stem);
    if (!file) continue;
    const config = readText(join(root, file)).replace(/^\s*(?:\/\/|\/?\*).*/gm, "");
    return {
      root,
      base: base ?? baseIn(config, baseKey, file),
      publicDir: resolve(root, publicDir ?? folder),
      bundler: !loader.test(config) ? undefined : process.env.TURBOPACK ? "turbopack" : "webpack",
    };
  }
  return { root, base: base ?? "/", publicDir: resolve(root, publicDir ?? "public") };
}

function baseIn(config: string, key: string, file: string): string {
  const mentions = config.matchAll(new RegExp(`\\b${key}\\b(?:["']?\\s*:\\s*(["'\`])([^"'\`$]*)\\1\\s*[,}])?`, "g"));
  const [value = "/", ...others] = new Set([...mentions].map((mention) => mention[2] ?? null));
  if (value !== null && others.length === 0) return value;
  throw new Error(
    `tsblog cannot tell the value of \`${key}\` from ${file}. Pass it to the plugin as the option \`base\`.`,
  );
}
