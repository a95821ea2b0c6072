// Emphasis. kramdown pairs a delimiter with the next one that can close it, whatever punctuation surrounds them.
import type { StateInline } from "markdown-it";
import { enclose, type SpanRule } from "./rule.ts";

interface Reading {
  /** The position at which parsing continues. */
  readonly next: number;
  /** The width of the delimiters, or 0 when they are only text. */
  readonly width: number;
}

/** The widths of the spans that are open, as bits: neither kind nests inside itself. */
interface Context {
  open: number;
  readonly readings: Map<string, Reading>;
  /** For each kind of search, the position from which it must fail. This avoids quadratic time on lone asterisks. */
  readonly hopeless: Map<string, number>;
}

const contexts = new WeakMap<StateInline, Context>();
const isSpace = (character = ""): boolean => /[ \t-\r]/.test(character);
const isDelimiter = (character?: string): boolean => character === "*" || character === "_";

export const emphasis: SpanRule = (state, isSilent) => {
  const { src, pos } = state;
  if (!isDelimiter(src[pos])) return false;
  const context = contexts.get(state) ?? { open: 0, readings: new Map(), hopeless: new Map() };
  contexts.set(state, context);
  const { next, width } = read(state, context, pos, context.open);
  if (!isSilent && width === 0) state.push("text", "", 0).content = src.slice(pos, next);
  else if (!isSilent) {
    context.open += width;
    enclose(state, width === 2 ? "strong" : "em", pos + width, next - width);
    context.open -= width;
  }
  state.pos = next;
  return true;
};

function read(state: StateInline, context: Context, start: number, open: number): Reading {
  const { src, posMax } = state;
  const key = `${start} ${open} ${posMax}`;
  const known = context.readings.get(key);
  if (known) return known;
  const run = src[start + 1] === src[start] && start + 1 < posMax ? 2 : 1;
  const isInWord = src[start] === "_" && /\p{Alphabetic}-?$/u.test(src.slice(Math.max(0, start - 3), start));
  const canOpen = !isInWord && !isSpace(src[start + run]) && !(open & run);
  let reading: Reading = { next: start + run, width: 0 };
  for (let width = run; canOpen && width > 0 && !(open & width) && reading.width === 0; width--) {
    const end = findCloser(state, context, start, width, open | width);
    if (end !== undefined) reading = { next: end + width, width };
  }
  context.readings.set(key, reading);
  return reading;
}

function findCloser(
  state: StateInline,
  context: Context,
  start: number,
  width: number,
  open: number,
): number | undefined {
  const { src, pos, posMax } = state;
  const mark = src.charAt(start);
  const delimiter = mark.repeat(width);
  const search = `${delimiter} ${open} ${posMax}`;
  if (start >= (context.hopeless.get(search) ?? posMax)) return undefined;
  const last = src.lastIndexOf(delimiter, posMax - width);
  const closes = (at: number): boolean =>
    src.startsWith(delimiter, at) &&
    at > start + width &&
    !isSpace(src[at - 1]) &&
    !(width === 1 && src[at + 1] === mark && src[at + 2] !== mark) &&
    !(mark === "_" && /[\p{Alphabetic}\p{Nd}]/u.test(src.charAt(at + width)));
  for (state.pos = start + width; state.pos <= last && !closes(state.pos); ) {
    if (isDelimiter(src[state.pos])) state.pos = read(state, context, state.pos, open).next;
    else state.md.inline.skipToken(state);
  }
  const end = state.pos;
  state.pos = pos;
  if (end <= last) return end;
  context.hopeless.set(search, start);
  return undefined;
}
