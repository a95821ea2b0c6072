// Finds the fences in a Markdown document.

import type { Token } from "markdown-it";
import type { MappedText } from "../../base/text/mapped-text.ts";
import type { Fence } from "../../engine/model/document.ts";
import { fencePlacer } from "../../engine/read/fence-place.ts";

export function findFences(tokens: readonly Token[], document: MappedText): Map<Token, Fence> {
  const place = fencePlacer(document);
  const blocks = tokens.filter(({ type }) => type === "fence" || type === "code_block");
  return new Map(
    blocks.map((token) => {
      const { type, info, content, map } = token;
      return [
        token,
        place({ info, code: content.replace(/\n$/, ""), line: map?.[0] ?? 0, isIndented: type !== "fence" }),
      ];
    }),
  );
}
