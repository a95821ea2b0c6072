// Offers the quick fixes for the diagnostics in a range.

import { type CodeAction, CodeActionKind } from "vscode-languageserver";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { lineAt, type Span } from "../../base/text/spans.ts";
import type { Queries } from "../../engine/queries/queries.ts";
import type { Files } from "../files.ts";
import type { Document } from "../workspace.ts";
import { isAboutItself, toEditor } from "./diagnostics.ts";
import { textEdit } from "./edits.ts";
import { fixesFor } from "./fixes.ts";

/** The compiler's errors for a name that is not declared. */
const UNKNOWN_NAME = /^TS(?:2304|2503|2552|2686|18004)$/;

export async function codeActions(
  document: Document,
  queries: Queries,
  diagnostics: readonly Diagnostic[],
  range: Span,
  files: Files,
): Promise<CodeAction[]> {
  // Some editors ask only about the cursor, wherever in the line it is.
  const [start, end] = [lineAt(document.text, range.start).start, lineAt(document.text, range.end).end];
  const lists = diagnostics.map(async (diagnostic) => {
    const { span, code, message } = diagnostic;
    if (!span || !isAboutItself(diagnostic, document) || span.end < start || span.start > end) return [];
    const imports = UNKNOWN_NAME.test(code)
      ? await queries.importFixes(span, { code: Number(code.slice(2)), message }, await document.site.helpers())
      : [];
    return [...imports, ...fixesFor({ ...diagnostic, ...span }, queries.code)].map(({ title, edits }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toEditor(diagnostic, document, files)],
      edit: { changes: { [document.uri]: edits.map((edit) => textEdit(edit, document)) } },
    }));
  });
  const actions = (await Promise.all(lists)).flat();
  return [...new Map(actions.map((action) => [JSON.stringify(action.edit), action])).values()];
}
