// Reads a fence's options, and warns of those that look like a mistake.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { nearest } from "../../base/text/suggest.ts";
import type { FenceInfo, Part } from "../model/code.ts";
import type { Fence } from "../model/document.ts";
import { KEYED_OPTION, MARKED_WORD, OWN_KEYS, OWN_WORDS, rangesIn, readFenceInfo } from "./fence-info.ts";

export interface ReadFence extends Omit<Fence, "info"> {
  readonly info: FenceInfo;
  /** What the fence shows. Reading fills it in. */
  readonly parts: Part[];
}

export function readFence(fence: Fence, problems: Problem[]): ReadFence {
  const info = readFenceInfo(fence.info);
  for (const [message, remedy] of [...nearMisses(fence.info), ...faultyValues(fence, info)])
    problems.push(warningAt("fence-option", fence.origin, message, remedy));
  return { ...fence, info, parts: [] };
}

type Complaint = readonly [message: string, remedy: string];

/** Options of other generators that are one letter away from one of ours. */
const FOREIGN = new Set(["line", "lines", "files", "fill", "def", "marks", "titles", "collapsed", "nowrap"]);

/** Any other option is the host generator's business. */
function nearMisses(written: string): Complaint[] {
  const keys = [...written.matchAll(KEYED_OPTION)].map(([, key = ""]) => [key, OWN_KEYS] as const);
  const bare = written
    .replace(KEYED_OPTION, " ")
    .replace(MARKED_WORD, " ")
    .replace(/\[.*\]|"[^"]*"|'[^']*'/g, " ")
    .split(/[\s{},]+/)
    .slice(1);
  const letters = (word: string): string => [...word].sort().join("");
  return [...keys, ...bare.map((word) => [word, OWN_WORDS] as const)].flatMap(([word, names]): Complaint[] => {
    if (word.length < 3 || names.includes(word) || FOREIGN.has(word)) return [];
    const { name, distance } = nearest(word, names);
    const meant =
      distance <= (name.length > 8 ? 2 : 1)
        ? name
        : names.find((each) => each[0] === word[0] && letters(each) === letters(word));
    return meant
      ? [[`This fence's option \`${word}\` is unknown, and has no effect.`, `Did you mean \`${meant}\`?`]]
      : [];
  });
}

function faultyValues({ info: written, code }: Fence, { firstNumber }: FenceInfo): Complaint[] {
  const lineCount = code.text.split("\n").length;
  return [...written.matchAll(KEYED_OPTION)].flatMap(([option, key = "", , , braced]): Complaint[] => {
    const ranges = rangesIn(braced ?? "");
    const needsRanges = key === "collapse" || (braced !== undefined && /^(?:ins|del|mark)$/.test(key));
    if (needsRanges && (ranges.length === 0 || ranges.some(([from, to]) => from < 1 || from > to || from > lineCount)))
      return [
        [`\`${option}\` names no lines of this fence, which has ${lineCount}.`, `Write them like \`${key}={1,3-5}\`.`],
      ];
    return key === "startLineNumber" && firstNumber === undefined
      ? [[`\`${option}\` is not a number.`, "Write it like `startLineNumber=10`."]]
      : [];
  });
}
