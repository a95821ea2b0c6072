// The configuration that posts are checked under: the author's tsconfig.json with what tsblog must force, or defaults.

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { type Diagnostic, errorAt, locate, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { ancestorsOf, isWithin, nearestFolder, relativePath } from "../../../base/files/paths.ts";
import type { Disk } from "../../dependencies/disk.ts";
import { packageFolder } from "../../dependencies/packages.ts";
import {
  readTsconfig,
  referencesOf,
  type Tsconfig,
  type TsconfigJson,
  tsconfigChain,
} from "../../dependencies/tsconfig.ts";
import { isRemovedOption } from "../../read/notations/compiler-options.ts";
import type { Compiler } from "../process/compiler.ts";

export type CompilerOptions = Readonly<Record<string, unknown>>;

export interface ProjectConfig {
  /** The author's file, or where it would be. */
  readonly path: string;
  readonly json: TsconfigJson & { readonly compilerOptions: CompilerOptions };
  /** With all that it extends merged in. */
  readonly options: CompilerOptions;
  /** Of the options that the engine's caller has set. They hold for fences too. */
  readonly givenNames: readonly string[];
  /** The author's declaration files, which every post sees. */
  readonly ambient: readonly string[];
  readonly chain: readonly Tsconfig[];
  readonly diagnostics: readonly Diagnostic[];
}

const DEFAULTS: CompilerOptions = {
  strict: true,
  target: "esnext",
  module: "preserve",
  types: ["node"],
  allowImportingTsExtensions: true,
  allowJs: true,
  resolveJsonModule: true,
  skipLibCheck: true,
  jsx: "preserve",
};

/** Each post is a module, and options for emitted files do not apply. Null unsets an inherited option. */
const FORCED: CompilerOptions = {
  moduleDetection: "force",
  noEmit: true,
  noCheck: false,
  composite: false,
  incremental: false,
  emitDeclarationOnly: false,
  noEmitOnError: false,
  tsBuildInfoFile: null,
  rootDir: null,
  outDir: null,
  declarationDir: null,
};

export async function loadProjectConfig(
  compiler: Compiler,
  { root, sourceFolder, setup }: Pick<Disk, "root" | "sourceFolder" | "setup">,
  onDisk: string | undefined,
): Promise<ProjectConfig> {
  const found = setup.tsconfig === false ? undefined : onDisk;
  // The compiler looks for the nearest file, so one that does not count is still the one to replace in its memory.
  const path = found ?? (onDisk && isWithin(root, onDisk) ? onDisk : join(root, "tsconfig.json"));
  const given = givenOptions(setup.compilerOptions ?? {}, root);
  const fallback: Tsconfig = {
    path,
    text: "",
    json: { compilerOptions: DEFAULTS, include: sourceFolder ? [sourceFolder] : [] },
  };
  const filesOf = async ({ json, path: configFileName }: Tsconfig): Promise<readonly string[]> =>
    (await compiler.ask((api) => api.parseJsonConfigFileContent(json, { configFileName }))).fileNames;

  const nearest = found ? readTsconfig(found) : fallback;
  const own = (await referencedConfig(nearest, sourceFolder ?? root, filesOf)) ?? nearest;
  const chain = found ? tsconfigChain(own.path) : [];
  const merged: Record<string, unknown> = Object.assign({}, ...[...chain, own].map(({ json }) => json.compilerOptions));
  const diagnostics = [...new Set([...chain, own === nearest ? undefined : nearest])].flatMap((config) =>
    config ? diagnose(config, root) : [],
  );
  const overrides: Record<string, unknown> = { ...FORCED, ...withoutBaseUrl(chain), ...given };
  for (const [name, value] of Object.entries(merged))
    if (isRemovedOption(name, String(value))) overrides[name] = given[name] ?? null;
  if (overrides.moduleResolution === null && /^node/i.test(String(merged.module)))
    overrides.moduleResolution = merged.module;

  if (!merged.typeRoots && !given.typeRoots && !packageFolder("@types/node", dirname(path)))
    overrides.typeRoots = withOwnTypes(dirname(path));
  const base =
    own === nearest ? { extends: own.json.extends, own: own.json.compilerOptions } : { extends: own.path, own: {} };
  return {
    path,
    json: { extends: base.extends, compilerOptions: { ...base.own, ...overrides }, include: [] },
    options: { ...merged, ...overrides },
    givenNames: Object.keys(given),
    ambient: (await filesOf(own)).filter((file) => /\.d\.[cm]?ts$/.test(file)).map((file) => resolve(file)),
    chain: own === nearest ? chain : [...chain, nearest],
    diagnostics: [...diagnostics, ...plugAndPlayError(root)],
  };
}

/** Without those that are forced or that the compiler has removed, and with absolute paths. */
function givenOptions(options: CompilerOptions, root: string): CompilerOptions {
  const kept = Object.entries(options).filter(
    ([name, value]) => !(name in FORCED) && !isRemovedOption(name, String(value)),
  );
  const { baseUrl, paths, typeRoots } = options;
  const aliases = { ...(baseUrl !== undefined && { "*": ["*"] }), ...(paths as object | undefined) };
  return {
    ...Object.fromEntries(kept),
    ...(Object.keys(aliases).length > 0 && { paths: pathsFrom(resolve(root, String(baseUrl ?? ".")), aliases) }),
    ...(Array.isArray(typeRoots) && { typeRoots: typeRoots.map((folder) => resolve(root, String(folder))) }),
  };
}

function plugAndPlayError(root: string): Diagnostic[] {
  const usesPnp = process.versions.pnp || nearestFolder(root, (folder) => existsSync(join(folder, ".pnp.cjs")));
  if (!usesPnp || packageFolder("tsblog", root)) return [];
  const message = "Yarn's Plug'n'Play keeps packages in archives, which the TypeScript compiler cannot read.";
  const remedy = "Add `nodeLinker: node-modules` to .yarnrc.yml, then run `yarn install`.";
  return [{ severity: "error", code: "yarn-pnp", message, remedy }];
}

/** The default `typeRoots`, and then tsblog's own, so that a blog has Node's types before it has installed anything. */
function withOwnTypes(folder: string): string[] {
  const own = dirname(dirname(createRequire(import.meta.url).resolve("@types/node/package.json")));
  return [...ancestorsOf(folder).map((each) => join(each, "node_modules/@types")), own];
}

/** If a tsconfig.json only lists references, the first of them that includes a file in `folder` is used. */
async function referencedConfig(
  config: Tsconfig,
  folder: string,
  filesOf: (config: Tsconfig) => Promise<readonly string[]>,
): Promise<Tsconfig | undefined> {
  for (const candidate of referencesOf(config).map(readTsconfig))
    if ((await filesOf(candidate)).some((file) => isWithin(folder, resolve(file)))) return candidate;
  return undefined;
}

/** TypeScript 7 has no `baseUrl`, which most older `paths` rely on. The same can be said in `paths` alone. */
function withoutBaseUrl(chain: readonly Tsconfig[]): CompilerOptions {
  const lastWith = (name: string): Tsconfig | undefined => chain.findLast(({ json }) => json.compilerOptions?.[name]);
  const holder = lastWith("baseUrl");
  if (!holder) return {};
  const base = resolve(dirname(holder.path), String(holder.json.compilerOptions?.baseUrl));
  return { paths: pathsFrom(base, { "*": ["*"], ...(lastWith("paths")?.json.compilerOptions?.paths as object) }) };
}

/** The option `paths`, with its targets taken from `folder`. */
export function pathsFrom(folder: string, paths: object): Record<string, string[]> {
  const entries = Object.entries(paths).map(([alias, targets]) => [
    alias,
    [targets].flat().map((target) => resolve(folder, String(target))),
  ]);
  return Object.fromEntries(entries);
}

function diagnose({ path, text, json, fault }: Tsconfig, root: string): Diagnostic[] {
  const problems = Object.entries(json.compilerOptions ?? {}).flatMap(([name, value]) => {
    const start = Math.max(0, text.indexOf(`"${name}"`));
    const message = `TypeScript 7 has removed \`"${name}": ${JSON.stringify(value)}\`, so posts are checked without it.`;
    return isRemovedOption(name, String(value))
      ? [
          warningAt(
            "removed-compiler-option",
            { start, end: start + name.length + 2 },
            message,
            "Remove it once your editor uses TypeScript 7.",
          ),
        ]
      : [];
  });
  if (fault)
    problems.push(
      errorAt(
        "invalid-json",
        { start: fault.offset, end: fault.offset + 1 },
        `This is not valid JSON: ${fault.reason}.`,
        "Check the commas, quotes and brackets.",
      ),
    );
  return problems.map((problem) => locate(relativePath(root, path), text, problem));
}
