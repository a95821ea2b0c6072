// Follows a post's imports through the blog's own files. The result gives its inputs, and decides which posts may share
// a project.

import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import type { API, ModuleResolver } from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { decode } from "../../../base/text/decode.ts";
import type { Program } from "../../model/code.ts";
import { codeExtensionOf, type Import, NO_SYNTAX, type Syntax } from "../../model/syntax.ts";
import type { Compiler } from "../process/compiler.ts";
import { installedVersion, packageNameOf } from "./packages.ts";
import type { ProjectConfig } from "./project-config.ts";

/** A helper, a JSON file or another post. */
export interface LocalFile {
  readonly path: string;
  readonly original: string;
  /** What the compiler must see. */
  readonly text: string;
  readonly syntax: Syntax;
  /** Set when it is a post. */
  readonly script?: Program;
}

export interface Imports {
  readonly files: ReadonlyMap<string, LocalFile>;
  /** For each importing file, the local file that each specifier stands for. */
  readonly resolutions: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** With the version that the compiler finds, for those that have one. */
  readonly packages: ReadonlyMap<string, string | undefined>;
  /** The imported files that might declare globals. */
  readonly globalSources: readonly string[];
}

/** Returns the script if `path` is a post, and nothing for any other file. */
export type ScriptReader = (path: string, text: string) => Promise<Program | undefined>;

interface Target {
  readonly path: string;
  readonly packages?: readonly string[];
}

/** The mode in which imports are resolved, as the compiler numbers it. */
export const ES_MODULE = 99;

/** A graph caches the files that it reads, so each build needs a new one. */
export class ImportGraph {
  readonly #compiler: Compiler;
  readonly #config: ProjectConfig;
  readonly #readScript: ScriptReader;
  readonly #files = new Map<string, Promise<LocalFile | undefined>>();
  readonly #targets = new Map<string, Promise<Target | undefined>>();
  readonly #resolvers = new WeakMap<API<true>, Promise<ModuleResolver>>();
  #lastResolver?: Promise<ModuleResolver>;

  constructor(compiler: Compiler, config: ProjectConfig, readScript: ScriptReader) {
    this.#compiler = compiler;
    this.#config = config;
    this.#readScript = readScript;
  }

  /** `entries` are not read from the disk, and are not among the files of the answer. `folder` is the post's. */
  async from(entries: ReadonlyMap<string, Syntax>, folder: string, mayLackPackages = false): Promise<Imports> {
    const files = new Map<string, LocalFile>();
    const resolutions = new Map<string, Record<string, string>>();
    const packages = new Map<string, string | undefined>();
    const globalSources = new Set<string>();
    const seen = new Set(entries.keys());
    const enter = async (path: string): Promise<void> => {
      if (seen.has(path)) return;
      seen.add(path);
      const file = await getOrCreate(this.#files, path, () => this.#read(path));
      if (!file) return;
      files.set(path, file);
      await follow(path, file.syntax);
    };
    const follow = async (path: string, syntax: Syntax): Promise<void> => {
      if (syntax.affectsGlobals || /\.d\.[cm]?ts$/.test(path)) globalSources.add(path);
      const resolved: Record<string, string> = {};
      resolutions.set(path, resolved);
      const following = syntax.imports.map(async (entry) => {
        const target = await this.#resolve(entry, dirname(path));
        if (target?.packages) {
          globalSources.add(target.path);
          for (const name of target.packages) packages.set(name, this.#versionOf(name, folder));
        } else if (target) {
          resolved[entry.specifier] = target.path;
          await enter(target.path);
        } else if (mayLackPackages && !isBuiltin(entry.specifier)) {
          // Recorded so that installing the package makes the post stale, and it gains its tooltips.
          const name = packageNameOf(entry.specifier);
          if (name) packages.set(name, this.#versionOf(name, folder) ?? "none");
        }
      });
      await Promise.all(following);
    };
    await Promise.all([
      ...[...entries].map(([path, syntax]) => follow(path, syntax)),
      ...this.#config.ambient.map(enter),
    ]);
    return { files, resolutions, packages, globalSources: [...globalSources].sort() };
  }

  /** Frees the compiler's cache of resolved modules. */
  release(): void {
    this.#lastResolver?.then((resolver) => resolver.dispose()).catch(() => {});
  }

  #versionOf(name: string, folder: string): string | undefined {
    return this.#compiler.diskSnapshot.of(`package ${folder} ${name}`, () => installedVersion(name, folder));
  }

  async #read(path: string): Promise<LocalFile | undefined> {
    let text: string;
    try {
      text = decode(readFileSync(path)).text;
    } catch {
      // The compiler reports it, at the import.
      return undefined;
    }
    const script = await this.#readScript(path, text);
    if (script)
      return { path, original: text, text: script.compilerText, syntax: script.files[0]?.syntax ?? NO_SYNTAX, script };
    const extension = codeExtensionOf(path);
    return { path, original: text, text, syntax: extension ? await this.#compiler.parse(text, extension) : NO_SYNTAX };
  }

  async #resolve({ specifier, kind }: Import, folder: string): Promise<Target | undefined> {
    if (kind === "path") return { path: resolve(folder, specifier) };
    if (specifier.startsWith("node:")) return undefined;
    return getOrCreate(this.#targets, `${folder}\0${specifier}`, async () => {
      const { resolvedModule: found } = await this.#compiler.ask(async (api) =>
        (await this.#resolver(api)).resolveModuleName(specifier, folder, ES_MODULE),
      );
      if (!found?.resolvedFileName) return undefined;
      const path = resolve(found.resolvedFileName);
      if (!found.isExternalLibraryImport) return { path };
      return { path, packages: [packageNameOf(specifier), found.packageId?.name].filter((name) => name !== undefined) };
    });
  }

  #resolver(api: API<true>): Promise<ModuleResolver> {
    this.#lastResolver = getOrCreate(this.#resolvers, api, async () => {
      const { options } = await api.parseJsonConfigFileContent(this.#config.json, {
        configFileName: this.#config.path,
      });
      return api.createModuleResolver(options);
    });
    return this.#lastResolver;
  }
}
