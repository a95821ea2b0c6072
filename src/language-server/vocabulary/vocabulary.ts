// Finds which of tsblog's own words belong at a position. It goes by the text of the line, which may be half typed.

import { lineAt } from "../../base/text/spans.ts";
import type { Code } from "../../engine/model/code.ts";
import type { Hover } from "../../engine/queries/answers.ts";
import { isCodeAt, spotAt } from "../../engine/queries/spots.ts";
import type { Document } from "../workspace.ts";
import { commandsAt } from "./commands.ts";
import { fenceOptionsAt } from "./fences.ts";
import { frontMatterAt } from "./front-matter.ts";
import { notationsAt } from "./notations.ts";
import { linkPathsAt } from "./paths.ts";
import type { Typing, Vocabulary } from "./term.ts";

/** Returns nothing where code belongs, or ordinary prose. */
export async function vocabularyAt(document: Document, code: Code, offset: number): Promise<Vocabulary | undefined> {
  const { text } = document;
  const line = lineAt(text, offset);
  const typing: Typing = { offset, before: text.slice(line.start, offset), after: text.slice(offset, line.end) };
  const inFrontMatter = await frontMatterAt(document, typing);
  if (inFrontMatter) return inFrontMatter;
  const spot = spotAt(code, offset);
  const inComment = spot && (commandsAt(document, spot, typing) ?? notationsAt(spot, typing));
  if (inComment || (spot && isCodeAt(spot))) return inComment;
  return fenceOptionsAt(code, typing) ?? linkPathsAt(document, typing);
}

/** The line of help for the word under the pointer. */
export async function helpAt(document: Document, code: Code, offset: number): Promise<Hover | undefined> {
  const { text } = document;
  const rest = text.slice(offset, lineAt(text, offset).end);
  // A line marker has a space inside it.
  for (const tail of [/^[\w@^?|=>/-]*/, /^[\w-]*/, /^[^\]]*\]/]) {
    const end = offset + (tail.exec(rest)?.[0].length ?? 0);
    const { start = end, terms = [] } = (await vocabularyAt(document, code, end)) ?? {};
    const term = start <= offset ? terms.find(({ label }) => label === text.slice(start, end)) : undefined;
    if (term?.help) return { start, end, markdown: term.help };
  }
  return undefined;
}
