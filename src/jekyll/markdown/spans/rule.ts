// What the span rules share: markdown-it's protocol, and ways to find and read the inside of a span.
import type { StateInline, Token } from "markdown-it";
import { matchAt } from "../cursor.ts";
import type { Document } from "../document.ts";

/** Moves past one span and returns true. When `isSilent`, it makes no tokens. */
export type SpanRule = (state: StateInline, isSilent: boolean) => boolean;

export const documentOf = ({ env }: Pick<StateInline, "env">): Document => env as Document;

/** A rule for a span that one sticky pattern matches. `make` may refuse it, or give a token's type and content. */
export function simpleRule(
  pattern: RegExp,
  make: (match: RegExpExecArray, state: StateInline) => readonly [type: string, content: string] | undefined,
): SpanRule {
  return (state, isSilent) => {
    const match = matchAt(pattern, state.src, state.pos);
    const made = match && state.pos + match[0].length <= state.posMax && make(match, state);
    if (!made) return false;
    if (!isSilent) state.push(made[0], "", 0).content = made[1];
    state.pos += match[0].length;
    return true;
  };
}

/** The first position from `start` on that is not inside another span and satisfies `isEnd`. */
export function findEnd(state: StateInline, start: number, isEnd: (position: number) => boolean): number | undefined {
  const { pos, posMax } = state;
  for (state.pos = start; state.pos < posMax && !isEnd(state.pos); ) state.md.inline.skipToken(state);
  const end = state.pos;
  state.pos = pos;
  return end < posMax ? end : undefined;
}

/** Makes an element of the spans from `start` to `end`, and returns its opening token. */
export function enclose(state: StateInline, tag: string, start: number, end: number): Token {
  const { posMax } = state;
  const opening = state.push("element_open", tag, 1);
  [state.pos, state.posMax] = [start, end];
  state.md.inline.tokenize(state);
  state.posMax = posMax;
  state.push("element_close", tag, -1);
  return opening;
}
