// Compiles the reader's TypeScript, and links the result with the post's bundle of imports.
import ts from "typescript6";
import { SANDBOX } from "../../../engine/interactive/program/marks.ts";
import type { StoredModules } from "../../../engine/interactive/program/stored.ts";

/** With the options under which the author's code was run. */
export function toJavaScript(
  text: string,
  fileName: string,
  options: ts.CompilerOptions,
  modules: StoredModules,
): string {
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
  };
  return ts.transpileModule(text, { fileName, compilerOptions }).outputText;
}

function toCommonJs(code: string): string {
  const compilerOptions: ts.CompilerOptions = {
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.CommonJS,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  return ts.transpileModule(code, { fileName: "block.js", compilerOptions }).outputText;
}

/**
 * The body of an async function that runs `code`, or `fallback` if that fails before it reaches the block. Each part
 * has a function of its own, so that none sees another's names.
 */
export function linked(
  code: string,
  fallback: string | undefined,
  specifiers: readonly string[],
  modules: string,
): string {
  const run = (body: string): string =>
    `await (async (require, exports) => {${toCommonJs(body)}\n})(${SANDBOX}.require, {});`;
  const attempts = fallback
    ? `try { ${run(code)} } catch (thrown) { if (${SANDBOX}.hasBegun()) throw thrown; ${run(fallback)} }`
    : run(code);
  return `await (async () => {${modules}\n})();
{
  const loaded = new Map();
  for (const specifier of ${JSON.stringify(specifiers)}) {
    const exported = Object.getOwnPropertyDescriptors((await ${SANDBOX}.modules[specifier]()).default);
    loaded.set(specifier, Object.create(null, { ...exported, __esModule: { value: true } }));
  }
  ${SANDBOX}.require = (specifier) => loaded.get(specifier);
}
${attempts}`;
}
