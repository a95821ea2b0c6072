// Type-checks documents: each script, with its helpers, its fences and the files that it shows.

import { dirname } from "node:path";
import { type Diagnostic, hasErrors, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { pathScrubber } from "../../base/files/scrub-paths.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import type { Disk } from "../dependencies/disk.ts";
import { nearestTsconfig } from "../dependencies/tsconfig.ts";
import type { Annotations, RenamedScript } from "../model/annotations.ts";
import type { Code, Program } from "../model/code.ts";
import { VERSION_MARK, withoutLinkNumber } from "../model/version-marks.ts";
import type { CheckContext } from "./check-program.ts";
import { checkScript, checkSideProgram } from "./check-variants.ts";
import { askMore } from "./further-questions.ts";
import type { Compiler } from "./process/compiler.ts";
import type { SourceReader } from "./project/imports.ts";
import { ImportGraph, type Imports } from "./project/imports.ts";
import { place } from "./project/layout.ts";
import { loadProjectConfig, type ProjectConfig } from "./project/project-config.ts";

export interface CodeCheck extends RenamedScript {
  readonly annotations: ReadonlyMap<Program, Annotations>;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
  /** About other files: helpers and tsconfig.json. */
  readonly diagnostics: readonly Diagnostic[];
  readonly config: ProjectConfig;
  /** One entry for each program, starting with the script. */
  readonly imports: readonly Imports[];
  /** The folder of each other compiler that a comparison names, by the setting's label. */
  readonly olderCompilers?: ReadonlyMap<string, string>;
  /** The path under which the compiler sees the script. */
  readonly scriptPath: string;
}

export interface ProjectContext {
  readonly config: ProjectConfig;
  readonly graph: ImportGraph;
}

/** A checker caches helpers and compiler options, so a change to one needs a new checker. */
export class Checker {
  readonly #compiler: Compiler;
  readonly #disk: Disk;
  readonly #reader: SourceReader;
  readonly #byFolder = new Map<string, Promise<ProjectContext>>();
  readonly #byConfig = new Map<string | undefined, Promise<ProjectContext>>();
  readonly #scrubbers = new Map<string, (text: string) => string>();

  constructor(compiler: Compiler, disk: Disk, reader: SourceReader) {
    this.#compiler = compiler;
    this.#disk = disk;
    this.#reader = reader;
  }

  async check(
    code: Code,
    watchers: Pick<CheckContext, "usage" | "noteLoaded" | "skipsTooltips">,
    skipsRun = false,
  ): Promise<CodeCheck> {
    const { script, sidePrograms: fences, path: postPath } = code;
    const { config, graph } = await this.contextFor(dirname(postPath));
    const unchanged: RenamedScript = { script, restoreNames: (text) => text };
    const base = { ...unchanged, config, scriptPath: place(script, postPath, 0).files[0]?.path ?? postPath };
    if (hasErrors(config.diagnostics))
      return { ...base, annotations: new Map(), problems: [], diagnostics: config.diagnostics, imports: [] };

    const contextOf = (index: number): CheckContext => ({
      compiler: this.#compiler,
      ...watchers,
      // A mention may take its tooltip from any fence.
      skipsTooltips: watchers.skipsTooltips && (index === 0 || code.inlines.length === 0),
      root: this.#disk.root,
      scrubberFor: (folder) => getOrCreate(this.#scrubbers, folder, () => pathScrubber(folder, this.#disk.root)),
      config,
      graph,
      postPath,
      projectFiles: fences.filter(({ projectFile }) => projectFile),
      index,
    });
    const [main, ...others] = await Promise.all([
      checkScript(script, contextOf(0)),
      ...fences.map((program, index) => checkSideProgram(program, contextOf(index + 1))),
    ]);
    const asked = hasErrors(main.problems) ? undefined : await askMore(code, main, contextOf(0), skipsRun);
    const results = [main, ...others].map((result, index) => ({
      ...result,
      program: fences[index - 1] ?? script,
      annotations: result.annotations && {
        ...withDocumentSymbols(result.annotations, index),
        ...(index === 0 && asked?.facts),
      },
      problems: index === 0 ? [...result.problems, ...(asked?.problems ?? [])] : result.problems,
    }));
    return {
      ...base,
      ...main.renamed,
      olderCompilers: asked?.olderCompilers,
      annotations: new Map(
        results.flatMap(({ program, annotations }) => (annotations ? [[program, annotations]] : [])),
      ),
      problems: results.flatMap(({ program, problems }) =>
        problems.map((problem) => atOrigin(program.source, problem)),
      ),
      diagnostics: [...config.diagnostics, ...results.flatMap(({ diagnostics }) => diagnostics)],
      imports: results.map(({ imports }) => imports),
    };
  }

  release(): void {
    for (const context of this.#byConfig.values()) context.then(({ graph }) => graph.release()).catch(() => {});
  }

  contextFor(folder: string): Promise<ProjectContext> {
    return getOrCreate(this.#byFolder, folder, () => {
      const path = nearestTsconfig(folder);
      return getOrCreate(this.#byConfig, path, async () => {
        const config = await loadProjectConfig(this.#compiler, this.#disk, path);
        return { config, graph: new ImportGraph(this.#compiler, config, this.#reader) };
      });
    });
  }
}

/** A symbol means something only in its own program, unless a `file=` fence declares it. */
function withDocumentSymbols(annotations: Annotations, index: number): Annotations {
  const qualified = (symbol: string): string =>
    VERSION_MARK.test(symbol) ? withoutLinkNumber(symbol) : `${index} ${symbol}`;
  return {
    ...annotations,
    names: annotations.names.map((name) =>
      name.symbol === undefined ? name : { ...name, symbol: qualified(name.symbol) },
    ),
  };
}
