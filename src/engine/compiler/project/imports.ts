// Follows a post's imports through the blog's own files. The result gives its inputs, and decides which posts may share
// a project.

import { isBuiltin } from "node:module";
import { basename, dirname, resolve } from "node:path";
import type { API, ModuleResolver } from "typescript/async";
import { isWithin } from "../../../base/files/paths.ts";
import { isFolder } from "../../../base/files/stats.ts";
import { getOrCreate } from "../../../base/get-or-create.ts";
import { packageHolding, packageNameOf, typesPackageOf } from "../../dependencies/packages.ts";
import type { Texts } from "../../dependencies/texts.ts";
import type { Usage } from "../../dependencies/usage.ts";
import type { Program, ProgramFile } from "../../model/code.ts";
import { codeExtensionOf, type Import, NO_SYNTAX, type Syntax } from "../../model/syntax.ts";
import type { Compiler } from "../process/compiler.ts";
import { fileText } from "./file-text.ts";
import type { ProjectConfig } from "./project-config.ts";

/** A helper, a JSON file or another post. */
export interface LocalFile {
  readonly path: string;
  readonly original: string;
  /** What the compiler must see. */
  readonly text: string;
  readonly syntax: Syntax;
  /** Set when it is a `file=` fence, which is on no disk. */
  readonly projectFile?: Program;
  /** Set when it is a post. */
  readonly script?: Program;
}

export interface Imports {
  readonly files: ReadonlyMap<string, LocalFile>;
  /** For each importing file, the local file that each specifier stands for. */
  readonly resolutions: ReadonlyMap<string, Readonly<Record<string, string>>>;
  /** The imported files that might declare globals. */
  readonly globalSources: readonly string[];
}

export interface SourceReader {
  readonly texts: Texts;
  /** Returns the script if `path` is a literate document, and nothing for any other file. */
  scriptOf(path: string, text: string): Promise<Program | undefined>;
}

interface Resolution {
  /** Missing when nothing was found. */
  readonly path?: string;
  readonly isInPackage?: boolean;
  /** The packages that could have answered. */
  readonly packages: readonly string[];
  /** The local files and folders that decided it, most of them by not being there. */
  readonly lookedAt: readonly string[];
  readonly at: number;
}

const LOOKUP = /^(?:File|Directory|Found 'package\.json' at) '(.*)'(?: does not exist|\.$)/;

/** The mode in which imports are resolved, as the compiler numbers it. */
export const ES_MODULE = 99;

/** A graph caches the files that it reads, so a change to one needs a new graph. */
export class ImportGraph {
  readonly #compiler: Compiler;
  readonly #config: ProjectConfig;
  readonly #reader: SourceReader;
  readonly #files = new Map<string, Promise<LocalFile | undefined>>();
  readonly #targets = new Map<string, Promise<Resolution>>();
  readonly #resolvers = new WeakMap<API<true>, Promise<ModuleResolver>>();
  #lastResolver?: Promise<ModuleResolver>;

  constructor(compiler: Compiler, config: ProjectConfig, reader: SourceReader) {
    this.#compiler = compiler;
    this.#config = config;
    this.#reader = reader;
  }

