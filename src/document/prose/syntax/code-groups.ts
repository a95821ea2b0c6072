// VitePress's `::: code-group`, whose fences become tabs. The two lines of colons give no token of their own.

import type { MarkdownIt, StateBlock, Token } from "markdown-it";
import type { BlockRule } from "./rules.ts";
import { INTERRUPTS, indentOf, lineText } from "./rules.ts";

const [OPENER, CLOSER] = [/^:{3,}\s*code-group\s*$/, /^:{3,}\s*$/];

const openGroups = new WeakMap<StateBlock, { readonly line: number; readonly firstToken: number }>();

export function codeGroups(markdown: MarkdownIt): void {
  const rule: BlockRule = (state, line, _, silent) => {
    const open = openGroups.get(state);
    const text = indentOf(state, line) < 4 ? lineText(state, line) : "";
    const closes = open !== undefined && CLOSER.test(text);
    if (!closes && !(OPENER.test(text) && hasCloser(state, line))) return false;
    if (silent) return true;
    if (closes) {
      for (const token of state.tokens.slice(open.firstToken))
        if (token.type === "fence") token.meta = { ...token.meta, group: open.line };
      openGroups.delete(state);
    } else openGroups.set(state, { line, firstToken: state.tokens.length });
    state.line = line + 1;
    return true;
  };
  markdown.block.ruler.before("fence", "code_group", rule, { alt: INTERRUPTS });
}

/** An opener that is never closed stays text, where the author will see it. */
function hasCloser(state: StateBlock, opener: number): boolean {
  for (let line = opener + 1; line < state.lineMax; line++) if (CLOSER.test(lineText(state, line))) return true;
  return false;
}

/** The line on which the token's group starts. */
export const groupOf = ({ meta }: Token): number | undefined => meta?.group as number | undefined;
