// Parses a template into a tree of blocks, and collects the syntax errors that Liquid 4 would raise.
import { errorAt, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { Mistake } from "../site-error.ts";
import { filtered } from "./expressions.ts";
import { type Lexeme, scan } from "./scan.ts";
import { BLOCKS, isKnownTag, LIQUIDJS_ONLY_TAGS, translateArguments } from "./tag-syntax.ts";

export interface LiquidNode extends Lexeme {
  /** `markup` in liquidjs's syntax. */
  readonly strict: string;
  /** A block's content, including dividing tags such as `else`. */
  readonly children?: LiquidNode[];
}

export interface ParsedTemplate {
  readonly nodes: readonly LiquidNode[];
  readonly problems: readonly Problem[];
  /** Tags that some plugin might define. */
  readonly unknown: readonly Lexeme[];
  /** The blocks that are still open at the end, innermost last. */
  readonly unclosed: readonly string[];
}

const DIVIDERS = new Set(["else", "elsif", "when"]);
const DEEPEST = 100;
const AS_TEXT = "Mend it, or wrap it in {% raw %} and {% endraw %} to show it as text.";

/** Whether a plugin's tag may explain the problems, since such a tag can give any meaning to the text inside it. */
export const mayNeedPlugin = ({ problems, unknown }: Pick<ParsedTemplate, "problems" | "unknown">): boolean =>
  unknown.length > 0 || problems.every(({ code }) => code === "unknown-tag");

export function parseLiquid(source: string): ParsedTemplate {
  const nodes: LiquidNode[] = [];
  const problems: Problem[] = [];
  const unknown: Lexeme[] = [];
  const open: LiquidNode[] = [];

  const add = (lexeme: Lexeme, children?: LiquidNode[]): LiquidNode => {
    let strict = "";
    try {
      if (lexeme.kind === "output") strict = filtered(lexeme.markup);
      if (lexeme.kind === "tag") strict = translateArguments(lexeme.name, lexeme.markup);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      problems.push(errorAt(thrown.code, lexeme, thrown.message, thrown.remedy));
    }
    const node = { ...lexeme, strict, children };
    (open.at(-1)?.children ?? nodes).push(node);
    return node;
  };
  const reportUnclosed = (blocks: LiquidNode[]): void => {
    for (const block of blocks) {
      problems.push(
        errorAt("liquid-syntax", block, `{% ${block.name} %} is never closed.`, `Add {% end${block.name} %}.`),
      );
    }
  };

  for (const lexeme of scan(source)) {
    const { kind, name } = lexeme;
    const parent = open.at(-1)?.name ?? "";
    const closed = name.startsWith("end") ? name.slice(3) : undefined;
    if (kind === "broken") problems.push(errorAt("liquid-syntax", lexeme, lexeme.markup, AS_TEXT));
    else if (kind !== "tag" || BLOCKS.get(parent)?.includes(name)) add(lexeme);
    else if (closed && closed === parent) open.pop();
    else if (BLOCKS.has(name)) {
      if (open.push(add(lexeme, [])) <= DEEPEST) continue;
      problems.push(
        errorAt(
          "liquid-limit",
          lexeme,
          `Blocks are nested more than ${DEEPEST} deep.`,
          "Close the blocks before this one.",
        ),
      );
      return { nodes: [], problems, unknown, unclosed: [] };
    } else if (isKnownTag(name) && !DIVIDERS.has(name)) add(lexeme);
    else if (parent === "comment") continue;
    else if (open.some((block) => block.name === closed)) {
      reportUnclosed(open.splice(open.findLastIndex((block) => block.name === closed)).slice(1));
    } else if (DIVIDERS.has(name) || closed === "" || closed === "raw" || BLOCKS.has(closed ?? "")) {
      problems.push(
        errorAt(
          "liquid-syntax",
          lexeme,
          `{% ${name} %} belongs to no open block.`,
          "Remove it, or add the tag that opens its block.",
        ),
      );
    } else if (LIQUIDJS_ONLY_TAGS.has(name)) {
      problems.push(errorAt("unknown-tag", lexeme, `GitHub Pages runs Liquid 4, which has no {% ${name} %}.`, AS_TEXT));
    } else if (!unknown.some((tag) => tag.name === closed) && !LIQUIDJS_ONLY_TAGS.has(closed ?? ""))
      unknown.push(lexeme);
  }
  reportUnclosed(open);
  return { nodes, problems, unknown, unclosed: open.map((block) => block.name) };
}
