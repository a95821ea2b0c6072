// Finds the fences in a Markdown document.

import type { Token } from "markdown-it";
import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Fence } from "../../engine/model/document.ts";
import { isInlineCode } from "../../engine/model/document.ts";
import { fencePlacer } from "../../engine/read/fence-place.ts";
import { groupOf } from "./syntax/code-groups.ts";
import { spanOfToken } from "./tokens.ts";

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

export function inlineCodeInDescriptions(tokens: readonly Token[]): Problem[] {
  const message = "An image's description is plain text, so the `{ts}` or `{:ts}` in it is shown as typed.";
  return tokens
    .filter(({ children }) => findInlineCode(children ?? []).length > 0)
    .map((token) =>
      warningAt("code-in-description", spanOfToken(token), message, "Move that code into a sentence or a caption."),
    );
}
