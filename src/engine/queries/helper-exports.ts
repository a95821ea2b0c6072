// Offers the exports of helpers and `file=` fences that a program does not import yet. The compiler knows only the files of its project.

import { dirname } from "node:path";
import { relativePath } from "../../base/files/paths.ts";
import { originOf } from "../../base/text/mapped-text.ts";
import { type Span, textOf } from "../../base/text/spans.ts";
import { codeExtensionOf, type Syntax } from "../model/syntax.ts";
import { withoutVersionMarks } from "../model/version-marks.ts";
import type { Completion, Fix } from "./answers.ts";
import { newImport } from "./imports.ts";
import type { ProgramView } from "./view.ts";

const [VARIABLE, INTERFACE] = [6, 8];
/** Where the compiler sorts the names that it would import. */
const AMONG_IMPORTS = "16";
/** Limits what one keystroke parses, in a blog with very many helpers. */
const MOST_HELPERS = 40;

/** `word` is what has been typed of the name. */
export async function helperExports(view: ProgramView, helpers: readonly string[], word: Span): Promise<Completion[]> {
  const { layout, workspace, program } = view;
  const file = view.fileAt(word.end);
  const typed = textOf(program.source.text, word).toLowerCase();
  if (!file || !typed || layout.folder !== dirname(view.code.path)) return [];
  const onDisk = helpers.flatMap((path) => {
    const text = layout.unit.files.has(path) ? undefined : workspace.texts.read(path);
    return text === undefined ? [] : { path, text };
  });
  const candidates = [...fencesFor(view, word.end), ...onDisk].filter(
    ({ text }) => text.includes("export") && text.toLowerCase().includes(typed),
  );
  const offers = candidates.slice(0, MOST_HELPERS).map(async ({ path, text }) => {
    const from = specifierOf(path, dirname(file.path), layout.options.allowImportingTsExtensions === true);
    const syntax = await workspace.compiler.parse(text, codeExtensionOf(path) ?? "ts");
    return [...exportsOf(text, syntax)].map(([name, isType]): Completion => {
      const statement = `import ${isType ? "type " : ""}{ ${name} } from ${JSON.stringify(from)};`;
      return {
        label: name,
        kind: isType ? INTERFACE : VARIABLE,
        sortText: AMONG_IMPORTS,
        from,
        edit: view.replacementOf({ ...word, text: name }),
        details: async () => ({ signature: statement, edits: [newImport(view, file, statement, word.end)] }),
      };
    });
  });
  return (await Promise.all(offers)).flat();
}

/** The latest version of each `file=` fence that the program has not imported. */
function fencesFor({ code, program, layout }: ProgramView, at: number): { path: string; text: string }[] {
  const imported = new Set([...layout.unit.files.keys()].map(withoutVersionMarks));
  const fences = code.sidePrograms.flatMap(({ projectFile, source, compilerText }) =>
    projectFile && !program.isFence
      ? { path: withoutVersionMarks(projectFile.path), text: compilerText, origin: originOf(source, 0) }
      : [],
  );
  const inReach = fences.filter(
    ({ path, origin }) =>
      origin < originOf(program.source, at) || fences.find((each) => each.path === path)?.origin === origin,
  );
  const latest = new Map(inReach.sort((a, b) => a.origin - b.origin).map((fence) => [fence.path, fence]));
  return [...latest.values()].filter(({ path }) => !imported.has(path));
}

export async function helperFixes(view: ProgramView, helpers: readonly string[], name: Span): Promise<Fix[]> {
  const offers = await helperExports(view, helpers, name);
  const exact = offers.filter(({ label }) => label === textOf(view.program.source.text, name));
  return Promise.all(
    exact.map(async ({ from, details }) => ({ title: `Add import from "${from}"`, edits: (await details()).edits })),
  );
}

/** Each name, and whether it is only a type. */
function exportsOf(text: string, { statements }: Syntax): Map<string, boolean> {
  const names = new Map<string, boolean>();
  for (const statement of statements) {
    for (const item of statement.exports ?? []) {
      const [, type, name] = /^(type\s+)?(?:\S+\s+as\s+)?([\p{ID_Continue}$]+)$/u.exec(textOf(text, item)) ?? [];
      if (name && name !== "default")
        names.set(name, Boolean(type) || /^export\s+type\b/.test(textOf(text, statement)));
    }
    const type = /^export\s+(?:declare\s+)?(?:interface|type)\s+([\p{ID_Continue}$]+)/u.exec(
      textOf(text, statement),
    )?.[1];
    if (type && !names.has(type)) names.set(type, true);
    if (statement.exportKeyword?.isDefault === false)
      for (const name of statement.declares) names.set(textOf(text, name), false);
  }
  return names;
}

function specifierOf(path: string, folder: string, keepsExtension: boolean): string {
  const relative = relativePath(folder, path).replace(/^(?!\.\.\/)/, "./");
  return keepsExtension ? relative : relative.replace(/\.([cm]?)tsx?$/, ".$1js");
}
