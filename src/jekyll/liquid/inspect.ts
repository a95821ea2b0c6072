// Finds the Liquid in a text that would fail the build on GitHub Pages, and the files that it refers to.
import type { LiquidFault, LiquidReference } from "../types.ts";
import { type LiquidNode, mayNeedPlugin, parseLiquid } from "./parse.ts";
import { hasLiquid } from "./scan.ts";
import { INCLUDE_TAGS } from "./tag-syntax.ts";

/** `hasPlugins` is for a site that builds itself, whose plugins may define any tag. */
export function inspectLiquid(
  text: string,
  { hasPlugins = false } = {},
): { faults: LiquidFault[]; references: LiquidReference[] } {
  const { nodes, problems, unknown } = parseLiquid(text);
  if (hasPlugins && mayNeedPlugin({ problems, unknown }))
    return { faults: [], references: nodes.flatMap(referencesIn) };
  const unknownTags = unknown.map(({ start, end, name }) => ({
    start,
    end,
    message: `GitHub Pages has no Liquid tag {% ${name} %}.`,
  }));
  const faults = [...problems.map(({ start, end, message }) => ({ start, end, message })), ...unknownTags];
  return { faults: faults.sort((a, b) => a.start - b.start), references: nodes.flatMap(referencesIn) };
}

function referencesIn({ kind, name, markup, strict, start, end, children }: LiquidNode): LiquidReference[] {
  if (kind !== "tag" || name === "comment") return [];
  if (children) return children.flatMap(referencesIn);
  const isLink = name === "link" || name === "post_url";
  const target = INCLUDE_TAGS.has(name) ? strict : isLink ? markup.trim() : "";
  const tag = name === "include_cached" ? "include" : name;
  return target && !hasLiquid(target) ? [{ start, end, tag, target }] : [];
}