  /** `entries` are not read from the disk, and are not among the files of the answer. */
  async from(entries: ReadonlyMap<string, Syntax>, usage: Usage, project: readonly Program[] = []): Promise<Imports> {
    const files = new Map<string, LocalFile>();
    const resolutions = new Map<string, Record<string, string>>();

    const globalSources = new Set<string>();
    const seen = new Set(entries.keys());
    const enter = async (path: string): Promise<void> => {
      if (seen.has(path)) return;
      seen.add(path);
      const projectFile = project.find((program) => program.projectFile?.path === path);
      if (projectFile) {
        const [{ syntax, ...whole }] = projectFile.files as [ProgramFile];
        files.set(path, {
          path,
          original: projectFile.source.text,
          text: fileText(projectFile, whole).text,
          syntax,
          projectFile,
        });
        return follow(path, syntax);
      }
      const file = await getOrCreate(this.#files, path, () => this.#read(path));
      if (!file) return usage.read(path, undefined);
      usage.text(path, file.original);
      files.set(path, file);
      await follow(path, file.syntax);
    };
    const follow = async (path: string, syntax: Syntax): Promise<void> => {
      if (syntax.affectsGlobals || /\.d\.[cm]?ts$/.test(path)) globalSources.add(path);
      const resolved: Record<string, string> = {};
      resolutions.set(path, resolved);
      const following = syntax.imports.map(async (entry) => {
        const found = await this.#resolve(entry, dirname(path));
        for (const name of found.packages) usage.package(name);
        for (const other of found.lookedAt) usage.read(other, found.at);
        if (found.path && found.isInPackage) globalSources.add(found.path);
        else if (found.path) {
          resolved[entry.specifier] = found.path;
          await enter(found.path);
        }
      });
      await Promise.all(following);
    };
    await Promise.all([
      ...[...entries].map(([path, syntax]) => follow(path, syntax)),
      ...this.#config.ambient.map(enter),
    ]);
    return { files, resolutions, globalSources: [...globalSources].sort() };
  }

  /** Frees the compiler's cache of resolved modules. */
  release(): void {
    this.#lastResolver?.then((resolver) => resolver.dispose()).catch(() => {});
  }

  async #read(path: string): Promise<LocalFile | undefined> {
    const text = this.#reader.texts.read(path);
    // The compiler reports it, at the import.
    if (text === undefined) return undefined;
    const script = await this.#reader.scriptOf(path, text);
    if (script)
      return { path, original: text, text: script.compilerText, syntax: script.files[0]?.syntax ?? NO_SYNTAX, script };
    const extension = codeExtensionOf(path);
    return { path, original: text, text, syntax: extension ? await this.#compiler.parse(text, extension) : NO_SYNTAX };
  }

  async #resolve({ specifier, kind, projectPath }: Import, folder: string): Promise<Resolution> {
    const known =
      projectPath ??
      (kind === "path" ? resolve(folder, specifier) : this.#reader.texts.resolveUnsaved(specifier, folder));
    if (known || specifier.startsWith("node:")) return { path: known, packages: [], lookedAt: [], at: 0 };
    return getOrCreate(this.#targets, `${folder}\0${specifier}`, async () => {
      const at = Date.now();
      const { resolvedModule: found, trace = [] } = await this.#compiler.ask(async (api) =>
        (await this.#resolver(api)).resolveModuleName(specifier, folder, ES_MODULE),
      );
      const path = found?.resolvedFileName ? resolve(found.resolvedFileName) : undefined;
      const isInPackage = found?.isExternalLibraryImport;
      const name = (path && !isInPackage) || isBuiltin(specifier) ? undefined : packageNameOf(specifier);
      const lacksTypes = name && !/\.[cm]?tsx?$/.test(path ?? "");
      const packages = name ? [name, ...(lacksTypes ? [typesPackageOf(name)] : [])] : [];
      // The package.json files above the importer count by their scope, not by their text.
      const lookedAt = trace
        .flatMap((line) => LOOKUP.exec(line)?.[1] ?? [])
        .map((each) => resolve(each))
        .filter(
          (each) => !packageHolding(each) && !(basename(each) === "package.json" && isWithin(dirname(each), folder)),
        );
      return {
        path,
        isInPackage,
        packages,
        lookedAt: isFolder(folder) ? [...new Set(lookedAt)] : lookedAt.filter((each) => !isWithin(folder, each)),
        at,
      };
    });
  }

  #resolver(api: API<true>): Promise<ModuleResolver> {
    this.#lastResolver = getOrCreate(this.#resolvers, api, async () => {
      const { options } = await api.parseJsonConfigFileContent(this.#config.json, {
        configFileName: this.#config.path,
      });
      return api.createModuleResolver({ ...options, traceResolution: true });
    });
    return this.#lastResolver;
  }
}
