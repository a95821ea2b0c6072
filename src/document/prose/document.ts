// Parses all of a post's prose as one Markdown document, so that footnotes and link references reach across code.
import type { Token } from "markdown-it";
import { errorAt, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin, joinMapped, type MappedText, spliceMapped } from "../../base/text/mapped-text.ts";
import { linesOf } from "../../base/text/spans.ts";
import type { Part } from "../../engine/model/code.ts";
import type { Fence, Prose } from "../../engine/model/document.ts";
import type { Options } from "../options.ts";
import { findFences } from "./fences.ts";
import { errorUnlessLenient } from "./lenient.ts";
import { disarmed, shieldLiquid } from "./liquid.ts";
import { isBlockTag, straddlingBlocks, withLoopsInLists } from "./liquid-blocks.ts";
import { createProseMarkdown } from "./markdown.ts";
import type { ParseState } from "./syntax/rules.ts";

export interface ProseDocument {
  readonly tokens: Token[];
  readonly fences: ReadonlyMap<Token, Fence>;
  readonly liquid: readonly MappedText[];
  /** The text that was parsed. Line numbers in tokens refer to it. */
  readonly text: MappedText;
  /** Whether it has an MDX `import`. */
  readonly isMdx: boolean;
}

export interface ProseSettings {
  readonly nonce: string;
  readonly options: Options;
}

const markdown = createProseMarkdown();

/** Returns a word that does not occur in `text`, to use as the prefix of placeholders. */
export function nonceFor(text: string): string {
  const lower = text.toLowerCase();
  let nonce = "tsbq";
  for (let attempt = 0; lower.includes(nonce); attempt++) nonce = `tsb${attempt}q`;
  return nonce;
}

export function parseDocument(
  prose: MappedText,
  { nonce, options }: ProseSettings,
  problems: Problem[],
): ProseDocument {
  const hasDollarMath = options.math === "dollars";
  const parse = (text: MappedText): { text: MappedText; tokens: Token[]; state: ParseState } => {
    const state: ParseState = { hasDollarMath, text, problems: [] };
    return { text, tokens: markdown.parse(text.text, state), state };
  };
  const { shielded, snippets } = shieldLiquid(
    prose,
    nonce,
    (text) => markdown.parse(text, { hasDollarMath }),
    problems,
  );
  const first = parse(shielded);
  const isStraddled = straddlingBlocks(first.tokens, nonce, snippets).length > 0;
  const { text, tokens, state } = isStraddled ? parse(withTagsApart(shielded, nonce, snippets)) : first;
  problems.push(...(state.problems ?? []));
  for (const tag of straddlingBlocks(tokens, nonce, snippets)) {
    const message = "This Liquid block starts and ends in different parts of the Markdown, which would break the page.";
    const remedy = "Give each of its tags a line of its own. Write a table whose rows repeat in HTML.";
    const span = atOrigin(tag, { start: 0, end: tag.text.length });
    problems.push(errorUnlessLenient(options, errorAt("straddling-liquid", span, message, remedy)));
    snippets[snippets.indexOf(tag)] = disarmed(tag);
  }
  return {
    tokens: withLoopsInLists(tokens, nonce, snippets),
    fences: findFences(tokens, text),
    liquid: snippets,
    text,
    isMdx: state.isMdx ?? false,
  };
}

/** Puts blank lines around each block tag that is alone on its line, so that it becomes a paragraph. */
function withTagsApart(prose: MappedText, nonce: string, snippets: readonly MappedText[]): MappedText {
  const lines = [...prose.text.matchAll(new RegExp(`^${nonce}(\\d+)x[ \\t]*$`, "gm"))];
  const edges = lines.flatMap(({ index, 0: line, 1: snippet }) =>
    isBlockTag(snippets[Number(snippet)]) ? [index, index + line.length] : [],
  );
  return spliceMapped(
    prose,
    edges.map((at) => ({ start: at, end: at, text: "\n" })),
  );
}

/** Joins a script's prose comments. The code between two comments becomes a placeholder paragraph, listed in `slots`. */
export function weaveDocument(
  parts: readonly (Part | Prose)[],
  settings: ProseSettings,
  slots: Map<Token, readonly Part[]>,
  problems: Problem[],
): ProseDocument {
  const { nonce } = settings;
  const runs = new Map<string, Part[]>();
  const snippets: (MappedText | string)[] = [];
  for (const part of parts) {
    const last = snippets.at(-1);
    if (part.kind === "prose") snippets.push(part.text);
    else if (typeof last === "string") runs.get(last)?.push(part);
    else {
      const marker = `${nonce}slot${runs.size}x`;
      runs.set(marker, [part]);
      snippets.push(marker);
    }
  }
  const document = parseDocument(joinMapped(snippets, "\n\n"), settings, problems);
  const tokens = document.tokens.filter((token, index, all) => {
    const neighbour =
      token.type === "paragraph_open" ? all[index + 1] : token.type === "paragraph_close" ? all[index - 1] : token;
    const run = neighbour && runs.get(neighbour.content);
    if (run && token === neighbour) slots.set(token, run);
    else if (token.nesting === 0 && token.content.includes(`${nonce}slot`))
      problems.push(unclosed(token, document.text));
    return !run || token === neighbour;
  });
  for (const snippet of document.liquid) {
    if (!snippet.text.includes(`${nonce}slot`)) continue;
    const span = atOrigin(snippet, { start: 0, end: snippet.text.indexOf("%}") + 2 });
    problems.push(
      errorAt(
        "unclosed-liquid",
        span,
        "This Liquid block is still open where the prose ends.",
        "Close it in the same comment.",
      ),
    );
  }
  return { ...document, tokens };
}

function unclosed(token: Token, document: MappedText): Problem {
  const line = linesOf(document.text)[token.map?.[0] ?? 0] ?? { start: 0, end: 0 };
  const what = token.type === "fence" ? "fence" : "HTML";
  return errorAt(
    "unclosed-markup",
    atOrigin(document, line),
    `This ${what} is still open where the prose ends.`,
    "Close it in the same comment.",
  );
}
