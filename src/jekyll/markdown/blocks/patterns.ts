// The lines that more than one kind of block has to recognise, as the text of regular expressions.
import { LIST_BODY } from "../../conventions/attribute-lists.ts";
import { NAME, SPAN_ONLY } from "../html-syntax.ts";

export const BLANK = "[ \\t\\f\\v]*\\n";
export const INDENT = "(?:\\t| {4})";
export const END_MARK = `\\^${BLANK}`;
export const ATTRIBUTE_LINE = `\\{:(?![:/])(${LIST_BODY})\\}${BLANK}`;
export const RULE = ` {0,3}(?:(?:\\*[ \\t]*){3,}|(?:-[ \\t]*){3,}|(?:_[ \\t]*){3,})\\n`;
export const BULLET = "[+*-]";
export const NUMBER = "\\d+\\.";
export const LIST_START = ` {0,3}(?:${BULLET}|${NUMBER})[\\t |]`;

const BLOCK_NAME = `(?!(?:${[...SPAN_ONLY, "script"].join("|")})\\b)${NAME}`;
export const BLOCK_TAG = `<${BLOCK_NAME}|</${BLOCK_NAME}\\s*>`;
/** A line that is not indented or marked still continues the block above it, unless it is one of these. */
export const LAZY_END = `${BLANK}|${END_MARK}| {0,3}(?:${ATTRIBUTE_LINE}|${BLOCK_TAG})`;
