// Tells real HTML from text that only looks like it, such as `Promise<string>`, and finds elements that are left open.
import type { Token } from "markdown-it";
import type { MappedText } from "../../../base/text/mapped-text.ts";
import { FOREIGN, isElementName, isStandardElement, OPTIONAL_END, VOID } from "./elements.ts";
import type { Tag } from "./tags.ts";

export interface TagInProse {
  readonly tag: Tag;
  /** The text that the tag's offsets count in. */
  readonly source: MappedText;
  /** The token that holds it. A tag from a `raw` command has none. */
  readonly token?: Token;
  /** For a tag within a line of Markdown: the block's `inline` token. */
  readonly parent?: Token;
  /** Whether a letter comes right before it, as before a type's arguments. */
  readonly followsWord: boolean;
}

/**
 * - `text`: not HTML at all.
 * - `mention`: an element's name with no partner, which is probably meant as text.
 * - `unclosed`: certainly HTML, and still open at the end of the post.
 * - `cut-off`: certainly HTML, and still open when the element around it ends.
 * - `stray`: an end tag that closes nothing.
 */
export type Verdict = "text" | "mention" | "unclosed" | "cut-off" | "stray";

const hasValues = ({ attributes }: Tag): boolean => attributes.some(({ value }) => value !== undefined);
const isMixedCase = ({ typedName }: Tag): boolean => /^[A-Z].*[a-z]/.test(typedName);
/** Elements whose names are also common type arguments. */
const TYPE_ARGUMENT = /^(?:[a-z]|object|data|map|time|output|option)$/;

/** Returns a verdict for each tag that is not plain, balanced HTML. In MDX a capital always starts a component. */
export function judgeTags(tags: readonly TagInProse[], isMdx: boolean): Map<TagInProse, Verdict> {
  const verdicts = new Map<TagInProse, Verdict>();
  const open: TagInProse[] = [];
  const leaveOpen = (items: readonly TagInProse[], verdict: "unclosed" | "cut-off"): void => {
    for (const item of items) {
      const found = whenLeftOpen(item, verdict);
      if (found) verdicts.set(item, found);
    }
  };
  for (const item of tags) {
    const { tag } = item;
    const isForeign = open.some((outer) => FOREIGN.has(outer.tag.name));
    if (!isForeign && !couldBeHtml(tag, isMdx)) verdicts.set(item, "text");
    else if (tag.kind === "end") {
      const opener = open.findLastIndex((outer) => outer.tag.name === tag.name);
      if (opener >= 0) leaveOpen(open.splice(opener).slice(1), "cut-off");
      else if (tag.name !== "p" && !VOID.has(tag.name)) verdicts.set(item, item.parent ? "mention" : "stray");
    } else if (VOID.has(tag.name)) {
      // These four show something even without attributes.
      if (!hasValues(tag) && !/^(?:br|hr|wbr|input)$/.test(tag.name)) verdicts.set(item, "text");
    } else if (tag.kind === "start") open.push(item);
    else if (!isForeign && !hasValues(tag) && item.parent && tag.name !== "p") verdicts.set(item, "text");
  }
  leaveOpen(open, "unclosed");
  return verdicts;
}

function couldBeHtml(tag: Tag, isMdx: boolean): boolean {
  if (!isElementName(tag.name)) return false;
  if (!isMixedCase(tag)) return true;
  // `<Center>…</Center>` is old HTML, while `<Link to="/">` and `<Button />` are components.
  return !isMdx && (/^(?:br|hr|img)$/.test(tag.name) || (!VOID.has(tag.name) && tag.kind !== "self-closing"));
}

function whenLeftOpen({ tag, parent, followsWord }: TagInProse, verdict: "unclosed" | "cut-off"): Verdict | undefined {
  const isLowerCase = tag.name === tag.typedName;
  const isTypeLike = followsWord && !hasValues(tag) && (!isLowerCase || TYPE_ARGUMENT.test(tag.name));
  if (OPTIONAL_END.has(tag.name)) {
    const isMeant = hasValues(tag) || (parent ? isLowerCase && verdict === "cut-off" : isLowerCase || !isTypeLike);
    if (isMeant) return undefined;
  }
  if (
    isTypeLike ||
    (!isLowerCase && !hasValues(tag) && parent) ||
    /^(?:extends|in|out)$/.test(tag.attributes[0]?.name ?? "")
  )
    return "text";
  if (hasValues(tag) || (!parent && isStandardElement(tag.name))) return verdict;
  return isStandardElement(tag.name) ? "mention" : "text";
}
