// Turns the engine's edits into the protocol's.

import type { TextEdit } from "vscode-languageserver";
import type { Replacement } from "../../engine/queries/answers.ts";
import type { OpenFile } from "../files.ts";

export function textEdit(edit: Replacement, { lines, usesCarriageReturns }: OpenFile): TextEdit {
  return { range: lines.rangeOf(edit), newText: usesCarriageReturns ? edit.text.replaceAll("\n", "\r\n") : edit.text };
}
