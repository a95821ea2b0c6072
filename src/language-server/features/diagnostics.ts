// Turns tsblog's diagnostics into the protocol's.

import { join } from "node:path";
import { DiagnosticSeverity, type Diagnostic as EditorDiagnostic, type Range } from "vscode-languageserver";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { relativePath } from "../../base/files/paths.ts";
import { lineAt } from "../../base/text/spans.ts";
import type { Files } from "../files.ts";
import type { Document } from "../workspace.ts";

export const isAboutItself = ({ file }: Diagnostic, { site, path }: Document): boolean =>
  file === undefined || file === relativePath(site.root, path);

function rangeOf({ line = 1, column = 1, length = 0 }: Diagnostic): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: line - 1, character: column - 1 + length } };
}

/** A fault in another file fails this document too. It is shown where that file is named, with a link to its place. */
export function toEditor(diagnostic: Diagnostic, document: Document, files: Files): EditorDiagnostic {
  const { severity, code, message, remedy, file = "", line, span } = diagnostic;
  const { text, lines, site } = document;
  const common = {
    severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code,
    source: "tsblog",
    message: remedy ? `${message}\n${remedy}` : message,
  };
  const firstLine = lines.rangeOf(lineAt(text, 0));
  if (isAboutItself(diagnostic, document))
    return { ...common, range: span ? lines.rangeOf(span) : line ? rangeOf(diagnostic) : firstLine };
  const stem = file.replace(/^.*\/|\.\w+$/g, "");
  const mention = [...text.matchAll(/(?<=(?:from|import|include-file:)\s*)["']?[^\s"']*\/([^\s"'/]+)["']?/g)].find(
    ([, name = ""]) => name.replace(/\.\w+(?:#.*)?$/, "") === stem,
  );
  return {
    ...common,
    range: mention ? lines.rangeOf({ start: mention.index, end: mention.index + mention[0].length }) : firstLine,
    message: `${file}${line ? `:${line}` : ""}: ${common.message}`,
    relatedInformation: [
      { location: { uri: files.uriOf(join(site.root, file)), range: rangeOf(diagnostic) }, message },
    ],
  };
}
