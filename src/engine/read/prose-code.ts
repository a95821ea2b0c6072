// Reads the code in a sentence: `{ts} value`, which is run, and `name{:ts}`, which gets the name's tooltip.

import { isKeyword } from "../../base/highlight/lexer.ts";
import type { MappedText } from "../../base/text/mapped-text.ts";
import { joinMapped, mappedAt, originOf, sliceMapped } from "../../base/text/mapped-text.ts";
import { linesOf } from "../../base/text/spans.ts";
import type { InlineCode } from "../model/code.ts";
import type { Addition } from "./script/types.ts";

const NAME = /[\p{ID_Start}_$][\p{ID_Continue}$]*/u.source;
/** A dotted name, perhaps with arguments or brackets after it. */
const MENTIONED_NAME = new RegExp(`^(${NAME}(?:\\??\\.${NAME})*)(?:\\(.*\\)|<.*>|\\[\\])?$`, "su");

export function readInlineCode(content: MappedText): InlineCode {
  const { text } = content;
  const opener = /^\{ts\} +/.exec(text)?.[0];
  if (opener) return { kind: "value", code: sliceMapped(content, opener.length, text.trimEnd().length) };
  return { kind: "mention", code: sliceMapped(content, 0, text.replace(/ *\{:tsx?\}$/, "").length) };
}

/** Returns nothing for a mention that is not a name, such as a keyword or a whole statement. */
export function additionFor({ kind, code }: InlineCode): Addition | undefined {
  const origin = originOf(code, 0);
  if (kind === "value") return { purpose: kind, origin, text: joinMapped([mappedAt("(", origin - 1), code, "\n);"]) };
  const path = MENTIONED_NAME.exec(code.text)?.[1];
  if (!path || isKeyword(path.split(/[?.]/)[0] ?? "")) return undefined;
  const name = sliceMapped(code, 0, path.length);
  const dot = path.search(/\??\./);
  // As a value, as a type, and as a member of a type.
  const readings = [
    ["void (", name, ");"],
    ...(path.includes("?") ? [] : [["0 as unknown as ", name, ";"]]),
    ...(dot < 0 ? [] : [["(0 as unknown as ", sliceMapped(name, 0, dot), ")", sliceMapped(name, dot), ";"]]),
  ].map((chunks) => joinMapped([mappedAt("", origin), ...chunks]));
  const text = joinMapped(readings, "\n");
  return { purpose: kind, origin, text, readings: linesOf(text.text) };
}
