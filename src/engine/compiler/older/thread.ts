// The thread in which a compiler before version 7 answers one question, through its language service.

import { createRequire } from "node:module";
import { dirname } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import type TypeScript from "typescript6";
import { withSlashes } from "../../../base/files/paths.ts";
import type { OlderAnswer, OlderQuestion } from "./protocol.ts";

const question: OlderQuestion = workerData;
const ts: typeof TypeScript = createRequire(import.meta.url)(question.folder);

/** What this version cannot read gets the nearest thing that it can, and defaults are those of version 7. */
function optionsOf(json: object, configPath: string): TypeScript.CompilerOptions {
  const { options, errors } = ts.parseJsonConfigFileContent(
    { ...json, files: [], include: [] },
    ts.sys,
    dirname(configPath),
    {},
    configPath,
  );
  const lacksLibrary = errors.some(({ messageText }) => String(messageText).includes("'--lib'"));
  const module = options.module ?? ts.ModuleKind.ESNext;
  const followsNode = module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return {
    ...options,
    strict: options.strict ?? true,
    target: options.target ?? ts.ScriptTarget.ESNext,
    module,
    moduleResolution:
      options.moduleResolution ??
      (followsNode ? undefined : (ts.ModuleResolutionKind.Bundler ?? ts.ModuleResolutionKind.NodeJs)),
    esModuleInterop: true,
    types: options.types ?? [],
    lib: lacksLibrary ? ["lib.esnext.full.d.ts"] : options.lib,
    skipLibCheck: true,
  };
}

function check({ unit, path, positions, emits }: Extract<OlderQuestion, { kind: "check" }>): OlderAnswer {
  const texts = new Map([...unit.files].map(([file, text]) => [withSlashes(file), text]));
  const own = withSlashes(path);
  const checking = optionsOf(unit.config.json, unit.config.path);
  let [options, version] = [checking, 0];
  const readFile = (file: string): string | undefined => texts.get(file) ?? ts.sys.readFile(file);
  const service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getScriptFileNames: () => unit.roots.map(withSlashes),
    getScriptVersion: (file) => String(file === own ? version : 0),
    getScriptSnapshot(file) {
      const text = readFile(file);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    getCurrentDirectory: () => dirname(unit.config.path),
    getDefaultLibFileName: (settings) => ts.getDefaultLibFilePath(settings),
    fileExists: (file) => texts.has(file) || ts.sys.fileExists(file),
    realpath: ts.sys.realpath,
    readFile,
  });
  const errors = [...service.getSyntacticDiagnostics(own), ...service.getSemanticDiagnostics(own)]
    .filter(({ category }) => category === ts.DiagnosticCategory.Error)
    .map(({ start = 0, length = 0, code, messageText }) => ({
      start,
      end: start + length,
      code,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }))
    .sort((a, b) => a.start - b.start);
  const types = positions.map((at) => ts.displayPartsToString(service.getQuickInfoAtPosition(own, at)?.displayParts));
  const outputs = emits.map(({ form, text }) => {
    texts.set(own, text);
    version++;
    options = {
      ...checking,
      noEmit: false,
      sourceMap: false,
      declaration: form === "d.ts",
      declarationMap: false,
      newLine: ts.NewLineKind.LineFeed,
    };
    return service.getEmitOutput(own, form === "d.ts").outputFiles[0]?.text ?? "";
  });
  return { errors, types, outputs };
}

function transpile({ path, text, options }: Extract<OlderQuestion, { kind: "transpile" }>): OlderAnswer {
  const compilerOptions = {
    ...optionsOf({ compilerOptions: options }, path),
    module: ts.ModuleKind.ESNext,
    moduleResolution: undefined,
  };
  const { outputText, sourceMapText = "" } = ts.transpileModule(text, { compilerOptions, fileName: path });
  return { errors: [], types: [], outputs: [outputText, sourceMapText] };
}

parentPort?.postMessage(question.kind === "check" ? check(question) : transpile(question));
