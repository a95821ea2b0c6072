// The `scope` command, which makes a section of a `{ … }`: its statements are read as if they were at the top level.
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { firstIndex, lineAt, type Span, spanAt, textOf } from "../../../base/text/spans.ts";
import type { Syntax } from "../../model/syntax.ts";
import { readCommand } from "../commands/read-command.ts";
import { specOf } from "../commands/table.ts";

export interface Section extends Span {
  /** The width of the indentation that is not shown. */
  readonly indent: number;
}

/** Returns the syntax with each section replaced by its statements. Outer sections come before those inside them. */
export function openSections(
  text: string,
  syntax: Syntax,
  problems: Problem[],
): { syntax: Syntax; sections: Section[] } {
  const sections: Section[] = [];
  let { statements } = syntax;
  for (const comment of syntax.comments) {
    const command = text.startsWith("/***", comment.start) && readCommand(text, comment);
    if (!command || "severity" in command || specOf(command.name).role !== "section") continue;
    if (spanAt(statements, comment.start)) continue;
    const index = firstIndex(statements, ({ start }) => start > comment.start);
    const block = syntax.bareBlocks.find(({ start }) => start === statements[index]?.start);
    if (!block) {
      const remedy = "Put the section's code between `{` and `}` right after it. End the statement before it with `;`.";
      problems.push(errorAt("misplaced-command", comment, "No `{ … }` follows this `scope`.", remedy));
    } else if (text[block.end - 1] === "}" && block.statements.at(-1)?.end !== block.end) {
      statements = statements.toSpliced(index, 1, ...block.statements);
      sections.push({ start: block.start, end: block.end, indent: indentOf(text, block.statements) });
    }
  }
  return { syntax: { ...syntax, statements }, sections };
}

function indentOf(text: string, statements: readonly Span[]): number {
  const leads = statements.map(({ start }) => text.slice(lineAt(text, start).start, start));
  const widths = leads.filter((lead) => !lead.trim()).map(({ length }) => length);
  return widths.length > 0 ? Math.min(...widths) : 0;
}

/** A line inside a template literal keeps its indentation, which is part of the string's value. */
export function withoutIndent<T extends Span>(text: string, line: T, { indent }: Section, { tokens }: Syntax): T {
  const token = spanAt(tokens, line.start);
  if (token?.kind === "s" && token.start < line.start) return line;
  const lead = textOf(text, line).search(/[^ \t]|$/);
  return { ...line, start: line.start + Math.min(indent, lead) };
}
