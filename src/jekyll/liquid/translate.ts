// Writes a parsed template out for liquidjs, and remembers where each tag came from.
import type { LiquidNode } from "./parse.ts";
import { SITE_TAGS } from "./tag-syntax.ts";

/** Unicode noncharacters stand in for the braces, so text never needs escaping. */
export const DELIMITERS = {
  tagDelimiterLeft: "\ufdd0",
  tagDelimiterRight: "\ufdd1",
  outputDelimiterLeft: "\ufdd2",
  outputDelimiterRight: "\ufdd3",
} as const;

export interface Translation {
  readonly text: string;
  /** By the offset of its tag in `text`. */
  readonly nodeAt: ReadonlyMap<number, LiquidNode>;
}

const SILENT_TAGS = new Set(["assign", "capture", "comment", "else", "elsif", "when"]);
const FLOW_BLOCKS = new Set(["if", "unless", "case", "for"]);

/** Whether a node can print only white space. Liquid drops the output of a block made of such nodes. */
function isBlank({ kind, name, markup, children }: LiquidNode): boolean {
  if (kind === "text") return name === "raw" ? markup === "" : !/[^ \t-\r]/.test(markup);
  return SILENT_TAGS.has(name) || (FLOW_BLOCKS.has(name) && (children ?? []).every(isBlank));
}

/** liquidjs refuses branches after an `else`, which Liquid 4 never reaches. */
function reachable({ name, children = [] }: LiquidNode): readonly LiquidNode[] {
  const isDivider = (node: LiquidNode): boolean => node.kind === "tag" && ["else", "elsif"].includes(node.name);
  const firstElse = children.findIndex((node) => node.name === "else");
  const dead = children.findIndex((node, index) => index > firstElse && isDivider(node));
  return FLOW_BLOCKS.has(name) && firstElse >= 0 && dead >= 0 ? children.slice(0, dead) : children;
}

export function translate(nodes: readonly LiquidNode[]): Translation {
  const { tagDelimiterLeft, tagDelimiterRight, outputDelimiterLeft, outputDelimiterRight } = DELIMITERS;
  const nodeAt = new Map<number, LiquidNode>();
  const clean = (markup: string): string => markup.replace(/[\ufdd0-\ufdd3]/g, "\ufffd");
  const tag = (markup: string): string => `${tagDelimiterLeft} ${clean(markup)} ${tagDelimiterRight}`;
  let text = "";
  const write = (node: LiquidNode, isMuted: boolean): void => {
    if (node.kind === "text") {
      if (!isMuted) text += clean(node.markup);
      return;
    }
    if (node.name === "comment") return;
    nodeAt.set(text.length, node);
    const name = SITE_TAGS.has(node.name) ? `site_${node.children ? "block" : "tag"}` : node.name;
    if (node.kind === "output") text += `${outputDelimiterLeft} ${clean(node.strict)} ${outputDelimiterRight}`;
    else text += tag(name === node.name ? `${name} ${node.strict}` : name);
    if (!node.children) return;
    const mutes = FLOW_BLOCKS.has(name) && isBlank(node);
    for (const child of reachable(node)) write(child, mutes);
    text += tag(`end${name}`);
  };
  for (const node of nodes) write(node, false);
  return { text, nodeAt };
}
