// Reads what follows a fence's opening backticks: its language and its options.

import type { FenceInfo, LineRange } from "../model/code.ts";

const ALIASES: Readonly<Record<string, string>> = { typescript: "ts", javascript: "js" };
/** `/total/` among the words after the language. */
export const MARKED_WORD = /(?<=[\s}])\/((?:[^/\\]|\\.)+)\/(?=[\s{]|$)/g;

export const KEYED_OPTION = /(?<=^|[\s{,])(\w+)=(?:"([^"]*)"|'([^']*)'|(\{[^}]*\})|(\S+))/g;
export const OWN_KEYS = ["title", "file", "ins", "del", "mark", "collapse", "wrap", "startLineNumber"];
export const OWN_WORDS = ["twoslash", "nocheck", "redefine", "live", "changes", "wrap"];
/** Other generators read a `file=` that is absolute, lies outside or names lines from the disk. */
const PROJECT_FILE = /^(?![\\/~<]|\.\.|\w:)[^#]*\.(?:m?[jt]s|[jt]sx|json)$/;

export function readFenceInfo(info: string): FenceInfo {
  const keyed = [...info.matchAll(KEYED_OPTION)].filter(([, key = ""]) => OWN_KEYS.includes(key));
  const valuesOf = (name: string): string[] =>
    keyed.flatMap(([, key, ...forms]) => (key === name ? (forms.find((form) => form !== undefined) ?? "") : []));
  const rangesOf = (name: string): LineRange[] =>
    valuesOf(name).flatMap((value) => (value.startsWith("{") ? rangesIn(value) : []));
  const unkeyed = keyed.reduce((text, [written]) => text.replace(written, " "), info).trim();
  const [labelled = "", label] = /\[(.+)\](?=[\s{]|$)/.exec(unkeyed.replace(MARKED_WORD, " ")) ?? [];
  const untitled = labelled ? unkeyed.replace(labelled, " ") : unkeyed;
  const rest = untitled.replace(MARKED_WORD, " ");
  const typed = /^[^\s{:,]*/.exec(rest)?.[0].toLowerCase() ?? "";
  const language = Object.hasOwn(ALIASES, typed) ? (ALIASES[typed] ?? typed) : typed;
  const words = rest.split(/[\s{},]+/);
  const [file] = valuesOf("file").map((name) => name.replace(/^\.\//, ""));
  const [start] = valuesOf("startLineNumber").flatMap((value) => /^\{?(\d+)\}?$/.exec(value)?.[1] ?? []);
  const texts = ["ins", "del", "mark"].flatMap(valuesOf).filter((value) => value && !value.startsWith("{"));
  return {
    language,
    role: roleOf(language, words, file),
    redefines: words.includes("redefine") || words.includes("changes"),
    showsChanges: words.includes("changes"),
    isLive: words.includes("live"),
    words: [
      ...[...untitled.matchAll(MARKED_WORD)].map(([, word = ""]) => word.replace(/\\(.)/g, "$1")),
      ...texts.map((text) => text.replace(/^\/(.+)\/$/, "$1")),
    ],
    title: valuesOf("title")[0] ?? file,
    file,
    label,
    highlighted: [...rangesIn(/\{[\d\s,-]+\}/.exec(rest)?.[0] ?? ""), ...rangesOf("mark")],
    added: rangesOf("ins"),
    removed: rangesOf("del"),
    collapsed: rangesOf("collapse"),
    wraps: words.includes("wrap") || valuesOf("wrap").some((value) => value.includes("true")),
    firstNumber: start === undefined ? undefined : Number(start),
    includeName: /(?:^|\s)twoslash\s(?:.*\s)?include\s+([\w-]+)/.exec(rest)?.[1],
  };
}

/** Expressive Code lets a label in quotes come before a range. */
export const rangesIn = (list: string): LineRange[] =>
  [...list.replace(/"[^"]*"|'[^']*'/g, "").matchAll(/(\d+)(?:\s*-\s*(\d+))?/g)].map(([, from, to]) => [
    Number(from),
    Number(to ?? from),
  ]);

function roleOf(language: string, words: readonly string[], file = ""): FenceInfo["role"] {
  if (PROJECT_FILE.test(file) && !words.includes("nocheck") && !words.includes("twoslash")) return "project";
  if (words.includes("nocheck") || !/^(?:[cm]?[jt]s|[jt]sx)$/.test(language)) return "plain";
  if (words.includes("twoslash")) return "twoslash";
  return /^tsx?$/.test(language) ? "script" : /^jsx?$/.test(language) ? "javascript" : "plain";
}
