// Judges the syntax of one block by itself, since an open bracket makes the compiler blame the code that follows.
import ts from "typescript6";
import { type Span, textOf } from "../../../base/text/spans.ts";
import type { StoredProgram } from "../../../engine/interactive/program/stored.ts";
import { Assembled } from "./assembled.ts";
import type { Question } from "./protocol.ts";

export interface SyntaxFault extends Span {
  readonly code: number;
  readonly message: string;
  /** The block leaves something open, which takes in what follows it. */
  readonly isOpen: boolean;
}

const OPENING = /^(?:[([{]|`.*\$\{)$/s;
const CLOSING = /^(?:[)\]}]|\}.*`)$/s;
const UNTERMINATED_COMMENT = 1010;

function parsed(path: string, code: string): ts.SourceFile & { parseDiagnostics: ts.DiagnosticWithLocation[] } {
  return ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true) as ReturnType<typeof parsed>;
}

export const parsesAlone = (path: string, code: string): boolean => parsed(path, code).parseDiagnostics.length === 0;

/** With offsets in the assembled text. There are none in a program that parses, where a statement may span blocks. */
export function syntaxFaults({ text, blocks, files }: Assembled, block: number): SyntaxFault[] {
  const [span, path] = [blocks[block], files[0]?.path ?? ""];
  if (!span || files.length !== 1) return [];
  const code = textOf(text, span).trimEnd();
  const file = parsed(path, code);
  if (file.parseDiagnostics.length === 0 || parsesAlone(path, text)) return [];
  return file.parseDiagnostics.map(({ start, length, code: number, messageText }) => {
    const isOpen = start >= code.length;
    const place = isOpen ? leftOpen(file, number) : { start, end: start + length };
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    return { start: span.start + place.start, end: span.start + place.end, code: number, message, isOpen };
  });
}

/** Leaves out the other drafts that would take in the code after them. Their blocks then count as the author's. */
export function closedDrafts(program: StoredProgram, { block, drafts }: Question): Question["drafts"] {
  const isOpen = (index: number): boolean => {
    const alone = new Assembled(program, new Map([...drafts].filter(([other]) => other === index)));
    return syntaxFaults(alone, index).some((fault) => fault.isOpen);
  };
  return new Map([...drafts].filter(([index]) => index === block || !isOpen(index)));
}

/** The comment or the bracket that is never closed, or else the last token. */
function leftOpen(file: ts.SourceFile, code: number): Span {
  const tokens: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (!ts.isToken(node)) for (const child of ts.isJSDoc(node) ? [] : node.getChildren()) visit(child);
    else if (node.getWidth() > 0) tokens.push(node);
  };
  visit(file);
  const last = tokens.at(-1);
  const at = (start: number, length = 1): Span => ({ start, end: start + length });
  if (code === UNTERMINATED_COMMENT) return at(file.text.lastIndexOf("/*"), 2);
  if (last && ts.isTemplateLiteralToken(last) && last.isUnterminated) return at(last.getStart());

  const indentOf = (node: ts.Node): number =>
    file.text.slice(file.text.lastIndexOf("\n", node.getStart()) + 1).search(/\S/);
  const open: ts.Node[] = [];
  let suspect: ts.Node | undefined;
  for (const token of tokens) {
    if (OPENING.test(token.getText())) open.push(token);
    const partner = CLOSING.test(token.getText()) ? open.pop() : undefined;
    // The parser pairs an inner bracket with the outer one's partner. The indentation tells which lacks its own.
    if (partner && open.length > 0 && indentOf(token) < indentOf(partner)) suspect ??= partner;
  }
  const culprit = (open.length > 0 && suspect) || open.at(-1) || last;
  return culprit ? { start: culprit.getStart(), end: culprit.end } : at(0);
}
