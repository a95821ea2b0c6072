// Checks one program with its helpers: a post's script, a `twoslash` fence, or an included file.

import { dirname } from "node:path";
import { type Diagnostic, errorAt, hasErrors, locate } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import type { Usage } from "../dependencies/usage.ts";
import { NO_ANNOTATIONS } from "../model/annotations.ts";
import type { Program } from "../model/code.ts";
import { withoutVersionMarks } from "../model/version-marks.ts";
import { type Annotated, annotate } from "./annotate.ts";
import { emitOptions, showEmit } from "./emit/show-emit.ts";
import { errorsIn, projectErrors } from "./errors/compiler-errors.ts";
import { describeError } from "./errors/expectations.ts";
import { setupRemedy } from "./errors/remedies.ts";
import type { Compiler, OpenProject } from "./process/compiler.ts";
import { wholeFile } from "./project/file-text.ts";
import type { ImportGraph, Imports } from "./project/imports.ts";
import { type Placement, place, unitOf } from "./project/layout.ts";
import { placeOptionFaults } from "./project/option-faults.ts";
import type { ProjectConfig } from "./project/project-config.ts";

type TextFilter = (text: string) => string;

export interface CheckContext {
  readonly compiler: Compiler;
  readonly root: string;
  readonly config: ProjectConfig;
  readonly graph: ImportGraph;
  /** Returns a function that shortens absolute paths, relative to `folder`. */
  scrubberFor(folder: string): TextFilter;
  readonly postPath: string;
  /** Is told of all that the check reads. */
  readonly usage: Usage;
  /** Is told of the files that the compiler's process has read, and will not read again. */
  noteLoaded(paths: readonly string[]): void;
  /** Only pinned types and mentions get a tooltip. */
  readonly skipsTooltips?: boolean;
  /** The document's `file=` fences. */
  readonly projectFiles: readonly Program[];
  /** The program's place among those of its post. */
  readonly index: number;
}

export interface ProgramCheck extends Annotated {
  /** About helpers and tsconfig.json. */
  readonly diagnostics: readonly Diagnostic[];
  readonly imports: Imports;
}

/** `restoreNames` undoes, in tooltips and messages, what was done to the program to make it compile. */
export async function checkProgram(
  program: Program,
  context: CheckContext,
  restoreNames: TextFilter = (text) => text,
): Promise<ProgramCheck> {
  const { compiler, config, graph, postPath, index } = context;
  const placement = place(program, postPath, index);
  const entries = new Map(placement.files.map((file) => [file.path, file.syntax]));
  const imports = await graph.from(entries, context.usage, context.projectFiles);
  if (!program.compilerText.trim() || (program.projectFile && program.language === "json"))
    return { annotations: NO_ANNOTATIONS, problems: [], diagnostics: [], imports };
  const result = await checkPlaced(program, placement, imports, context, restoreNames);
  if (!program.emit || !result.annotations || hasErrors(result.problems)) return { ...result, imports };
  const emitUnit = unitOf(program, placement, config, imports, emitOptions(program.emit.file));
  const emitted = await showEmit(compiler, program, program.emit, placement, emitUnit);
  if (emitted && "severity" in emitted) return { ...result, problems: [emitted], imports };
  return { ...result, annotations: { ...result.annotations, emitted }, imports };
}

async function checkPlaced(
  program: Program,
  placement: Placement,
  imports: Imports,
  { compiler, root, config, scrubberFor, noteLoaded, skipsTooltips }: CheckContext,
  restoreNames: TextFilter,
): Promise<Omit<ProgramCheck, "imports">> {
  const scrubPaths = scrubberFor(placement.folder);
  const scrub: TextFilter = (text) => withoutVersionMarks(restoreNames(scrubPaths(text)));
  const localTypes = new Set([...placement.files, ...imports.files.values()].flatMap(({ syntax }) => syntax.typeNames));
  return compiler.inProject(unitOf(program, placement, config, imports), async (open) => {
    noteLoaded(open.filesFromDisk);
    const [faults, diagnostics, annotated] = await Promise.all([
      projectErrors(open.project, scrubberFor(dirname(config.path))),
      checkHelpers(open, program, imports, root, scrub),
      annotate(program, placement.files, open, { scrub, localTypes, restoreNames, skipsTooltips }),
    ]);
    return faults.length > 0 ? placeOptionFaults(faults, program, config, root) : { ...annotated, diagnostics };
  });
}

/** Imported posts are skipped: each reports its own errors, and may expect some. */
async function checkHelpers(
  { project }: OpenProject,
  program: Program,
  imports: Imports,
  root: string,
  scrub: TextFilter,
): Promise<Diagnostic[]> {
  // Helpers were not written for the options that a fence or a post sets for itself.
  if (program.isFence || program.isLenient || program.compilerOptions.length > 0) return [];
  const helpers = [...imports.files.values()].filter(
    ({ path, script, projectFile }) => !script && !projectFile && /\.[cm]?tsx?$/.test(path),
  );
  const lists = helpers.map(async ({ path, text }) => {
    const errors = await errorsIn(project, { path, ...wholeFile(text) }, scrub);
    return errors.map((error) => {
      const remedy = setupRemedy(error, text) ?? "Mend this file: the posts that import it are not built until then.";
      return locate(relativePath(root, path), text, errorAt(`TS${error.code}`, error, describeError(error), remedy));
    });
  });
  return (await Promise.all(lists)).flat();
}
