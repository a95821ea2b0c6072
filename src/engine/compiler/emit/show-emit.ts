// What the compiler writes for a fence with `@showEmit`.
import { basename } from "node:path";
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../../base/files/paths.ts";
import { overlapping, type Span, textOf } from "../../../base/text/spans.ts";
import type { Annotations } from "../../model/annotations.ts";
import type { Program } from "../../model/code.ts";
import type { Unit } from "../process/batches.ts";
import type { Compiler } from "../process/compiler.ts";
import type { Placement } from "../project/layout.ts";
import type { CompilerOptions } from "../project/project-config.ts";

export function emitOptions(file = ""): CompilerOptions {
  const isDeclaration = /\.d\.[cm]?ts(?:\.map)?$/.test(file);
  const maps = file.endsWith(".map") && { [isDeclaration ? "declarationMap" : "sourceMap"]: true };
  return {
    noEmit: false,
    allowImportingTsExtensions: null,
    newLine: "lf",
    ...(isDeclaration && { declaration: true }),
    ...maps,
  };
}

/** As in Twoslash, cut lines are left out before the code is compiled. */
export async function showEmit(
  compiler: Compiler,
  program: Program,
  request: Span & { file?: string },
  placement: Placement,
  unit: Unit,
): Promise<Annotations["emitted"] | Problem> {
  const files = new Map(unit.files);
  const lines = program.blocks.flatMap((block) => block.lines);
  const code = placement.files.filter(({ isCode }) => isCode);
  for (const file of code) {
    const shown = overlapping(lines, file).map((line) => textOf(program.compilerText, line));
    if (shown.length > 0) files.set(file.path, shown.join("\n"));
  }
  const paths = code.map(({ path }) => path);
  const outputs = await compiler.inProject({ ...unit, files }, async ({ project }) => {
    const emits = [project.program.getJavaScriptEmit(paths)];
    if (project.program.getCompilerOptions().declaration) emits.push(project.program.getDeclarationEmit(paths));
    return (await Promise.all(emits)).flatMap(({ outputFiles }) => [...outputFiles]);
  });
  const named = outputs.map(([path, { text }]) => ({ name: relativePath(placement.folder, path), text }));
  const isScript = ({ name }: { name: string }): boolean => /\.[cm]?jsx?$/.test(name);
  const wanted = request.file?.replace(/^\.?\//, "");
  const found = wanted
    ? (named.find(({ name }) => name === wanted) ?? named.find(({ name }) => basename(name) === basename(wanted)))
    : (named.find((each) => isScript(each) && each.name.startsWith("index.")) ?? named.findLast(isScript));
  if (found)
    return {
      code: found.text.trimEnd(),
      language: found.name.endsWith(".map") ? "json" : (/\w+$/.exec(found.name)?.[0] ?? "js"),
    };
  const remedy =
    named.length > 0
      ? `It writes: ${named.map(({ name }) => name).join(", ")}.`
      : "Give the fence some TypeScript to compile.";
  return errorAt(
    "nothing-emitted",
    request,
    `The compiler writes no ${wanted ? `\`${wanted}\`` : "JavaScript"} for this fence.`,
    remedy,
  );
}
