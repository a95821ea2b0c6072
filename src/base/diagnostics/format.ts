// A diagnostic as text, the same in the terminal and in the preview's overlay.
import type { Diagnostic } from "./diagnostic.ts";

export type Paint = (style: "bold" | "red" | "yellow" | "cyan" | "dim", text: string) => string;

const WIDEST_EXCERPT = 160;

export function formatDiagnostic(diagnostic: Diagnostic, paint: Paint = (_, text) => text): string {
  const { severity, file, line, column, message, remedy } = diagnostic;
  const colour = severity === "error" ? "red" : "yellow";
  const place = [file, line, line && column].filter(Boolean).join(":");
  const lines = [`${place && `${paint("bold", place)}: `}${paint(colour, severity)}: ${visible(message)}`];
  if (diagnostic.sourceLine !== undefined && line) {
    const { text, indent, width } = excerpt(diagnostic.sourceLine, (column ?? 1) - 1, diagnostic.length ?? 1);
    lines.push(`  ${paint("dim", `${line} |`)} ${visible(text)}`);
    lines.push(
      `  ${paint("dim", `${" ".repeat(String(line).length)} |`)} ${indent}${paint(colour, "^".repeat(width))}`,
    );
  }
  if (remedy) lines.push(`  ${paint("cyan", visible(remedy).replaceAll("\n", "\n  "))}`);
  return lines.join("\n");
}

function excerpt(line: string, start: number, length: number): { text: string; indent: string; width: number } {
  const from = line.length > WIDEST_EXCERPT ? Math.max(0, start - WIDEST_EXCERPT / 2) : 0;
  const to = from + WIDEST_EXCERPT;
  const lead = from > 0 ? "…" : "";
  return {
    text: `${lead}${line.slice(from, to)}${to < line.length ? "…" : ""}`,
    // Tabs are kept so that the carets line up at any tab width.
    indent: (lead + line.slice(from, start)).replace(/[^\t]/g, " "),
    width: Math.max(1, Math.min(length, to - start)),
  };
}

/** Replaces control characters, which a terminal would treat as commands. */
function visible(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}
