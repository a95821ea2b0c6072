// Compiles the reader's TypeScript.
import ts from "typescript6";
import type { StoredModules } from "../../../engine/interactive/program/stored.ts";
import { withWorkerImports } from "../../../engine/interactive/program/workers.ts";

export interface JavaScript {
  readonly code: string;
  /** For each of its lines, counted from 1, the line of the TypeScript, counted from 0. */
  readonly sourceLines: readonly number[];
}

/** It is not in the published types. */
const { decodeMappings } = ts as unknown as {
  decodeMappings(mappings: string): Iterable<{ generatedLine: number; sourceLine?: number }>;
};

/** With the options under which the author's code was run. */
export function toJavaScript(
  text: string,
  fileName: string,
  options: ts.CompilerOptions,
  modules: StoredModules,
): JavaScript {
  const keepsJsx = !options.jsx || options.jsx === ts.JsxEmit.Preserve || options.jsx === ts.JsxEmit.ReactNative;
  const hasRuntime = Object.keys(modules.specifiers).some((specifier) => specifier.endsWith("/jsx-runtime"));
  const hasOldFields = options.target !== undefined && options.target < ts.ScriptTarget.ES2022;
  const compilerOptions: ts.CompilerOptions = {
    ...options,
    target: ts.ScriptTarget.ES2022,
    useDefineForClassFields: options.useDefineForClassFields ?? !hasOldFields,
    module: ts.ModuleKind.Preserve,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    jsx: keepsJsx ? (hasRuntime ? ts.JsxEmit.ReactJSX : ts.JsxEmit.React) : options.jsx,
    rewriteRelativeImportExtensions: false,
    importHelpers: false,
    noEmitHelpers: false,
    inlineSourceMap: false,
    sourceMap: true,
  };
  const { outputText, sourceMapText = "{}" } = ts.transpileModule(text, { fileName, compilerOptions });
  const sourceLines: number[] = [];
  for (const { generatedLine, sourceLine } of decodeMappings(JSON.parse(sourceMapText).mappings ?? ""))
    if (sourceLine !== undefined) sourceLines[generatedLine + 1] ??= sourceLine;
  return { code: withWorkerImports(outputText.replace(/\/\/# sourceMappingURL=.*\s*$/, "")), sourceLines };
}
