// Finds the fences in a Markdown document.

import type { Token } from "markdown-it";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Fence } from "../../engine/model/document.ts";
import { isInlineCode } from "../../engine/model/document.ts";
import { fencePlacer } from "../../engine/read/fence-place.ts";
import { groupOf } from "./syntax/code-groups.ts";

export function findFences(tokens: readonly Token[], document: MappedText): Map<Token, Fence> {
  const place = fencePlacer(document);
  const blocks = tokens.filter(({ type }) => type === "fence" || type === "code_block");
  const groups = [...new Set(blocks.flatMap((token) => groupOf(token) ?? []))];
  return new Map(
    blocks.map((token) => {
      const { type, info, content, map } = token;
      const group = groups.indexOf(groupOf(token) ?? -1);
      return [
        token,
        {
          ...place({ info, code: content.replace(/\n$/, ""), line: map?.[0] ?? 0, isIndented: type !== "fence" }),
          ...(group >= 0 && { group }),
        },
      ];
    }),
  );
}

/** The code spans that are `{ts} value` or `name{:ts}`. An image's description can hold only text. */
export const findInlineCode = (tokens: readonly Token[]): Token[] =>
  tokens
    .flatMap(({ children }) => children ?? [])
    .filter(({ type, content }) => type === "code_inline" && isInlineCode(content));
