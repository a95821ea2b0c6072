// Finds the fences in a Markdown document, with their options and their offsets in the author's file.
import type { Token } from "markdown-it";
import { atOrigin, joinMapped, type MappedText, mappedAt, originOf } from "../../base/text/mapped-text.ts";
import type { Span } from "../../base/text/spans.ts";
import { linesOf } from "../../base/text/spans.ts";
import type { FenceInfo } from "../../engine/model/code.ts";

export interface Fence {
  readonly token: Token;
  readonly info: FenceInfo;
  readonly code: MappedText;
  /** Its opening line, in the author's file. */
  readonly origin: Span;
}

const ALIASES: Readonly<Record<string, string>> = { typescript: "ts", javascript: "js" };
/** `/total/` among the words after the language. */
const MARKED_WORD = /(?<=[\s}])\/((?:[^/\\]|\\.)+)\/(?=[\s{]|$)/g;

export function findFences(tokens: readonly Token[], document: MappedText): Fence[] {
  const lines = linesOf(document.text);
  const fences = tokens.flatMap((token): Fence[] => {
    if (token.type !== "fence" && token.type !== "code_block") return [];
    const [top = 0] = token.map ?? [];
    const first = token.type === "fence" ? top + 1 : top;
    // Markdown has taken quote marks and indentation from the start of each line, so lines are matched by their ends.
    const code = token.content
      .replace(/\n$/, "")
      .split("\n")
      .map((line, index) => {
        const { start, end } = lines[first + index] ?? { start: document.text.length, end: document.text.length };
        return mappedAt(line, originOf(document, Math.max(start, end - line.length)));
      });
    const origin = atOrigin(document, lines[top] ?? { start: 0, end: 0 });
    return [{ token, info: readInfo(token.info), code: joinMapped(code, "\n"), origin }];
  });
  // Footnotes have been moved to the end, but code is read in the order of the file.
  return fences.sort((a, b) => a.origin.start - b.origin.start);
}

function readInfo(info: string): FenceInfo {
  const titled = /\btitle=(?:"([^"]*)"|'([^']*)'|(\S+))/.exec(info);
  const untitled = info.replace(titled?.[0] ?? "", " ").trim();
  const rest = untitled.replace(MARKED_WORD, " ");
  const typed = /^[^\s{:,]*/.exec(rest)?.[0].toLowerCase() ?? "";
  const language = Object.hasOwn(ALIASES, typed) ? (ALIASES[typed] ?? typed) : typed;
  const words = rest.split(/[\s{},]+/);
  const ranges = /\{([\d\s,-]+)\}/.exec(rest)?.[1]?.matchAll(/(\d+)(?:\s*-\s*(\d+))?/g) ?? [];
  return {
    language,
    role: roleOf(language, words),
    redefines: words.includes("redefine"),
    isLive: words.includes("live"),
    words: [...untitled.matchAll(MARKED_WORD)].map(([, word = ""]) => word.replace(/\\(.)/g, "$1")),
    title: titled?.slice(1).find((title) => title !== undefined),
    highlighted: [...ranges].map(([, from, to]) => [Number(from), Number(to ?? from)]),
  };
}

function roleOf(language: string, words: readonly string[]): FenceInfo["role"] {
  if (words.includes("nocheck") || !/^(?:[cm]?[jt]s|[jt]sx)$/.test(language)) return "plain";
  if (words.includes("twoslash")) return "twoslash";
  return /^tsx?$/.test(language) ? "script" : /^jsx?$/.test(language) ? "javascript" : "plain";
}
