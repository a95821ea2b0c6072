// Checks each kind of program in its own way. Some are rewritten first, or are tried again in another form.

import { hasErrors, locate, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import type { RenamedScript } from "../model/annotations.ts";
import { NO_ANNOTATIONS } from "../model/annotations.ts";
import type { Program } from "../model/code.ts";
import { type CheckContext, checkProgram, type ProgramCheck } from "./check-program.ts";
import { isMissingPackage, setupRemedy } from "./errors/remedies.ts";
import { setsModuleDetection } from "./project/layout.ts";

export async function checkScript(
  script: Program,
  context: CheckContext,
): Promise<ProgramCheck & { renamed?: RenamedScript }> {
  if (script.isLenient) return checkLenient(script, context);
  // The script is checked as written first, so that one which compiles never changes its meaning.
  const asWritten = await checkProgram(script, context);
  const mayRedeclare =
    script.regions && (hasErrors(asWritten.problems) || script.regions.some(({ info }) => info?.redefines));
  if (!mayRedeclare) return asWritten;
  const { renameRedeclarations } = await import("./rewrite/redeclarations.ts");
  const renamed = await renameRedeclarations(context.compiler, script, asWritten.problems);
  return renamed ? { ...(await checkProgram(renamed.script, context, renamed.restoreNames)), renamed } : asWritten;
}

async function checkLenient(script: Program, context: CheckContext): Promise<ProgramCheck> {
  if (!script.compilerText.trim()) return checkProgram(script, context);
  const [{ linkFences, withoutLinkNames }, { finishLenient }] = await Promise.all([
    import("./rewrite/linked-fences.ts"),
    import("./tooltips/lenient-tooltips.ts"),
  ]);
  const linked = await linkFences(context.compiler, script, context.postPath);
  const result = await checkProgram(linked.script, context, withoutLinkNames);
  return {
    ...result,
    annotations: result.annotations && finishLenient(result.annotations, result.errors ?? [], linked),
  };
}

/** A `twoslash` fence, or a file that `include-file` shows. */
export async function checkSideProgram(program: Program, context: CheckContext): Promise<ProgramCheck> {
  const result = await checkProgram(program, context);
  if (program.includedPath) {
    const file = relativePath(context.root, program.includedPath);
    const own = result.problems.map((problem) => locate(file, program.source.text, problem));
    return { ...result, problems: [], diagnostics: [...result.diagnostics, ...own] };
  }
  const missing =
    program.allowsMissingPackages &&
    hasErrors(result.problems) &&
    result.errors?.find((error) => isMissingPackage(error, program.compilerText));
  if (missing) {
    const message = "This fence needs a package that is not installed, so it is shown without its types or errors.";
    const warning = warningAt(
      "missing-package",
      missing,
      message,
      setupRemedy(missing, program.compilerText) ?? "Install it.",
    );
    return { ...result, annotations: NO_ANNOTATIONS, problems: [warning] };
  }
  const script = hasErrors(result.problems) ? asGlobalScript(program) : undefined;
  const retried = script && (await checkProgram(script, context));
  return retried?.annotations && !hasErrors(retried.problems) ? retried : result;
}

/** Older Twoslash treated a fence without imports or exports as a global script, and some articles rely on that. */
function asGlobalScript(program: Program): Program | undefined {
  if (setsModuleDetection(program) || /^\s*(?:import|export)\b/m.test(program.compilerText)) return undefined;
  return {
    ...program,
    compilerOptions: [...program.compilerOptions, { start: 0, end: 0, name: "moduleDetection", value: "legacy" }],
  };
}
