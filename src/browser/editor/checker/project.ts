// A TypeScript language service for one program of a post, on a disk that exists only in memory.
import ts from "typescript6";
import { textOf } from "../../../base/text/spans.ts";
import type { StoredFile, StoredFiles, StoredProgram } from "../../../engine/interactive/program/stored.ts";
import type { Assembled } from "./assembled.ts";

/** Doc comments are a third of the time that the standard library takes to load. `docsAt` reads one on demand. */
const jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
/** Shared, so that the standard library is parsed once for all the fences of a post. */
const registry = ts.createDocumentRegistry(true, "/", jsDocParsingMode);

export class Project {
  readonly service: ts.LanguageService;
  readonly options: ts.CompilerOptions;
  readonly #disk: Map<string, StoredFile>;
  readonly #versions = new Map<string, number>();
  #version = 0;

  constructor(program: StoredProgram, files: StoredFiles) {
    const disk = new Map(Object.entries(files));
    this.#disk = disk;
    for (const file of program.files) disk.set(file.path, { ...file, text: "" });
    // The compiler tells ES modules from CommonJS by the nearest package.json.
    for (const [path, { isCommonJs }] of [...disk]) {
      const manifest = path.replace(/[^/]+$/, "package.json");
      if (/\.[jt]sx?$/.test(path) && !disk.has(manifest))
        disk.set(manifest, { text: JSON.stringify({ type: isCommonJs ? "commonjs" : "module" }) });
    }
    this.options = {
      ...ts.convertCompilerOptionsFromJson(program.options, "/").options,
      // Unions are then in the order that TypeScript 7 gave them in the published post.
      stableTypeOrdering: true,
      types: [],
    };
    const roots = [
      ...program.files.map(({ path }) => path).filter((path) => !path.endsWith(".json")),
      ...program.ambient,
    ];
    const host: ts.LanguageServiceHost = {
      jsDocParsingMode,
      getCompilationSettings: () => this.options,
      getProjectVersion: () => String(this.#version),
      getScriptFileNames: () => roots,
      getScriptVersion: (path) => String(this.#versions.get(path) ?? 0),
      getScriptSnapshot: (path) =>
        disk.has(path) ? ts.ScriptSnapshot.fromString(disk.get(path)?.text ?? "") : undefined,
      getCurrentDirectory: () => "/",
      getDefaultLibFileName: (options) => `/lib/${ts.getDefaultLibFileName(options)}`,
      useCaseSensitiveFileNames: () => true,
      fileExists: (path) => disk.has(path),
      readFile: (path) => disk.get(path)?.text,
      resolveModuleNameLiterals: (literals, from) =>
        literals.map(({ text }) => {
          const path = disk.get(from)?.imports?.[text];
          const extension = /(?:\.d)?\.\w+$/.exec(path ?? "")?.[0] ?? "";
          const isExternalLibraryImport = path?.startsWith("/packages/");
          const resolvedUsingTsExtension = /\.[cm]?tsx?$/.test(text) && text.startsWith(".");
          return {
            resolvedModule: path
              ? { resolvedFileName: path, extension, isExternalLibraryImport, resolvedUsingTsExtension }
              : undefined,
          };
        }),
      resolveTypeReferenceDirectiveReferences: (references, from) =>
        references.map((reference) => {
          const path =
            disk.get(from)?.imports?.[`types:${typeof reference === "string" ? reference : reference.fileName}`];
          return { resolvedTypeReferenceDirective: path ? { primary: true, resolvedFileName: path } : undefined };
        }),
    };
    this.service = ts.createLanguageService(host, registry);
  }

  /** The doc comment before the declaration of the name at this place, without its stars. */
  docsAt(path: string, offset: number): string {
    const comments = (this.service.getDefinitionAtPosition(path, offset) ?? []).map(
      ({ fileName, contextSpan, textSpan }) => {
        const before =
          this.#disk
            .get(fileName)
            ?.text.slice(0, (contextSpan ?? textSpan).start)
            .trimEnd() ?? "";
        const opening = before.endsWith("*/") ? before.lastIndexOf("/**") : -1;
        const comment = opening < 0 ? "" : before.slice(opening + 3, -2);
        return comment.includes("*/") ? "" : comment.replace(/^[ \t]*\* ?/gm, "").trim();
      },
    );
    return comments.find(Boolean) ?? "";
  }

  update(assembled: Assembled): void {
    for (const file of assembled.files) {
      const [stored, text] = [this.#disk.get(file.path), textOf(assembled.text, file)];
      if (stored?.text === text) continue;
      this.#disk.set(file.path, { ...stored, text });
      this.#versions.set(file.path, ++this.#version);
    }
  }
}
