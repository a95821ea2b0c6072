// Transpiles TypeScript to ES modules that Node 20 can run, with the compiler that checked it.
import { dirname, resolve } from "node:path";
import type { Program } from "typescript/async";
import { packageFolder } from "../../dependencies/packages.ts";
import type { CompilerOption } from "../../model/code.ts";
import type { Compiler } from "../process/compiler.ts";
import { type CompilerOptions, type ProjectConfig, pathsFrom } from "../project/project-config.ts";

export interface Transpiled {
  readonly code: string;
  readonly map: string;
}

/**
 * Files in `texts` are transpiled one by one. Those in `onDisk` are compiled together, since only a whole program
 * knows that `export { T } from` names a type.
 */
export function transpile(
  compiler: Compiler,
  config: ProjectConfig,
  texts: ReadonlyMap<string, string>,
  onDisk: readonly string[],
): Promise<Map<string, Transpiled>> {
  return compiler.ask(async (api) => {
    const json = { ...config.json, compilerOptions: runtimeOptions(config, [...texts.values()]) };
    const { options: compilerOptions } = await api.parseJsonConfigFileContent(json, { configFileName: config.path });
    const result = new Map<string, Transpiled>();
    const singles = [...texts].map(async ([fileName, text]) => {
      const { outputText, sourceMapText } = await api.transpileModule(text, { compilerOptions, fileName });
      result.set(fileName, { code: outputText, map: sourceMapText ?? "" });
    });
    const whole = async (): Promise<void> => {
      const program = await api.createProgram(onDisk, { ...compilerOptions, types: [], allowJs: false });
      for (const [path, output] of await emit(program, onDisk)) result.set(path, output);
      await program.dispose();
    };
    await Promise.all([...singles, onDisk.length > 0 && whole()]);
    return result;
  });
}

/** Transpiles the file `path` of `texts` with the types of all that it imports. */
export function transpileInProject(
  compiler: Compiler,
  config: ProjectConfig,
  path: string,
  texts: ReadonlyMap<string, string>,
): Promise<Map<string, Transpiled>> {
  const compilerOptions = { ...runtimeOptions(config, [texts.get(path) ?? ""]), allowJs: false, checkJs: false };
  const unit = {
    key: `transpile ${path}`,
    config: { path: config.path, json: { ...config.json, compilerOptions } },
    files: texts,
    roots: [path, ...config.ambient],
  };
  return compiler.inProject(unit, ({ project }) => emit(project.program, [path]));
}

/** The blog's configuration with the options that a post in `folder` sets for itself. */
export function withOwnOptions(
  config: ProjectConfig,
  options: readonly CompilerOption[],
  folder: string,
): ProjectConfig {
  const own = Object.fromEntries(options.map(({ name, value }) => [name, value]));
  if (own.paths) own.paths = pathsFrom(folder, own.paths);
  return {
    ...config,
    json: { ...config.json, compilerOptions: { ...config.json.compilerOptions, ...own } },
    options: { ...config.options, ...own },
  };
}

async function emit(program: Program, paths: readonly string[]): Promise<Map<string, Transpiled>> {
  const outputs = [...(await program.getJavaScriptEmit(paths)).outputFiles];
  const maps = new Map(outputs.map(([name, { text }]) => [String(name), text]));
  return new Map(
    outputs.flatMap(([name, { text, sourceFileName }]) =>
      sourceFileName && !name.endsWith(".map")
        ? [[resolve(sourceFileName), { code: text, map: maps.get(`${name}.map`) ?? "" }]]
        : [],
    ),
  );
}

export function runtimeOptions({ json, options, path }: ProjectConfig, texts: readonly string[]): CompilerOptions {
  const hasPragma = texts.some((text) => /@jsx\s/.test(text));
  const keepsJsx = !options.jsx || /^(?:preserve|react-native)$/i.test(String(options.jsx));
  const hasRuntime = options.jsxImportSource || packageFolder("react", dirname(path));
  const hasOldFields = /^es(?:6|201\d|202[01])$/i.test(String(options.target));
  return {
    ...json.compilerOptions,
    // The newest target at which decorators and `using` are still lowered.
    target: "es2022",
    useDefineForClassFields: options.useDefineForClassFields ?? !hasOldFields,
    module: "preserve",
    moduleResolution: "bundler",
    jsx: keepsJsx ? (hasPragma || options.jsxFactory || !hasRuntime ? "react" : "react-jsx") : options.jsx,
    preserveConstEnums: true,
    rewriteRelativeImportExtensions: false,
    importHelpers: false,
    noEmitHelpers: false,
    noEmit: false,
    noEmitOnError: false,
    emitDeclarationOnly: false,
    declaration: false,
    declarationMap: false,
    isolatedDeclarations: false,
    sourceMap: true,
    inlineSourceMap: false,
  };
}
