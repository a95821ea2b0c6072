// Edits that must fit the shape of a source: a fence in a list, front matter in a comment, a comment in JSX.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { originOf } from "../../base/text/mapped-text.ts";
import { lineAt, linesOf, type Span, spanAt, textOf } from "../../base/text/spans.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import type { Code } from "../../engine/model/code.ts";
import type { Fix } from "../../engine/queries/answers.ts";
import { spotAt } from "../../engine/queries/spots.ts";

const insert = (title: string, at: number, text: string): Fix => ({ title, edits: [{ start: at, end: at, text }] });

/** Adds a line above the one that has `at`, with all that precedes `at` as its margin. */
const lineAbove = (title: string, text: string, at: number, line: string): Fix =>
  insert(title, at, `${line}\n${text.slice(lineAt(text, at).start, at)}`);

export function expectError(problem: Problem, code: Code): Fix | undefined {
  const spot = spotAt(code, problem.start);
  if (!spot) return undefined;
  const { source, isFence, blocks, files, language } = spot.program;
  const title = `Show ${problem.code} in the post as an expected error`;
  const line = lineAt(source.text, spot.at);
  const block = spanAt(blocks, spot.at) ?? spanAt(blocks, spot.at - 1);
  const isInString = files.some(({ syntax }) => {
    const token = spanAt(syntax.tokens, line.start);
    return token?.kind === "s" && token.start < line.start;
  });
  // Among the children of a tag, or in a template, a `//` would be text.
  const mayBeInJsx =
    language.endsWith("x") &&
    /[>}]\s*$/.test(source.text.slice(0, line.start)) &&
    /^\s*[<{]/.test(textOf(source.text, line));
  if (block && (isFence || isInString || mayBeInJsx)) {
    const number = problem.code.slice("TS".length);
    const list = block.notations.find(({ kind }) => kind === "errors");
    return list
      ? insert(title, originOf(source, list.end - 1) + 1, ` ${number}`)
      : lineAbove(title, code.text, originOf(source, block.start), `// @errors: ${number}`);
  }
  const indent = textOf(source.text, line).search(/\S|$/);
  return lineAbove(title, code.text, originOf(source, line.start) + indent, "// @ts-expect-error");
}

export function addToFence(title: string, { start }: Span, code: Code, word: string): Fix | undefined {
  const spot = spotAt(code, start);
  if (!spot) return undefined;
  const { source, regions, isFence } = spot.program;
  const first = isFence ? 0 : regions?.findLast((region) => region.start <= spot.at)?.start;
  if (first === undefined) return undefined;
  const opening = lineAt(code.text, lineAt(code.text, originOf(source, first)).start - 1);
  return /```|~~~/.test(textOf(code.text, opening)) ? insert(title, opening.end, ` ${word}`) : undefined;
}

export function removeComment(comment: Span, text: string): Fix {
  const line = lineAt(text, comment.start);
  const isAlone = /^[\s>*{}]*$/.test(text.slice(line.start, comment.start) + text.slice(comment.end, line.end));
  const span = isAlone ? { start: line.start, end: Math.min(text.length, line.end + 1) } : comment;
  return { title: "Remove the comment", edits: [{ start: span.start, end: span.end, text: "" }] };
}

/** The lines of YAML front matter. Each has its text, and its place in the file without any comment marks. */
function frontMatterLines({ text, path }: Code): (Span & { readonly text: string })[] {
  const { yaml, start = 0 } = findFrontMatter(text, !/\.tsx?$/.test(path));
  if (!yaml || /^[^-]*\+\+\+/.test(text.slice(start, originOf(yaml, 0)))) return [];
  return linesOf(yaml.text.replace(/\n$/, "")).map((line) => {
    const at = originOf(yaml, line.start);
    return { start: at, end: at + line.end - line.start, text: textOf(yaml.text, line) };
  });
}

export function setInFrontMatter(setting: string, code: Code): Fix | undefined {
  const [first] = frontMatterLines(code);
  return first && lineAbove(`Add ${setting}`, code.text, first.start, setting);
}

/** `setting` is a line such as `run: always`. */
export function setOption(setting: string, code: Code): Fix | undefined {
  const title = `Set ${setting} for this post`;
  const lines = frontMatterLines(code);
  const [first, last] = [lines[0], lines.at(-1)];
  if (!first || !last) return undefined;
  const margin = code.text.slice(lineAt(code.text, first.start).start, first.start);
  const section = lines.findIndex(({ text }) => text.startsWith("tsblog:"));
  if (section < 0) return insert(title, last.end, `\n${margin}tsblog:\n${margin}  ${setting}`);
  const [head, ...below] = lines.slice(section);
  if (head?.text.trim() !== "tsblog:") return undefined;
  const past = below.findIndex(({ text }) => /^\S/.test(text));
  const options = below.slice(0, past < 0 ? undefined : past);
  const indent = /^ +/.exec(options[0]?.text ?? "")?.[0] ?? "  ";
  const earlier = options.find(({ text }) => text.startsWith(`${indent}${setting.split(":")[0]}:`));
  return earlier
    ? { title, edits: [{ start: earlier.start, end: earlier.end, text: indent + setting }] }
    : insert(title, head.end, `\n${margin}${indent}${setting}`);
}
