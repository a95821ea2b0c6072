// The blocks of one container, such as a list item, while its text is being read.
import { type Cursor, sticky } from "../cursor.ts";
import type { Block, Document } from "../document.ts";
import { ATTRIBUTE_LINE, BLANK, END_MARK } from "./patterns.ts";

/** Reads one block at the cursor and returns true, or leaves the cursor where it was. */
export type BlockRule = (container: Container) => boolean;

export interface Container {
  readonly cursor: Cursor;
  readonly document: Document;
  readonly blocks: Block[];
  /** Attribute lists that wait for the next block. */
  readonly lists: string[];
  /** Reads a container inside this one, up to the end tag of `element` if one is named. */
  readonly read: (text: string | Cursor, element?: string, blocks?: Block[]) => Block[];
}

const BOUNDARY = sticky(BLANK, END_MARK, ` {0,3}${ATTRIBUTE_LINE}`, "$");

export function add({ blocks, lists }: Container, block: Block): true {
  block.lists.unshift(...lists.splice(0));
  blocks.push(block);
  return true;
}

/** Tables, formulas and underlined headings must stand apart from the blocks around them. */
export function followsBoundary({ blocks, lists }: Container): boolean {
  const last = blocks.at(-1);
  return !last || last.kind === "blank" || (last.kind === "silent" && last.isBoundary) || lists.length > 0;
}

export const isAtBoundary = (cursor: Cursor): boolean => cursor.peek(BOUNDARY) !== null;
