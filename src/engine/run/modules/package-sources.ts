// Finds the imports that only the compiler can resolve: a package published as TypeScript, or an alias in `paths`.

import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { decode } from "../../../base/text/decode.ts";
import { type Transpiled, transpile } from "../../compiler/emit/transpile.ts";
import type { Compiler } from "../../compiler/process/compiler.ts";
import { ES_MODULE } from "../../compiler/project/imports.ts";
import type { ProjectConfig } from "../../compiler/project/project-config.ts";
import { codeExtensionOf } from "../../model/syntax.ts";
import { specifiersIn } from "./link.ts";
import { helperSource, needsTranspiling, type RunSource } from "./sources.ts";

type Emitted = RunSource & Transpiled;

/** Adds to `resolutions`, and returns the further modules that those lead to. */
export async function followPackageSources(
  compiler: Compiler,
  config: ProjectConfig,
  modules: readonly Emitted[],
  resolutions: Record<string, Record<string, string>>,
): Promise<Emitted[]> {
  const queue = [...modules];
  for (const { path, code } of queue) {
    const known = resolutions[path] ?? {};
    resolutions[path] = known;
    const open = specifiersIn(code).filter((specifier) => !isBuiltin(specifier) && !Object.hasOwn(known, specifier));
    for (const [specifier, target] of await resolveAll(compiler, config, open, dirname(path))) {
      // Unless an alias names one of a package's JavaScript files, Node's own rules choose among them.
      const code = target.replace(/\.d\.([cm]?)ts$/, ".$1js");
      if (isAlias(specifier, config) && existsSync(code)) known[specifier] = code;
      else if (/\.(?:[cm]?ts|[jt]sx)$/.test(target)) known[specifier] = target;
      if (needsTranspiling(target) && !queue.some((module) => module.path === target))
        queue.push(await transpileFile(compiler, config, target));
    }
  }
  return queue.slice(modules.length);
}

/** Whether it matches a key of `paths`. The key `*` matches every package, so it does not count. */
export function isAlias(specifier: string, { options }: ProjectConfig): boolean {
  return Object.keys(options.paths ?? {}).some((key) => {
    const [prefix = "", suffix] = key.split("*");
    return suffix === undefined
      ? key === specifier
      : key !== "*" && specifier.startsWith(prefix) && specifier.endsWith(suffix);
  });
}

async function resolveAll(
  compiler: Compiler,
  { json, path }: ProjectConfig,
  specifiers: readonly string[],
  folder: string,
): Promise<[string, string][]> {
  if (specifiers.length === 0) return [];
  return compiler.ask(async (api) => {
    const { options } = await api.parseJsonConfigFileContent(json, { configFileName: path });
    const resolver = await api.createModuleResolver(options);
    const found: [string, string][] = [];
    for (const specifier of specifiers) {
      const { resolvedModule } = await resolver.resolveModuleName(specifier, folder, ES_MODULE);
      if (resolvedModule?.resolvedFileName) found.push([specifier, resolve(resolvedModule.resolvedFileName)]);
    }
    await resolver.dispose();
    return found;
  });
}

async function transpileFile(compiler: Compiler, config: ProjectConfig, path: string): Promise<Emitted> {
  const { text } = decode(readFileSync(path));
  const { statements } = await compiler.parse(text, codeExtensionOf(path) ?? "ts");
  const file = helperSource(path, text, statements);
  const name = file.compiledAs ?? path;
  const isOnDisk = name === path;
  const outputs = await transpile(compiler, config, new Map(isOnDisk ? [] : [[name, text]]), isOnDisk ? [path] : []);
  return { ...file, code: "", map: "", ...outputs.get(name) };
}
