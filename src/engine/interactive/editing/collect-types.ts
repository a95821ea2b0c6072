// Finds every file that the editor's checker will need for a program, by letting the same TypeScript 6 load it.
import { readFileSync, realpathSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type TypeScript from "typescript6";
import { packagePath } from "../../../base/files/package-files.ts";
import { withSlashes } from "../../../base/files/paths.ts";
import { statsOf } from "../../../base/files/stats.ts";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { decode } from "../../../base/text/decode.ts";
import { applyEdits } from "../../../base/text/spans.ts";
import { place, unitOf } from "../../compiler/project/layout.ts";
import type { TsconfigJson } from "../../dependencies/tsconfig.ts";
import { isNodeModule } from "../program/node-modules.ts";
import type { ProgramInProject } from "../types.ts";

export interface CollectedFile {
  readonly text: string;
  /** Absolute paths, by the keys that `StoredFile.imports` has. */
  readonly imports: Map<string, string>;
  isCommonJs?: boolean;
}

export interface CollectedTypes {
  /** By absolute path. */
  readonly files: ReadonlyMap<string, CollectedFile>;
  readonly ambient: readonly string[];
  /** Without those that name paths, since the imports are already resolved. */
  readonly options: Readonly<Record<string, unknown>>;
}

const KEPT_OPTIONS = /^(?:target|lib|module|moduleResolution|moduleDetection|jsx\w*|reactNamespace)$/;
/** Node's types also declare what `using` needs, for a `lib` that is too old to. */
const NODE_NAMES =
  /(?<![\w$.])(?:(?:process|global|NodeJS|import\.meta)\??\.|typeof process|= process\b|require\(|using )|\b(?:Buffer|setImmediate|__dirname|__filename|unref|Disposable|asyncDispose|dispose)\b/;

const withoutComments = (text: string): string =>
  applyEdits(
    text,
    lexTypeScript(text).filter(({ kind }) => kind === "c"),
  );

export async function collectTypes({
  program,
  postPath,
  index,
  imports,
  config,
}: ProgramInProject): Promise<CollectedTypes> {
  const url = pathToFileURL(packagePath("dist/browser/editor/typescript.js")).href;
  const ts: typeof TypeScript = (await import(url)).default;
  const placement = place(program, postPath, index);
  const unit = unitOf(program, placement, config, imports);
  const readFile = (path: string): string | undefined =>
    unit.files.get(resolve(path)) ?? (statsOf(path)?.isFile() ? decode(readFileSync(path)).text : undefined);
  const disk = {
    useCaseSensitiveFileNames: true,
    readFile,
    readDirectory: () => [],
    fileExists: (path: string) => unit.files.has(resolve(path)) || statsOf(path)?.isFile() === true,
  };
  const folder = withSlashes(dirname(config.path));
  const { options } = ts.parseJsonConfigFileContent(unit.config.json, disk, folder, {}, withSlashes(config.path));

  // Node's types are a quarter of what a reader would load, so they come only when the post has a use for them.
  const specifiers = [...placement.files, ...imports.files.values()].flatMap(({ syntax }) => syntax.imports);
  const usesNode =
    specifiers.some(({ specifier }) => isNodeModule(specifier)) ||
    [...unit.files.values()].some((text) => NODE_NAMES.test(withoutComments(text))) ||
    options.lib?.every((name) => !/dom|webworker/.test(name));
  const types = options.types?.filter((name) => usesNode || name !== "node");

  const files = new Map<string, CollectedFile>();
  const automatic: string[] = [];
  const links = new Map<string, Map<string, string>>();
  const link = (from: string, key: string, target: string | undefined): void => {
    if (target && from.includes("__inferred type names__")) automatic.push(resolve(target));
    else if (target) getOrCreate(links, resolve(from), () => new Map()).set(key, resolve(target));
  };
  const resolving = {
    ...disk,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => folder,
    realpath: (path: string) => (statsOf(path) ? withSlashes(realpathSync(path)) : path),
  };
  const cache = ts.createModuleResolutionCache(folder, (name) => name, options);
  const host: TypeScript.CompilerHost = {
    ...resolving,
    getSourceFile(path, settings) {
      const text = readFile(path);
      return text === undefined ? undefined : ts.createSourceFile(path, text, settings);
    },
    resolveModuleNameLiterals: (literals, from, _, own, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, own);
        const found = ts.resolveModuleName(literal.text, from, own, resolving, cache, undefined, mode);
        link(from, literal.text, found.resolvedModule?.resolvedFileName);
        return found;
      }),
    resolveTypeReferenceDirectiveReferences: (references, from, _, own) =>
      references.map((reference) => {
        const name = typeof reference === "string" ? reference : reference.fileName;
        const found = ts.resolveTypeReferenceDirective(name, from, own, resolving);
        link(from, `types:${name}`, found.resolvedTypeReferenceDirective?.resolvedFileName);
        return found;
      }),
    jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeErrors,
    getDefaultLibFileName: () => "lib.d.ts",
    getCanonicalFileName: (name) => name,
    getNewLine: () => "\n",
    writeFile() {},
  };
  const loaded = ts.createProgram(unit.roots.map(withSlashes), { ...options, types, noLib: true }, host);
  for (const { fileName, text, impliedNodeFormat } of loaded.getSourceFiles()) {
    const path = resolve(fileName);
    const isCommonJs = impliedNodeFormat === ts.ModuleKind.CommonJS || undefined;
    files.set(path, { text, imports: links.get(path) ?? new Map(), isCommonJs });
  }
  const written = Object.entries({ ...config.options, ...(unit.config.json as TsconfigJson).compilerOptions });
  const kept = written.filter(([name, value]) => typeof value === "boolean" || (value && KEPT_OPTIONS.test(name)));
  return { files, ambient: [...config.ambient, ...automatic], options: Object.fromEntries(kept) };
}
