// Compiles a program and the blog's files that it imports to JavaScript, with the compiler that checked them.

import { dirname } from "node:path";
import { applyEdits } from "../../../base/text/spans.ts";
import { transpile, withOwnOptions } from "../../compiler/emit/transpile.ts";
import type { Compiler } from "../../compiler/process/compiler.ts";
import { place } from "../../compiler/project/layout.ts";
import type { Program, Request } from "../../model/code.ts";
import { jsonModuleOf } from "../../run/json-module.ts";
import { markEdits } from "../program/marks.ts";
import { slice } from "../program/slice.ts";
import { withWorkerImports } from "../program/workers.ts";
import { type ProgramInProject, roleOf } from "../types.ts";

export interface CompiledProgram {
  /** Where the compiler takes the program to be. */
  readonly path: string;
  /** With its statements marked for slicing. */
  readonly code: string;
  /** The JavaScript of the helpers and posts that it imports, by their absolute paths. */
  readonly modules: ReadonlyMap<string, string>;
  /** For each importing file, the blog's file that each specifier stands for. */
  readonly resolutions: ProgramInProject["imports"]["resolutions"];
}

export async function compileProgram(
  compiler: Compiler,
  { program, postPath, index, imports, config }: ProgramInProject,
  requests: readonly Request[],
): Promise<CompiledProgram> {
  const [first, second] = place(program, postPath, index).files;
  const path = first?.path ?? postPath;
  // A fence of several files is never run.
  if (second || !first?.isCode) return { path, code: "", modules: new Map(), resolutions: new Map() };
  const files = [...imports.files.values()].filter((file) => /(?<!\.d)\.(?:m?ts|tsx)$/.test(file.path));
  // Linking gives a shorthand its name back.
  const insertions = program.insertions?.filter(({ isPropertyName }) => !isPropertyName);
  const texts = new Map([[path, marked({ ...program, insertions }, requests)]]);
  for (const file of files) if (file.script) texts.set(file.path, marked(file.script, []));
  for (const file of files) if (file.projectFile) texts.set(file.path, file.text);
  const helpers = files.flatMap((file) => (texts.has(file.path) ? [] : file.path));
  const own = withOwnOptions(config, program.compilerOptions, dirname(postPath));
  const outputs = await transpile(compiler, own, texts, helpers);
  const codeOf = (file: string): string => withWorkerImports(outputs.get(file)?.code ?? "");
  const modules = new Map(
    files.map(({ path: file, script }) => [file, script ? asImported(codeOf(file), script) : codeOf(file)]),
  );
  for (const { path: file, text, projectFile } of imports.files.values())
    if (projectFile && !modules.has(file)) modules.set(file, file.endsWith(".json") ? jsonModuleOf(text, file) : text);
  return { path, code: codeOf(path), modules, resolutions: imports.resolutions };
}

function marked(program: Program, requests: readonly Request[]): string {
  const statements = [
    ...program.files.flatMap(({ syntax }) => syntax.statements),
    ...requests.filter((request) => "expression" in request),
  ];
  const insertions = (program.insertions ?? []).map(({ at, text }) => ({ start: at, end: at, text }));
  return applyEdits(program.compilerText, [...insertions, ...markEdits(statements, program.blocks)]);
}

/** An imported post gives its exports and what they need. It shows no demo of its own. */
function asImported(code: string, { blocks }: Program): string {
  return slice({ code, roles: blocks.map(roleOf), obstacleTo: () => undefined }).code;
}
