// What an editor would offer at a `^|`.
import type { Project } from "typescript/async";
import type { Completions } from "../../model/annotations.ts";
import type { PlacedFile } from "../project/layout.ts";

export async function completionsAt(
  { languageService }: Project,
  file: PlacedFile,
  text: string,
  at: number,
  restoreNames: (text: string) => string,
): Promise<Completions> {
  const before = restoreNames(text.slice(Math.max(file.start, at - 200), at));
  const prefix = /[\p{ID_Continue}$]*$/u.exec(before)?.[0] ?? "";
  const inString = /["']([^"'\n]*)$/.exec(before)?.[1];
  const { entries = [] } = (await languageService.getCompletionsAtPosition(file.path, file.positionOf(at))) ?? {};
  const ranked = entries.toSorted(
    (a, b) => compare(a.sortText ?? "", b.sortText ?? "") || compare(a.name.toLowerCase(), b.name.toLowerCase()),
  );
  const startingWith = (start: string): string[] => [
    ...new Set(ranked.map(({ name }) => restoreNames(name)).filter((name) => name.startsWith(start))),
  ];
  // Inside a string, the prefix is all of the string so far, including dashes and dots.
  const whole = inString ? startingWith(inString) : [];
  return inString && whole.length > 0 ? { prefix: inString, names: whole } : { prefix, names: startingWith(prefix) };
}

const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
