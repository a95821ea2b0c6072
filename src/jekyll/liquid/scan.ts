// Splits a template into text, outputs and tags. Like Liquid 4, it ignores quotes when it looks for a tag's end.
import type { Span } from "../../base/text/spans.ts";
import { lstrip, rstrip } from "../ruby/strings.ts";

export interface Lexeme extends Span {
  readonly kind: "text" | "output" | "tag" | "broken";
  /** A tag's name. */
  readonly name: string;
  /** The text itself, the inside of an output or tag, or the error message of a broken lexeme. */
  readonly markup: string;
}

export const hasLiquid = (text: string): boolean => text.includes("{{") || text.includes("{%");

export function scan(source: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  const opening = /\{[{%]/g;
  const lastEnd = { tag: source.lastIndexOf("%}"), output: source.lastIndexOf("}") };
  let position = 0;
  let trimsNext = false;
  const addText = (end: number, trimsEnd: boolean): void => {
    const text = trimsNext ? lstrip(source.slice(position, end)) : source.slice(position, end);
    if (text) lexemes.push({ kind: "text", name: "", markup: trimsEnd ? rstrip(text) : text, start: position, end });
  };
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const start = match.index;
    addText(start, source[start + 2] === "-");
    const lexeme = match[0] === "{%" ? readTag(source, start, lastEnd.tag) : readOutput(source, start, lastEnd.output);
    position = lexeme.end;
    trimsNext = source[position - 3] === "-";
    if (lexeme.name === "raw") {
      lexemes.push(readRaw(source, lexeme));
      position = lexemes.at(-1)?.end ?? position;
      // Liquid 4 trims after the block by the opening tag's dash, not the closing one's.
    } else lexemes.push(lexeme);
    opening.lastIndex = position;
  }
  addText(source.length, false);
  return lexemes;
}

const broken = (start: number, end: number, markup: string): Lexeme => ({
  kind: "broken",
  name: "",
  markup,
  start,
  end,
});

function readTag(source: string, start: number, lastEnd: number): Lexeme {
  if (lastEnd < start + 2) return broken(start, start + 2, "This {% is never closed by %}.");
  const end = source.indexOf("%}", start + 2) + 2;
  const inside = source.slice(start + 2, end - 2).replace(/^-|-$/g, "");
  const [head, name] = /^\s*(\w+)\s*/.exec(inside) ?? [];
  if (head && name) return { kind: "tag", name, markup: inside.slice(head.length), start, end };
  const isComment = inside.trimStart().startsWith("#");
  return broken(start, end, isComment ? "GitHub Pages has no {% # %} comments." : "This Liquid tag has no name.");
}

function readOutput(source: string, start: number, lastEnd: number): Lexeme {
  const brace = lastEnd < start ? -1 : source.indexOf("}", start);
  if (brace < 0) return broken(start, start + 2, "This {{ is never closed by }}.");
  if (source[brace + 1] !== "}") return broken(start, brace + 1, "This {{ is closed by a single }, not by }}.");
  return {
    kind: "output",
    name: "",
    markup: source.slice(start + 2, brace).replace(/^-|-$/g, ""),
    start,
    end: brace + 2,
  };
}

function readRaw(source: string, { start, end, markup }: Lexeme): Lexeme {
  if (markup.trim()) return broken(start, end, "{% raw %} takes no arguments.");
  const closing = /\{%-?\s*endraw\b[^%]*%\}/g;
  closing.lastIndex = end;
  const match = closing.exec(source);
  if (!match) return broken(start, end, "{% raw %} is never closed by {% endraw %}.");
  return { kind: "text", name: "raw", markup: source.slice(end, match.index), start, end: closing.lastIndex };
}
