// Turns the source files of a run into the modules that its process loads.

import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { nearestFolder } from "../../../base/files/paths.ts";
import type { CodeCheck } from "../../compiler/checker.ts";
import {
  runtimeOptions,
  type Transpiled,
  transpile,
  transpileInProject,
  withOwnOptions,
} from "../../compiler/emit/transpile.ts";
import { askOlderCompiler } from "../../compiler/older/ask.ts";
import type { Compiler } from "../../compiler/process/compiler.ts";
import type { ProjectConfig } from "../../compiler/project/project-config.ts";
import type { RunModule } from "../stack-mapper.ts";
import type { LinkedModule, RunPlan } from "../types.ts";
import { PROBES } from "../types.ts";
import { assignsExports, link, specifiersIn } from "./link.ts";
import { followPackageSources, isAlias } from "./package-sources.ts";
import type { RunSource } from "./sources.ts";

export interface RunModules extends Pick<RunPlan, "resolutions" | "conditions"> {
  readonly modules: readonly (RunModule & LinkedModule)[];
}

type Emitted = RunSource & Transpiled;

/**
 * `isThorough` transpiles posts with the types of their imports, and asks the compiler where each package is. That
 * is slower, and few posts need it.
 */
export async function prepareModules(
  compiler: Compiler,
  check: CodeCheck,
  sources: readonly RunSource[],
  isThorough: boolean,
  olderCompiler?: string,
): Promise<RunModules> {
  const [entry] = sources as [RunSource];
  const resolutions = Object.fromEntries(
    [...(check.imports[0]?.resolutions ?? [])].map(([from, targets]) => [
      from === check.scriptPath ? entry.path : from,
      { ...targets },
    ]),
  );
  const config = configOf(entry, check.config);
  const emitted = await transpileAll(compiler, check.config, sources, isThorough);
  if (emitted[0] && olderCompiler) {
    const { text } = entry.source;
    const {
      outputs: [code = "", map = ""],
    } = await askOlderCompiler({
      kind: "transpile",
      folder: olderCompiler,
      path: entry.compiledAs ?? entry.path,
      text,
      options: runtimeOptions(config, [text]),
    });
    emitted[0] = { ...emitted[0], code, map };
  }
  if (emitted[0] && check.scopeStarts?.length) {
    const { withAuthorsNames } = await import("../rewrite/nested-scopes.ts");
    emitted[0] = { ...emitted[0], code: withAuthorsNames(emitted[0].code, check.restoreNames) };
  }
  const hasOpenAlias = ({ path, code }: Emitted): boolean =>
    specifiersIn(code).some((specifier) => isAlias(specifier, config) && !resolutions[path]?.[specifier]);
  if (isThorough || emitted.some(hasOpenAlias))
    emitted.push(...(await followPackageSources(compiler, config, emitted, resolutions)));
  const isCommonJs = new Map(emitted.map(({ path, code }) => [path, assignsExports(code)]));
  const modules = emitted.map((module) => {
    const targets = Object.entries(resolutions[module.path] ?? {}).filter(([, path]) => isCommonJs.has(path));
    const transpiled = new Map(targets.map(([specifier, path]) => [specifier, isCommonJs.get(path) === true]));
    const unwrapsDefault = !followsNode(module.path, configOf(module, check.config));
    const linked = link({ ...module, transpiled });
    const start = module.importedAt === undefined ? "" : `${PROBES}.loading(${module.importedAt});`;
    return { ...module, ...linked, code: start + linked.code, unwrapsDefault };
  });
  return { modules, resolutions, conditions: [config.options.customConditions ?? []].flat().map(String) };
}

const configOf = ({ script, path }: RunSource, config: ProjectConfig): ProjectConfig =>
  script ? withOwnOptions(config, script.compilerOptions, dirname(path)) : config;

/** Each post has its own options, and helpers have the blog's. */
async function transpileAll(
  compiler: Compiler,
  config: ProjectConfig,
  sources: readonly RunSource[],
  isThorough: boolean,
): Promise<Emitted[]> {
  const textsOf = (list: readonly RunSource[]): Map<string, string> =>
    new Map(list.flatMap(({ compiledAs, source }) => (compiledAs ? [[compiledAs, source.text]] : [])));
  const posts = sources.filter(({ script, shownPath }) => script || shownPath);
  const helpers = sources.filter((source) => !posts.includes(source) && source.compiledAs);
  const onDisk = helpers.filter(({ path, isUnsaved }) => !isUnsaved && !/\.(?:jsx|cts)$/.test(path));
  const transpilePost = (post: RunSource): Promise<Map<string, Transpiled>> => {
    const own = configOf(post, config);
    return isThorough || own.options.emitDecoratorMetadata
      ? transpileInProject(compiler, own, post.compiledAs ?? post.path, textsOf(posts))
      : transpile(compiler, own, textsOf([post]), []);
  };
  const singles = textsOf(helpers.filter((helper) => !onDisk.includes(helper)));
  const lists = await Promise.all([
    ...posts.map(transpilePost),
    ...(helpers.length > 0
      ? [
          transpile(
            compiler,
            config,
            singles,
            onDisk.map(({ path }) => path),
          ),
        ]
      : []),
  ]);
  const outputs = new Map(lists.flatMap((list) => [...list]));
  return sources.map((file) => ({
    ...file,
    ...(file.compiledAs ? { code: "", map: "", ...outputs.get(file.compiledAs) } : { code: file.original, map: "" }),
  }));
}

/** Whether the compiler types this file's imports by Node's rules for an ES module, and not by a bundler's. */
function followsNode(path: string, { options }: ProjectConfig): boolean {
  if (/\.m?js$/.test(path)) return true;
  if (!/^node/i.test(String(options.module)) || path.endsWith(".cts")) return false;
  if (path.endsWith(".mts")) return true;
  const folder = nearestFolder(dirname(path), (each) => existsSync(join(each, "package.json")));
  return folder !== undefined && /"type"\s*:\s*"module"/.test(readFileSync(join(folder, "package.json"), "utf8"));
}
