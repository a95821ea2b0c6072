// Finds a page's code among markdown-it's tokens.

import type { CodeOptions } from "../../engine/model/options.ts";
import type { HostFence, HostInline } from "./page.ts";
import { takesFence, takesInline } from "./page-options.ts";

/** The little that is used of a token. Hosts have markdown-it in versions of their own. */
export interface MdToken {
  type: string;
  info: string;
  content: string;
  markup: string;
  map: [number, number] | null;
  children: MdToken[] | null;
}

export interface FoundTokens {
  readonly fences: Map<MdToken, HostFence>;
  readonly inlines: Map<MdToken, HostInline>;
}

export const fenceOfToken = ({ info, content, map }: MdToken): HostFence => ({
  info: info.trim(),
  code: content.replace(/\n$/, ""),
  line: map?.[0],
});

/** A fence that has a `group` is taken whatever its language. */
export function findInTokens(
  tokens: readonly MdToken[],
  options: CodeOptions,
  fenceOf: (token: MdToken) => HostFence = fenceOfToken,
): FoundTokens {
  const found: FoundTokens = { fences: new Map(), inlines: new Map() };
  for (const token of tokens) {
    const fence = token.type === "fence" && fenceOf(token);
    if (fence && (fence.group !== undefined || takesFence(fence, options))) found.fences.set(token, fence);
    for (const child of token.children ?? [])
      if (child.type === "code_inline" && takesInline(child.content, options))
        found.inlines.set(child, { code: child.content, after: found.fences.size });
  }
  return found;
}
