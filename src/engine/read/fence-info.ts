// Reads what follows a fence's opening backticks: its language and its options.

import type { FenceInfo, Part } from "../model/code.ts";
import type { Fence } from "../model/document.ts";

const ALIASES: Readonly<Record<string, string>> = { typescript: "ts", javascript: "js" };
/** `/total/` among the words after the language. */
const MARKED_WORD = /(?<=[\s}])\/((?:[^/\\]|\\.)+)\/(?=[\s{]|$)/g;

export function readFenceInfo(info: string): FenceInfo {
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
    includeName: /(?:^|\s)twoslash\s(?:.*\s)?include\s+([\w-]+)/.exec(rest)?.[1],
    title: titled?.slice(1).find((title) => title !== undefined),
    highlighted: [...ranges].map(([, from, to]) => [Number(from), Number(to ?? from)]),
  };
}

function roleOf(language: string, words: readonly string[]): FenceInfo["role"] {
  if (words.includes("nocheck") || !/^(?:[cm]?[jt]s|[jt]sx)$/.test(language)) return "plain";
  if (words.includes("twoslash")) return "twoslash";
  return /^tsx?$/.test(language) ? "script" : /^jsx?$/.test(language) ? "javascript" : "plain";
}

export interface ReadFence extends Omit<Fence, "info"> {
  readonly info: FenceInfo;
  /** What the fence shows. Reading fills it in. */
  readonly parts: Part[];
}

export const readFence = (fence: Fence): ReadFence => ({ ...fence, info: readFenceInfo(fence.info), parts: [] });
