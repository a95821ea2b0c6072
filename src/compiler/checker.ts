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
  /** Of each program, the script's first. */
  readonly imports: readonly Imports[];
  /** Where the compiler takes the script to be. */
  readonly scriptPath: string;
}

interface Setting {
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
  readonly #byFolder = new Map<string, Promise<Setting>>();
  readonly #byConfig = new Map<string | undefined, Promise<Setting>>();
  readonly #scrubbers = new Map<string, (text: string) => string>();

  constructor(compiler: Compiler, root: string, readScript: ScriptReader) {
    this.#compiler = compiler;
    this.#root = root;
    this.#readScript = readScript;
  }

  async check(post: Post, path: string): Promise<Checked> {
    const setting = await this.#settingFor(dirname(path));
    const { config } = setting;
    const programs = hasErrors(config.diagnostics) ? [] : [post.script, ...post.fences];
    const results = await Promise.all(
      programs.map((program, index) => this.#checkProgram(program, path, index, setting)),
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
    for (const setting of this.#byConfig.values()) setting.then(({ graph }) => graph.release()).catch(() => {});
  }

  #scrubberFor(folder: string): (text: string) => string {
    return getOrCreate(this.#scrubbers, folder, () => pathScrubber(folder, this.#root));
  }

  #settingFor(folder: string): Promise<Setting> {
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
    { config, graph }: Setting,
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

  /** An imported post answers for its own errors, some of which it may expect. */
  async #checkHelpers(
    { project }: OpenProject,
    program: Program,
    imports: Imports,
    scrub: (text: string) => string,
  ): Promise<Diagnostic[]> {
    // Options that one program sets for itself are not those that its helpers were written for.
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

/** The first Twoslash took a fence with no import or export as a global script, and text written for it may rely on that. */
function asGlobalScript(program: Program): Program | undefined {
  const isDecided = program.compilerOptions.some(({ name }) => name === "moduleDetection");
  if (!program.isFence || isDecided || /^\s*(?:import|export)\b/m.test(program.checked)) return undefined;
  return {
    ...program,
    compilerOptions: [...program.compilerOptions, { start: 0, end: 0, name: "moduleDetection", value: "legacy" }],
  };
}
