// Turns a block, as the reader has it, into JavaScript for a sandbox: the block, what it needs, and its imports.
import ts from "typescript6";
import { markEdits, SANDBOX } from "../../../live/program/marks.ts";
import { describeObstacle, obstacleIn } from "../../../live/program/obstacles.ts";
import { slice } from "../../../live/program/slice.ts";
import type { StoredProgram } from "../../../live/program/stored.ts";
import { applyEdits, spanAt } from "../../../text/spans.ts";
import { Assembled } from "./assembled.ts";
import { withGuardedLoops } from "./loop-guard.ts";
import { probesFor, statementsOf } from "./probes.ts";
import type { Project } from "./project.ts";
import type { Question, Runnable } from "./protocol.ts";

/** `loadModules` gives the program's bundle of imports, and is called only if the block needs it. */
export async function compile(
  program: StoredProgram,
  project: Project,
  { block, drafts }: Question,
  loadModules: () => Promise<string>,
): Promise<Runnable> {
  const assembled = new Assembled(program, drafts);
  const { text, blocks, files } = assembled;
  const [file, span, stored] = [files[0], blocks[block], program.blocks[block]];
  if (!file || !span || !stored || files.length > 1)
    return { refusal: "Code in several files can be checked, but not run." };
  project.update(assembled);
  if (project.service.getSyntacticDiagnostics(file.path).length > 0)
    return { refusal: "This cannot be run until its syntax errors are mended." };

  const isDemo = stored.role === "live";
  const statements = statementsOf(ts.createSourceFile(file.path, text, ts.ScriptTarget.Latest), blocks);
  const results = (stored.results ?? []).map((result) => ({
    ...result,
    expression: result.expression && assembled.moved(result.expression),
  }));
  const probes = isDemo ? { edits: [], values: [] } : probesFor(text, span, statements, results);
  const needed = slice({
    code: toJavaScript(
      applyEdits(text, inSourceOrder(markEdits(statements, blocks), probes.edits)),
      file.path,
      project,
      program,
    ),
    roles: program.blocks.map(({ role }) => role),
    target: block,
    keepsAll: !isDemo,
    extras: isDemo
      ? []
      : results.flatMap(({ expression }) => (expression && spanAt(statements, expression.start)?.start) ?? []),
    obstacleTo: (imported) => obstacleIn(program.modules.specifiers, imported),
  });
  const [obstacle] = needed.obstacles;
  if (obstacle)
    return { refusal: `This code is checked, but a browser cannot run it: it ${describeObstacle(obstacle)}.` };

  const specifiers = [...new Set(needed.imports.map(({ specifier }) => specifier))];
  const body = toCommonJs(isDemo ? withGuardedLoops(needed.code) : needed.code);
  const values = probes.values.map((value) => ({
    ...value,
    start: assembled.toDraft(block, value.start) ?? -1,
    end: assembled.toDraft(block, value.end) ?? -1,
  }));
  const [doubt] = needed.doubts;
  const caution =
    doubt && `This ran without an earlier statement that may change \`${doubt.name}\`: it ${describeObstacle(doubt)}.`;
  return { code: linked(body, specifiers, specifiers.length > 0 ? await loadModules() : ""), values, caution };
}

/** Where one statement ends just as the next starts, the probe of the first must come before the mark of the second. */
function inSourceOrder<T extends { readonly text?: string }>(marks: readonly T[], probes: readonly T[]): T[] {
  const closes = ({ text = "" }: T): boolean => /^[;)]/.test(text);
  return [...probes.filter(closes), ...marks, ...probes.filter((probe) => !closes(probe))];
}

/** With the options under which the author's code was run. */
function toJavaScript(text: string, fileName: string, { options }: Project, { modules }: StoredProgram): string {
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

/** Each part has a function of its own, so that neither sees the other's names. */
function linked(body: string, specifiers: readonly string[], modules: string): string {
  return `await (async () => {${modules}\n})();
await (async (require, exports) => {${body}\n})(await (async () => {
  const loaded = new Map();
  for (const specifier of ${JSON.stringify(specifiers)}) {
    const exported = Object.getOwnPropertyDescriptors((await ${SANDBOX}.modules[specifier]()).default);
    loaded.set(specifier, Object.create(null, { ...exported, __esModule: { value: true } }));
  }
  return (specifier) => loaded.get(specifier);
})(), {});`;
}
