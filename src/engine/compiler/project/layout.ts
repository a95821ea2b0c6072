// Gives a program's files virtual paths and compiler options, as a unit to check.

import { dirname, join } from "node:path";
import { lineAt, textOf } from "../../../base/text/spans.ts";
import { packageFolder } from "../../dependencies/packages.ts";
import type { Notation, Program, ProgramFile } from "../../model/code.ts";
import { codeExtensionOf } from "../../model/syntax.ts";
import type { Unit } from "../process/batches.ts";
import { type FileText, fileText } from "./file-text.ts";
import type { Imports } from "./imports.ts";
import { type CompilerOptions, type ProjectConfig, pathsFrom } from "./project-config.ts";

export interface PlacedFile extends ProgramFile, FileText {
  readonly path: string;
  readonly isCode: boolean;
}

export interface Placement {
  /** What paths in tooltips are relative to. */
  readonly folder: string;
  readonly files: readonly PlacedFile[];
}

/** Twoslash examples expect ES modules, and often leave names unused. */
const FOR_FENCES: CompilerOptions = {
  module: "esnext",
  moduleResolution: null,
  allowJs: true,
  resolveJsonModule: null,
  verbatimModuleSyntax: null,
  isolatedModules: null,
  erasableSyntaxOnly: null,
  noUnusedLocals: null,
  noUnusedParameters: null,
};

/** Files that are not on disk go beside the post, so that its imports and packages resolve from them too. */
export function place(program: Program, postPath: string, index: number): Placement {
  const stem =
    program.projectFile?.path ?? program.includedPath ?? (program.isFence ? `${postPath}.fence${index}` : postPath);
  const hasFolder = program.emit !== undefined || program.files.some(({ name }) => name);
  const folder = hasFolder ? stem : dirname(program.projectFile ? postPath : stem);
  const unnamed = hasFolder
    ? join(stem, `index.${program.language}`)
    : stem.endsWith(`.${program.language}`)
      ? stem
      : `${stem}.${program.language}`;
  const files = program.files.map((file, part) => {
    const path = program.isLenient ? partPath(postPath, part, file) : file.name ? join(folder, file.name) : unnamed;
    return { ...file, ...fileText(program, file), path, isCode: codeExtensionOf(path) !== undefined };
  });
  // A later file of one name replaces the earlier, such as the empty lead before `@filename: index.ts`.
  const kept = files.filter((file) => files.findLast(({ path }) => path === file.path) === file);
  return {
    folder,
    files: kept.filter((file) => file.name || kept.length === 1 || textOf(program.compilerText, file).trim()),
  };
}

/** The path of one fence of a lenient post. */
export const partPath = (postPath: string, index: number, { language = "ts" }: ProgramFile): string =>
  `${postPath}.part${index}.${language}`;

export function unitOf(
  program: Program,
  { folder, files }: Placement,
  config: ProjectConfig,
  imports: Imports,
  extra: CompilerOptions = {},
): Unit {
  const own = Object.fromEntries(program.compilerOptions.map(({ name, value }) => [name, value]));
  if (own.paths) own.paths = pathsFrom(folder, own.paths);
  const target = own.target && !own.lib ? { lib: null } : {};
  const texts = new Map([...imports.files.values(), ...files].map(({ path, text }) => [path, text]));
  const forFences = Object.entries(FOR_FENCES).filter(([name]) => !config.givenNames.includes(name));
  const compilerOptions = {
    ...config.json.compilerOptions,
    ...jsxOptions({ ...config.options, ...own }, texts, folder),
    ...((program.isFence || program.isLenient) && Object.fromEntries(forFences)),
    ...(program.isLenient && { checkJs: true }),
    ...((program.includedPath || program.isInProject) && { allowJs: true }),
    ...target,
    ...own,
    ...extra,
  };
  const code = files.filter(({ isCode }) => isCode).map(({ path }) => path);
  // A file with JSX imports its runtime without saying so.
  const hasJsx = [...texts.keys()].some((path) => /\.(?:tsx|[cm]?jsx?)$/.test(path));
  const isAlone = needsOwnProject(program, files);
  return {
    key: JSON.stringify([config.path, compilerOptions, imports.globalSources, hasJsx, isAlone && code]),
    config: { path: config.path, json: { ...config.json, compilerOptions } },
    files: texts,

    roots: [...code, ...config.ambient, ...[...imports.files.keys()].filter((path) => /\.[cm]?tsx?$/.test(path))],
  };
}

/** A program that sets this option itself may be a global script, and not a module. */
export const setsModuleDetection = ({ compilerOptions }: Program): boolean =>
  compilerOptions.some(({ name }) => name === "moduleDetection");

/**
 * Three kinds of program cannot share a project. A fence with more than plain modules can declare packages, global
 * scripts would share one scope, and the completions in an import would offer every file that is open.
 */
function needsOwnProject(program: Program, files: Placement["files"]): boolean {
  const { isLenient, blocks, compilerText } = program;
  const mayCompletePath = (notation: Notation): boolean =>
    notation.kind === "completions" &&
    /["'`]/.test(compilerText.slice(lineAt(compilerText, notation.at).start, notation.at));
  return (
    (files.length > 1 && !isLenient && !files.every(isPlainModule)) ||
    setsModuleDetection(program) ||
    blocks.some(({ notations }) => notations.some(mayCompletePath))
  );
}

const isPlainModule = ({ name = "", path }: PlacedFile): boolean =>
  /\.[cm]?tsx?$/.test(path) && !/\.d\.|node_modules/.test(name);

/** JSX with no other source of types gets React's, if they are installed. The run makes the same choice. */
function jsxOptions(options: CompilerOptions, texts: ReadonlyMap<string, string>, folder: string): CompilerOptions {
  const jsx = String(options.jsx ?? "preserve");
  const isOpen =
    jsx.toLowerCase() === "preserve" &&
    !options.jsxFactory &&
    !options.jsxImportSource &&
    [...texts.keys()].some((path) => path.endsWith("sx")) &&
    ![...texts.values()].some((text) => /@jsx\s|\bnamespace JSX\b|\bimport (?:\* as )?React\b/.test(text));
  const usesReact = isOpen && packageFolder("@types/react", folder);
  return { ...(!options.jsx && { jsx }), ...(usesReact && { jsxImportSource: "react" }) };
}
