// The edits that tsblog's messages suggest. Each is worked out from a message and the text at its place.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { escapeRegExp } from "../../base/text/escape.ts";
import { lineAt, type Span, textOf } from "../../base/text/spans.ts";
import type { Code } from "../../engine/model/code.ts";
import type { Fix } from "../../engine/queries/answers.ts";
import { addToFence, expectError, removeComment, setInFrontMatter, setOption } from "./source-edits.ts";

type Fixer = (problem: Problem, code: Code) => Fix | undefined;

const replace = (title: string, { start, end }: Span, text: string): Fix => ({ title, edits: [{ start, end, text }] });

/** Replaces the first match of `pattern` from the problem's start to the end of its last line. */
function replaceWithin(
  title: string,
  { start, end }: Span,
  text: string,
  pattern: RegExp,
  by: string,
): Fix | undefined {
  const match = pattern.exec(text.slice(start, lineAt(text, end).end));
  const at = start + (match?.index ?? 0);
  return match ? replace(title, { start: at, end: at + match[0].length }, by) : undefined;
}

/** Makes a fixer that applies when the remedy matches, and gives it the first group. */
const advised =
  (advice: RegExp, fix: (problem: Problem, code: Code, suggested: string) => Fix | undefined): Fixer =>
  (problem, code) => {
    const match = advice.exec(problem.remedy ?? "");
    return match ? fix(problem, code, match[1] ?? "") : undefined;
  };

const wholeLine = (problem: Span, text: string, line: string): Fix | undefined => {
  const span = lineAt(text, problem.start);
  const key = textOf(text, span).indexOf(line.trimStart().split(":")[0] ?? "");
  return key < 0 ? undefined : replace(`Write ${line.trim()}`, { ...span, start: span.start + key }, line.trim());
};

const BY_REMEDY: readonly Fixer[] = [
  advised(/To show this error in the post/, expectError),
  advised(/mark (?:its|the) fence `(?:ts )?nocheck`/, (problem, code) =>
    addToFence("Show this fence unchecked", problem, code, "nocheck"),
  ),
  advised(/Mark that fence `ts redefine`/, (problem, code) =>
    addToFence("Let this fence replace earlier declarations", problem, code, "redefine"),
  ),
  advised(/`(checkFences: lenient)` gives|^Set `((?:run|checkFences): \w+)`/m, ({ remedy = "" }, code) =>
    setOption(/`(checkFences: lenient|checkFences: all|run: always)`/.exec(remedy)?.[1] ?? "", code),
  ),
  advised(/^Add `(layout: post)`/, (_, code, line) => setInFrontMatter(line, code)),
  advised(/^(?:Did you mean|Write) (\/\*\*\* [^*]* \*\*\*\/)[?.]$/, (problem, { text }, command) => {
    const argument = /^\/\*+\s*[^:*]*:\s*(.*?)\s*\*+\/$/s.exec(textOf(text, problem))?.[1];
    const unmarked = /^\/\*+\s*([\w-]+) +(.*?)\s*\*+\/$/.exec(textOf(text, problem));
    const kept = argument || (command.startsWith(`/*** ${unmarked?.[1]}:`) ? unmarked?.[2] : undefined);
    const written = kept ? command.replace(/: \w+(?= \*)/, () => `: ${kept}`) : command;
    // The text of a `raw` must not be lost.
    return textOf(text, problem).includes("\n")
      ? replaceWithin(`Write ${command}`, problem, text, /[\w-]+/, /[\w-]+/.exec(command)?.[0] ?? "")
      : replace(
          `Write ${written}`,
          problem,
          kept && !written.includes(kept) ? written.replace(" ***/", () => `: ${kept} ***/`) : written,
        );
  }),
  advised(/^Did you mean `([^`]+)`\?/, (problem, { text }, name) => {
    const wrong = /`([^`]+)`/.exec(problem.message)?.[1] ?? "";
    const at = text
      .slice(problem.start, lineAt(text, problem.end).end)
      .search(new RegExp(`(?<!\\w)${escapeRegExp(wrong)}(?!\\w)`));
    const start = problem.start + at;
    return wrong && at >= 0 ? replace(`Change to ${name}`, { start, end: start + wrong.length }, name) : undefined;
  }),
  advised(/^Did you mean ([^`]+?)\?(?: |$)/, (problem, { text }, name) =>
    /post_url/.test(textOf(text, problem))
      ? replaceWithin(`Change to ${name}`, problem, text, /(?<=post_url\s+)[^\s%]+/, name)
      : replaceWithin(
          `Change to ${name}`,
          problem,
          text,
          /(?<=\]\(<?|(?:src|href)=["']|^image:\s*["']?|^(?![<![]|image:))[^\s"'#?<>()]+/,
          encodeURI(name),
        ),
  ),
  advised(/^(?:Quote the value|This spelling works everywhere):\n(.*)/, (problem, { text }, line) =>
    wholeLine(problem, text, line),
  ),
  advised(/^Write `(published: false)`/, (problem, { text }, line) =>
    replace(`Write ${line}`, { start: problem.start, end: lineAt(text, problem.start).end }, line),
  ),
  advised(/^Write it as `(\*\\\/)`/, (problem, _, escaped) => replace(`Write ${escaped}`, problem, escaped)),
  advised(/write `(\/\/ =>)`/, (problem, { text }, plain) =>
    replaceWithin("Make it a plain comment", problem, text, /\/\/=>/, plain),
  ),
  advised(/^The errors in this block are: ([\d ]+)\./, (problem, { text }, codes) =>
    replaceWithin(`Expect ${codes}`, problem, text, /(?<=:\s*)\S.*/, codes),
  ),
  advised(/^(?:This block has no errors\. )?Remove the comment|^Delete this line/, (problem, { text }) =>
    removeComment(problem, text),
  ),
  advised(/remove the text after `\^\?`/, (problem, { text }) => {
    const truth = /true: +(.*)/.exec(problem.message)?.[1];
    const rest = { start: problem.end, end: lineAt(text, problem.end).end };
    return truth ? replace("Write the true type", rest, ` ${truth}`) : undefined;
  }),
];

/** The compiler's own guess, as in "Did you mean 'length'?". */
const respell: Fixer = (problem) => {
  const name = /Did you mean (?:to write )?'([\p{ID_Continue}$]+)'\?/u.exec(problem.message)?.[1];
  return name && /^TS(?:2551|2552|2561|2724)$/.test(problem.code)
    ? replace(`Change to ${name}`, problem, name)
    : undefined;
};

export const fixesFor = (problem: Problem, code: Code): Fix[] =>
  [respell, ...BY_REMEDY].flatMap((fixer) => fixer(problem, code) ?? []);
