// Takes a page's code out of its Markdown and leaves keys, for a host whose template language reads the text first.

import markdownIt from "markdown-it";
import type { CodeOptions } from "../../engine/model/options.ts";
import { inlinePattern } from "./locate.ts";
import type { HostFence, HostInline } from "./page.ts";
import { takesFence } from "./page-options.ts";
import { fenceOfToken, findInTokens, type MdToken } from "./tokens.ts";

export interface Lifted {
  readonly fences: readonly HostFence[];
  readonly inlines: readonly HostInline[];
  /** As tall as it was. The code of each fence is `KEY-f0` and so on, and that of each inline span `KEY-i0`. */
  withKeys(key: string): string;
}

const parser = markdownIt({ html: true }).disable("code");
const COMMENT = /\{%-?\s*comment\s*-?%\}[\s\S]*?\{%-?\s*endcomment\s*-?%\}/g;
const RAW_TAG = /^[ \t]*\{%-?\s*(?:end)?raw\s*-?%\}[ \t]*$\n?|\{%-?\s*(?:end)?raw\s*-?%\}/gm;

export function liftCode(markdown: string, options: CodeOptions): Lifted {
  const lines = markdown.split("\n");
  const tokens = withoutComments(parser.parse(markdown, {}) as MdToken[], lines);
  const { groups, markers } = groupsIn(tokens, options);
  const { fences, inlines } = findInTokens(tokens, options, (token) => {
    const fence = fenceOfToken(token);
    // A page that was written before tsblog came has these tags to keep Liquid out of its code.
    const hasRaw = options.checkFences !== "all" && /\{%-?\s*raw\b[\s\S]*\{%-?\s*endraw\b/.test(fence.code);
    const rewritten = hasRaw ? { info: fence.info, code: fence.code.replace(RAW_TAG, "").trimEnd() } : undefined;
    return { ...fence, group: groups.get(token), rewritten };
  });
  const withKeys = (key: string): string => {
    const kept = [...lines];
    for (const line of markers) kept[line] = kept[line]?.replace(/:{3,}.*/, "") ?? "";
    for (const [index, { map, markup }] of [...fences.keys()].entries()) {
      const [top = 0, past = 0] = map ?? [];
      const lead = lines[top]?.slice(0, lines[top]?.indexOf(markup)) ?? "";
      const indent = lead.replace(/[^>\s]/g, " ");
      const below = Array.from({ length: Math.max(0, past - top - 3) }, () => indent);
      kept[top] = [lead + markup, `${indent}${key}-f${index}`, ...below, indent + markup].join("\n");
      kept.fill("\0", top + 1, past);
    }
    let text = kept.filter((line) => line !== "\0").join("\n");
    let from = 0;
    for (const [index, { markup, content }] of [...inlines.keys()].entries()) {
      const span = new RegExp(`${markup} ?${inlinePattern(content)} ?${markup}`, "g");
      span.lastIndex = from;
      const match = span.exec(text);
      from = match?.index ?? from;
      if (match) text = `${text.slice(0, from)}\`${key}-i${index}\`${text.slice(span.lastIndex)}`;
    }
    return text;
  };
  return { fences: [...fences.values()], inlines: [...inlines.values()], withKeys };
}

/** Leaves out what is inside Liquid's comments. A comment tag in a fence is code. */
function withoutComments(tokens: readonly MdToken[], lines: readonly string[]): MdToken[] {
  const prose = [...lines];
  for (const { type, map } of tokens) if (type === "fence" && map) prose.fill("fence", ...map);
  const left = prose.join("\n").replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ""));
  const shown = left.split("\n");
  return tokens.filter(({ map }) => !map || shown.slice(...map).some(Boolean));
}

/** `markers` are the lines that open and close the groups that are taken. */
function groupsIn(
  tokens: readonly MdToken[],
  options: CodeOptions,
): { groups: Map<MdToken, number>; markers: number[] } {
  const groups = new Map<MdToken, number>();
  const markers: number[] = [];
  const blocks = tokens.filter(({ type }) => !type.startsWith("paragraph_"));
  for (const [index, { type, content, map }] of blocks.entries()) {
    if (type !== "inline" || !map || !/^:{3,}\s*code-group\s*$/.test(content.split("\n").at(-1) ?? "")) continue;
    const end = blocks.findIndex((each, at) => at > index && each.type !== "fence");
    const [members, closer] = [blocks.slice(index + 1, end), blocks[end]];
    if (!closer?.map || !/^:{3,}\s*(?:\n|$)/.test(closer.content)) continue;
    if (!members.some((token) => takesFence(fenceOfToken(token), options))) continue;
    for (const token of members) groups.set(token, index);
    markers.push(map[1] - 1, closer.map[0]);
  }
  return { groups, markers };
}
