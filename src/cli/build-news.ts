// Prints what a build changed, and its summary line.

import type { BuildReport } from "../blog/builder.ts";
import { causeOf } from "./change-news.ts";
import { count, type Terminal } from "./terminal.ts";

const MOST_LISTED = 20;

export function listChanges(terminal: Terminal, { written, removed, changedResults = [] }: BuildReport): void {
  for (const file of written.length > MOST_LISTED ? [] : written) terminal.say(`wrote ${file}`);
  for (const file of removed) terminal.say(`removed ${file}, which no source gives any more`);
  for (const change of changedResults)
    terminal.print(
      `${change.file}: ${count(change.differences.length, "result")} changed although its code did not: ${causeOf(change)}`,
    );
}

export function summarize({ written, removed, unchanged, diagnostics, fenceCounts = [] }: BuildReport): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const parts = [`${count(written.length, "post")} written`, `${unchanged} up to date`];
  if (removed.length > 0) parts.push(`${removed.length} removed`);
  if (errors > 0) parts.push(count(errors, "error"));
  const total = fenceCounts.reduce((sum, fences) => sum + fences.total, 0);
  const compiling = fenceCounts.reduce((sum, fences) => sum + fences.compiling, 0);
  const fences = total > 0 ? ` ${compiling} of ${count(total, "fence")} compile${compiling === 1 ? "s" : ""}.` : "";
  return `${parts.join(", ")}.${fences}`;
}
