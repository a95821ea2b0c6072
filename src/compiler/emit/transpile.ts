// Transpiles TypeScript to ES modules that Node 20 can run, with the compiler that checked it.
import { dirname, resolve } from "node:path";
import type { API } from "typescript/async";
import type { Compiler } from "../process/compiler.ts";
import { packageFolder } from "../project/packages.ts";
import type { ProjectConfig } from "../project/project-config.ts";

export interface Transpiled {
  readonly code: string;
  readonly map: string;
}

type RawOptions = Parameters<API["createModuleResolver"]>[0];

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
    const compilerOptions = await runtimeOptions(
      api,
      config,
      [...texts.values()].some((text) => /@jsx\s/.test(text)),
    );
    const result = new Map<string, Transpiled>();
    const singles = [...texts].map(async ([fileName, text]) => {
      const { outputText, sourceMapText } = await api.transpileModule(text, { compilerOptions, fileName });
      result.set(fileName, { code: outputText, map: sourceMapText ?? "" });
    });
    const whole = async (): Promise<void> => {
      const program = await api.createProgram(onDisk, { ...compilerOptions, types: [], allowJs: false });
      const outputs = [...(await program.getJavaScriptEmit(onDisk)).outputFiles];
      const maps = new Map(outputs.map(([name, { text }]) => [String(name), text]));
      for (const [name, { text, sourceFileName }] of outputs) {
        if (sourceFileName && !name.endsWith(".map"))
          result.set(resolve(sourceFileName), { code: text, map: maps.get(`${name}.map`) ?? "" });
      }
      await program.dispose();
    };
    await Promise.all([...singles, onDisk.length > 0 && whole()]);
    return result;
  });
}

async function runtimeOptions(
  api: API<true>,
  { json, options, path }: ProjectConfig,
  hasPragma: boolean,
): Promise<RawOptions> {
  const keepsJsx = !options.jsx || /^(?:preserve|react-native)$/i.test(String(options.jsx));
  const hasRuntime = options.jsxImportSource || packageFolder("react", dirname(path));
  const hasOldFields = /^es(?:6|201\d|202[01])$/i.test(String(options.target));
  const compilerOptions = {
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
    declaration: false,
    declarationMap: false,
    isolatedDeclarations: false,
    sourceMap: true,
    inlineSourceMap: false,
  };
  return (await api.parseJsonConfigFileContent({ ...json, compilerOptions }, { configFileName: path })).options;
}
