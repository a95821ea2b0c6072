// Gets the compiler's errors for a file, and for the project's options.

import { resolve } from "node:path";
import type { Project, Diagnostic as RawDiagnostic } from "typescript/async";
import { getOrCreate } from "../../../base/get-or-create.ts";
import type { CompilerError } from "../../model/annotations.ts";
import type { FileText } from "../project/file-text.ts";

const ERROR = 1;

const optionErrors = new WeakMap<Project, Promise<RawDiagnostic[]>>();

export async function errorsIn(
  { program }: Project,
  { path, spanOf }: FileText & { readonly path: string },
  scrub: (text: string) => string,
): Promise<CompilerError[]> {
  const lists = [program.getSyntacticDiagnostics(path), program.getSemanticDiagnostics(path)];
  if (program.getCompilerOptions().declaration) lists.push(program.getDeclarationDiagnostics(path));
  return (await Promise.all(lists))
    .flat()
    .filter(({ category, fileName }) => category === ERROR && (!fileName || resolve(fileName) === path))
    .flatMap((found) => {
      const span = spanOf(Math.max(0, found.pos), Math.max(0, found.end));
      return span ? { ...span, code: found.code, message: scrub(messageOf(found)) } : [];
    })
    .sort((a, b) => a.start - b.start);
}

/** What is wrong with the options, or with the project as a whole. */
export async function projectErrors(project: Project, scrub: (text: string) => string): Promise<string[]> {
  const { program } = project;
  const found = await getOrCreate(optionErrors, project, async () =>
    (await Promise.all([program.getConfigFileParsingDiagnostics(), program.getProgramDiagnostics()])).flat(),
  );
  const isAboutOptions = ({ category, fileName }: RawDiagnostic): boolean =>
    category === ERROR && (!fileName || fileName.endsWith(".json"));
  return [...new Set(found.filter(isAboutOptions).map((each) => scrub(messageOf(each))))];
}

function messageOf({ text, messageChain }: RawDiagnostic, depth = 0): string {
  return ["  ".repeat(depth) + text, ...(messageChain ?? []).map((next) => messageOf(next, depth + 1))].join("\n");
}
