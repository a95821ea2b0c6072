// Type-checks the posts of one build: each script, its helpers and its fences.
import { dirname } from "node:path";
import { getOrCreate } from "../cache/get-or-create.ts";
import { type Diagnostic, errorAt, hasErrors, locate, type Problem } from "../diagnostics/diagnostic.ts";
import { relativePath } from "../files/paths.ts";
import { pathScrubber } from "../files/scrub-paths.ts";
import type { Post, Program } from "../post/types.ts";
import { atOrigin } from "../text/mapped-text.ts";
import { type Annotated, annotate } from "./annotate.ts";
import { emitOptions, showEmit } from "./emit/show-emit.ts";
import { errorsIn, projectErrors } from "./errors/compiler-errors.ts";
import { describeError } from "./errors/expectations.ts";
import type { Compiler, OpenProject } from "./process/compiler.ts";
import { ImportGraph, type Imports, type ScriptReader } from "./project/imports.ts";
import { place, unitOf } from "./project/layout.ts";
import { placeOptionFaults } from "./project/option-faults.ts";
import { installTimes } from "./project/packages.ts";
import { loadProjectConfig, type ProjectConfig } from "./project/project-config.ts";
import { nearestTsconfig } from "./project/tsconfig.ts";
import type { Annotations } from "./types.ts";

export interface Checked {
  readonly annotations: ReadonlyMap<Program, Annotations>;
  /** With offsets in the author's file. */
  readonly problems: readonly Problem[];
  /** About other files: helpers and tsconfig.json. */
  readonly diagnostics: readonly Diagnostic[];
  readonly config: ProjectConfig;
  /** One entry for each program, starting with the script. */
  readonly imports: readonly Imports[];
  /** The path under which the compiler sees the script. */
  readonly scriptPath: string;
}

interface ProjectContext {
  readonly config: ProjectConfig;
  readonly graph: ImportGraph;
}

interface CheckedProgram extends Annotated {
  readonly diagnostics: readonly Diagnostic[];
  readonly imports: Imports;
}

export class Checker {
  readonly #compiler: Compiler;
  readonly #root: string;
  readonly #readScript: ScriptReader;
  readonly #byFolder = new Map<string, Promise<ProjectContext>>();
  readonly #byConfig = new Map<string | undefined, Promise<ProjectContext>>();
  readonly #scrubbers = new Map<string, (text: string) => string>();

  constructor(compiler: Compiler, root: string, readScript: ScriptReader) {
    this.#compiler = compiler;
    this.#root = root;
    this.#readScript = readScript;
  }

  async check(post: Post, path: string): Promise<Checked> {
    const context = await this.#contextFor(dirname(path));
    const { config } = context;
    const programs = hasErrors(config.diagnostics) ? [] : [post.script, ...post.fences];
    const results = await Promise.all(
      programs.map((program, index) => this.#checkProgram(program, path, index, context)),
    );
    const pairs = programs.map((program, index) => ({ program, result: results[index] as CheckedProgram }));
    return {
      annotations: new Map(
        pairs.flatMap(({ program, result }) => (result.annotations ? [[program, result.annotations]] : [])),
      ),
      problems: pairs.flatMap(({ program, result }) =>
        result.problems.map((problem) => atOrigin(program.source, problem)),
      ),
      diagnostics: [...config.diagnostics, ...results.flatMap(({ diagnostics }) => diagnostics)],
      config,
      imports: results.map(({ imports }) => imports),
      scriptPath: place(post.script, path, 0).files[0]?.path ?? path,
    };
  }

  release(): void {
    for (const context of this.#byConfig.values()) context.then(({ graph }) => graph.release()).catch(() => {});
  }

  #scrubberFor(folder: string): (text: string) => string {
    return getOrCreate(this.#scrubbers, folder, () => pathScrubber(folder, this.#root));
  }

  #contextFor(folder: string): Promise<ProjectContext> {
    return getOrCreate(this.#byFolder, folder, () => {
      this.#compiler.diskSnapshot.of(`installs ${folder}`, () => installTimes(folder));
      const path = nearestTsconfig(folder);
      return getOrCreate(this.#byConfig, path, async () => {
        const config = await loadProjectConfig(this.#compiler, this.#root, path);
        return { config, graph: new ImportGraph(this.#compiler, config, this.#readScript) };
      });
    });
  }

  async #checkProgram(
    program: Program,
    path: string,
    index: number,
    { config, graph }: ProjectContext,
  ): Promise<CheckedProgram> {
    const placement = place(program, path, index);
    const imports = await graph.from(new Map(placement.files.map((file) => [file.path, file.syntax])), dirname(path));
    if (!program.checked.trim())
      return { annotations: { names: [], errors: [], completions: new Map() }, problems: [], diagnostics: [], imports };
    const scrub = this.#scrubberFor(placement.folder);
    const localTypes = new Set(
      [...placement.files, ...imports.files.values()].flatMap(({ syntax }) => syntax.typeNames),
    );
    const result: Omit<CheckedProgram, "imports"> = await this.#compiler.inProject(
      unitOf(program, placement, config, imports),
      async (open) => {
        const [faults, diagnostics, annotated] = await Promise.all([
          projectErrors(open.project, this.#scrubberFor(dirname(config.path))),
          this.#checkHelpers(open, program, imports, scrub),
          annotate(program, placement.files, open, { scrub, localTypes }),
        ]);
        return faults.length > 0
          ? placeOptionFaults(faults, program, config, this.#root)
          : { ...annotated, diagnostics };
      },
    );
    const script = hasErrors(result.problems) ? asGlobalScript(program) : undefined;
    const retried = script && (await this.#checkProgram(script, path, index, { config, graph }));
    if (retried?.annotations && !hasErrors(retried.problems)) return retried;
    if (!program.emit || !result.annotations) return { ...result, imports };
    const unit = unitOf(program, placement, config, imports, emitOptions(program.emit.file));
    const emitted = await showEmit(this.#compiler, program, program.emit, placement, unit);
    if (emitted && "severity" in emitted) return { ...result, problems: [emitted], imports };
    return { ...result, annotations: { ...result.annotations, emitted }, imports };
  }

  /** Imported posts are skipped: each reports its own errors, and may expect some. */
  async #checkHelpers(
    { project }: OpenProject,
    program: Program,
    imports: Imports,
    scrub: (text: string) => string,
  ): Promise<Diagnostic[]> {
    // Helpers were not written for the options that a fence or a post sets for itself.
    if (program.isFence || program.compilerOptions.length > 0) return [];
    const helpers = [...imports.files.values()].filter(({ path, script }) => !script && /\.[cm]?tsx?$/.test(path));
    const lists = helpers.map(async ({ path, text }) => {
      const remedy = "Mend this file: the posts that import it are not built until then.";
      const errors = await errorsIn(project, path, 0, scrub);
      return errors.map((error) =>
        locate(relativePath(this.#root, path), text, errorAt(`TS${error.code}`, error, describeError(error), remedy)),
      );
    });
    return (await Promise.all(lists)).flat();
  }
}

/** Older Twoslash treated a fence without imports or exports as a global script, and some articles rely on that. */
function asGlobalScript(program: Program): Program | undefined {
  const isDecided = program.compilerOptions.some(({ name }) => name === "moduleDetection");
  if (!program.isFence || isDecided || /^\s*(?:import|export)\b/m.test(program.checked)) return undefined;
  return {
    ...program,
    compilerOptions: [...program.compilerOptions, { start: 0, end: 0, name: "moduleDetection", value: "legacy" }],
  };
}
