// Locates the compiler's errors about options: at a notation, or in a tsconfig.json.
import { type Diagnostic, errorAt, locate, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../../base/files/paths.ts";
import type { Program } from "../../model/code.ts";
import type { ProjectConfig } from "./project-config.ts";

const REMEDY = "Change or remove this option.";

export function placeOptionFaults(
  faults: readonly string[],
  program: Program,
  config: ProjectConfig,
  root: string,
): { problems: Problem[]; diagnostics: Diagnostic[] } {
  const problems: Problem[] = [];
  const diagnostics: Diagnostic[] = [];
  for (const message of faults) {
    const names = [...message.matchAll(/'(?:--)?([^']+)'/g)].map(([, name]) => name);
    const own = program.compilerOptions.find(({ name }) => names.includes(name));
    const holder = config.chain.findLast(({ text }) => names.some((name) => text.includes(`"${name}"`)));
    const blamed = own ?? (holder ? undefined : program.compilerOptions[0]);
    if (blamed) problems.push(errorAt("invalid-compiler-option", blamed, message, REMEDY));
    else {
      const { path, text } = holder ?? config.chain.at(-1) ?? { path: config.path, text: "" };
      const start = names.map((name) => text.indexOf(`"${name}"`)).find((at) => at >= 0) ?? 0;
      diagnostics.push(
        locate(
          relativePath(root, path),
          text,
          errorAt("invalid-compiler-option", { start, end: start + 1 }, message, REMEDY),
        ),
      );
    }
  }
  return { problems, diagnostics };
}
