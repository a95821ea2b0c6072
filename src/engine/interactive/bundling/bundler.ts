// Bundles JavaScript for a browser with esbuild, as the body of an async function that imports nothing.

import { existsSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { type BuildFailure, type BuildOptions, build, type Message, type OnLoadResult, type Plugin } from "esbuild";
import { nearestFolder } from "../../../base/files/paths.ts";
import { isFolder } from "../../../base/files/stats.ts";
import { VERSION_MARK } from "../../model/version-marks.ts";
import { isNodeModule, onlyNodeHas } from "../program/node-modules.ts";
import { AS_WORKER } from "../program/workers.ts";
import type { CompiledProgram } from "./compile.ts";

export type Bundle = { readonly code: string } | { readonly failure: string };

const ASSETS = "png jpg jpeg gif svg webp avif woff woff2 ttf".split(" ");
const OPTIONS = {
  bundle: true,
  write: false,
  metafile: true,
  outdir: "out",
  format: "esm",
  platform: "browser",
  target: "es2022",
  minify: true,
  // Values are printed with the names of their classes and functions.
  keepNames: true,
  logLevel: "silent",
  loader: Object.fromEntries(ASSETS.map((extension) => [`.${extension}`, "dataurl"])),
  define: { "process.env.NODE_ENV": '"production"', "import.meta": "{}" },
} satisfies BuildOptions;

export class Bundler {
  readonly #reads: Map<string, number>;
  readonly #compiled: CompiledProgram;
  readonly #workers: readonly string[];

  /** `reads` gets the absolute path of every file that a bundle is made from, with the time at which it was read. */
  constructor(compiled: CompiledProgram, reads: Map<string, number>, enclosingWorkers: readonly string[] = []) {
    this.#workers = enclosingWorkers;
    this.#reads = reads;
    this.#compiled = compiled;
  }

  /** `sources` are modules that import as the program does. The first is the entry, and may import `tsblog:N`. */
  async bundle(...sources: readonly string[]): Promise<Bundle> {
    const folder = dirname(this.#compiled.path);
    const startedAt = Date.now();
    try {
      const { outputFiles, metafile } = await build({
        ...OPTIONS,
        absWorkingDir: folder,
        // By way of an import, so that the entry's exports are dropped.
        stdin: { contents: 'import "tsblog:0"' },
        plugins: [this.#plugin(sources)],
      });
      for (const input of Object.keys(metafile.inputs))
        if (!/^(?:<|tsblog:|worker:|\(disabled\):)/.test(input) && !VERSION_MARK.test(input))
          this.#reads.set(resolve(folder, input), startedAt);
      const left = Object.values(metafile.outputs)
        .flatMap(({ imports }) => imports)
        .find(({ kind, path }) => kind === "import-statement" || (kind === "import-rule" && !path.startsWith("data:")));
      if (left)
        return { failure: isNodeModule(left.path) ? onlyNodeHas(left.path) : `${left.path} is on another host` };
      const textOf = (ending: string): string => outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "";
      return { code: addingStyle(textOf(".css")) + textOf(".js") };
    } catch (thrown) {
      const [error] = (thrown as Partial<BuildFailure>).errors ?? [];
      if (!error) throw thrown;
      return { failure: reasonOf(error) };
    }
  }

  /** A module whose default export is the worker's bundle as a data URL, the only kind that a sandbox can start. */
  async #worker(path: string): Promise<OnLoadResult> {
    const fail = (detail: string): OnLoadResult => ({ errors: [{ text: detail, detail }] });
    const candidates = [path, path.replace(/\.(m?)js(x?)$/, ".$1ts$2"), `${path}.ts`];
    const file = candidates.find((each) => existsSync(each));
    // A file that is added later must make the post stale.
    for (const each of candidates.slice(0, file ? candidates.indexOf(file) : undefined))
      this.#reads.set(each, Date.now());
    if (!file) return fail(`there is no file \`${basename(path)}\``);
    if (this.#workers.includes(file)) return fail(`\`${basename(path)}\` starts a worker from itself`);
    const inner = new Bundler(this.#compiled, this.#reads, [...this.#workers, file]);
    const bundle = await inner.bundle(`import ${JSON.stringify(file)};`);
    if ("failure" in bundle) return fail(bundle.failure);
    const url = `data:text/javascript;charset=utf-8;base64,${Buffer.from(`"use strict";${bundle.code}`).toString("base64")}`;
    return { contents: url, loader: "text" };
  }

  #plugin(sources: readonly string[]): Plugin {
    const { path: programPath, modules, resolutions } = this.#compiled;
    return {
      name: "tsblog",
      setup: (bundling) => {
        bundling.onResolve({ filter: /\?worker$/ }, ({ path, resolveDir }) => ({
          path: resolve(resolveDir, path.slice(0, -AS_WORKER.length)),
          namespace: "worker",
          sideEffects: false,
        }));
        bundling.onLoad({ filter: /./, namespace: "worker" }, ({ path }) => this.#worker(path));
        bundling.onResolve({ filter: /^tsblog:/ }, ({ path }) => ({ path: path.slice(7), namespace: "tsblog" }));
        bundling.onResolve({ filter: /./ }, async ({ path, importer, namespace, kind, resolveDir, pluginData }) => {
          const local = resolutions.get(namespace === "tsblog" ? programPath : importer)?.[path];
          if (local && !/\.d\.[cm]?ts$/.test(local)) return { path: local };
          if (pluginData || kind !== "import-statement" || !isNodeModule(path)) return undefined;
          // A package may name a replacement for browsers. Otherwise the import is a fault only if it is still
          // there after tree shaking, since a helper may use Node for something else.
          const { errors } = await bundling.resolve(path, { importer, kind, resolveDir, pluginData: true });
          return errors.length > 0 ? { path, external: true, sideEffects: false } : undefined;
        });
        bundling.onLoad({ filter: /./, namespace: "tsblog" }, ({ path }) => ({
          contents: sources[Number(path)],
          resolveDir: dirname(programPath),
        }));
        bundling.onLoad({ filter: /\.(?:m?[jt]s|tsx|json)$/ }, ({ path }) =>
          modules.has(path)
            ? { contents: modules.get(path), loader: "js", resolveDir: nearestFolder(dirname(path), isFolder) }
            : undefined,
        );
      },
    };
  }
}

function addingStyle(css: string): string {
  const style = `Object.assign(document.createElement("style"),{textContent:${JSON.stringify(css)}})`;
  return css && `globalThis.document?.head.append(${style});`;
}

/** The editor stores it, so it must not name a path of this machine. */
function reasonOf({ text, detail }: Message): string {
  if (typeof detail === "string") return detail;
  const specifier = /^Could not resolve "(.*)"$/.exec(text)?.[1];
  if (specifier) return isNodeModule(specifier) ? onlyNodeHas(specifier) : `\`${specifier}\` has no code for a browser`;
  return `it cannot be bundled (${text.replace(/[^\s"]*[\\/](?=[^\s"\\/]+)/g, "")})`;
}
