// Words how a post's results have changed, old beside new.
import type { Difference } from "../blog/results/differences.ts";
import type { PostChange } from "../blog/results/post-change.ts";
import { count } from "./terminal.ts";

const LABELS: Readonly<Record<Difference["kind"], string>> = {
  output: "output",
  value: "value",
  type: "pinned type",
  error: "shown error",
  completions: "completions",
};
const MOST_LINES = 12;

export function causeOf({ causes }: PostChange): string {
  return causes.join(", ") || "nothing that tsblog tracks has changed, so it varies from run to run";
}

export function describeChange(change: PostChange): string {
  const { file, differences, tooltips, hasOtherText } = change;
  const lines = differences.flatMap(({ kind, line, before, after }) => {
    const [old, now] = withoutCommonLines(before?.split("\n") ?? [], after?.split("\n") ?? []);
    return [`${file}${line ? `:${line}` : ""}: ${LABELS[kind]}`, ...signed("-", old), ...signed("+", now)];
  });
  if (tooltips > 0) lines.push(`${count(tooltips, differences.length > 0 ? "other tooltip" : "tooltip")} changed.`);
  if (hasOtherText) lines.push("Its text changed.");
  if (lines.length === 0) lines.push("Its markup, or a file such as an image or a demo, changed.");
  return [`${file}: ${causeOf(change)}`, ...lines.map((line) => `  ${line}`)]
    .join("\n")
    .replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

/** In a long result, the lines that are the same at both ends would hide the change. */
function withoutCommonLines(old: string[], now: string[]): [string[], string[]] {
  if (Math.max(old.length, now.length) <= MOST_LINES) return [old, now];
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (head + tail < shorter && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return [old.slice(head, old.length - tail), now.slice(head, now.length - tail)];
}

function signed(sign: string, lines: readonly string[]): string[] {
  const more = lines.length > MOST_LINES ? [`and ${count(lines.length - MOST_LINES, "more line")}`] : [];
  return [...lines.slice(0, MOST_LINES), ...more].map((line) => `  ${sign} ${line}`);
}
