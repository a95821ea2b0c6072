// Rewrites the HTML in a post's tokens so that no word of it vanishes in a browser, and warns where it had to guess.
import type { Token } from "markdown-it";
import { type Problem, warningAt } from "../../../base/diagnostics/diagnostic.ts";
import { escapeText } from "../../../base/text/escape.ts";
import { atOrigin, type MappedText, spliceMapped } from "../../../base/text/mapped-text.ts";
import { type Edit, textOf } from "../../../base/text/spans.ts";
import { componentWarning } from "../syntax/mdx.ts";
import { copyToken, setSource, sourceOf } from "../tokens.ts";
import { judgeTags, type TagInProse, type Verdict } from "./balance.ts";
import { attributeEdits, attributeOf, scanHtml, tagsIn } from "./tags.ts";

export interface HtmlSurroundings {
  /** The text of the `raw` commands in a slot. It may open or close elements, and is never changed. */
  rawIn(slot: Token): readonly MappedText[];
  readonly isMdx: boolean;
  /** Whether Liquid may add or skip tags, so that they cannot be counted. */
  readonly hasUncountedTags: boolean;
}

/** Changes `tokens` in place. */
export function repairHtml(tokens: Token[], surroundings: HtmlSurroundings, problems: Problem[]): void {
  for (const token of tokens.filter(({ type }) => type === "html_block"))
    editHtml(
      token,
      scanHtml(token.content).brackets.map((start) => ({ start, end: start + 1, text: "&lt;" })),
    );
  const tags = tokens.flatMap((token) => tagsOf(token, surroundings));
  const verdicts = judgeTags(tags, surroundings.isMdx);
  const edits = new Map<Token, Edit[]>();
  for (const item of tags) {
    const { tag, token, parent } = item;
    if (!token) continue;
    const verdict = verdicts.get(item);
    const isSure = !surroundings.hasUncountedTags || verdict === "text" || verdict === "mention";
    const warning = verdict && isSure && warningFor(item, verdict);
    if (warning) problems.push(warning);
    if (verdict === "unclosed" && isSure) closeAtEnd(tokens, token, tag.name, parent);
    if (verdict !== "text" && verdict !== "mention")
      edits.set(token, [...(edits.get(token) ?? []), ...asInJekyll(item)]);
    else if (surroundings.isMdx && isBareComponent(item, tags)) {
      problems.push(componentWarning(atOrigin(item.source, tag)));
      edits.set(token, [...(edits.get(token) ?? []), { ...tag, text: "" }]);
    } else if (parent) token.type = "text";
    else edits.set(token, [...(edits.get(token) ?? []), { ...tag, text: escapeText(textOf(token.content, tag)) }]);
  }
  for (const [token, own] of edits) editHtml(token, own);
  for (const token of tokens) warnOfOpenComment(token, problems);
}

/** Keeps the token's source in step with its content, so that later tags keep their places. */
function editHtml(token: Token, edits: readonly Edit[]): void {
  if (edits.length === 0) return;
  const source = spliceMapped(
    sourceOf(token),
    edits.map(({ start, end, text = "" }) => ({ start, end, text })),
  );
  setSource(token, source);
  token.content = source.text;
}

function tagsOf(block: Token, { rawIn }: HtmlSurroundings): TagInProse[] {
  const within = (source: MappedText, token?: Token, parent?: Token, before = ""): TagInProse[] =>
    tagsIn(source.text).map((tag) => ({
      ...{ tag, source, token, parent },
      followsWord: /[\p{L}\p{N}_]/u.test(source.text[tag.start - 1] ?? before),
    }));
  if (block.type === "html_block") return within(sourceOf(block), block);
  if (block.type === "slot") return rawIn(block).flatMap((source) => within(source));
  return (block.children ?? []).flatMap((child, index, siblings) => {
    if (child.type !== "html_inline") return [];
    // A browser hides `<?php … ?>` and `<!DOCTYPE html>`.
    if (/^<(?:\?|!(?!--))/.test(child.content)) child.type = "text";
    const previous = siblings[index - 1];
    const before = previous?.type === "text" ? previous.content.slice(-1) : "";
    return child.type === "text" ? [] : within(sourceOf(child), child, block, before);
  });
}

/** The tags of `<Emph>words</Emph>` hold none of the author's words, so they can go. */
function isBareComponent({ tag }: TagInProse, all: readonly TagInProse[]): boolean {
  if (!/^[A-Z]/.test(tag.typedName) || tag.kind === "self-closing" || tag.attributes.length > 0) return false;
  return all.some((other) => other.tag.kind === "end" && other.tag.typedName === tag.typedName);
}

/** kramdown drops its own `markdown` attribute, and reads `<a name="x" />` as an empty element. */
function asInJekyll({ tag }: TagInProse): Edit[] {
  const edits = attributeOf(tag, "markdown") ? attributeEdits(tag, new Map([["markdown", undefined]])) : [];
  const needsEndTag = tag.kind === "self-closing" && /^(?:a|div|span|iframe|script|video|i)$/.test(tag.name);
  return needsEndTag ? [...edits, { start: tag.end - 2, end: tag.end, text: `></${tag.name}>` }] : edits;
}

/** An open element would otherwise take in the rest of the page. */
function closeAtEnd(tokens: Token[], opener: Token, name: string, parent: Token | undefined): void {
  const closer = copyToken(opener, {
    content: parent ? `</${name}>` : `</${name}>\n`,
    level: 0,
    meta: { isAdded: true },
  });
  const siblings = parent?.children ?? tokens;
  // Outer elements come first, so each closer goes before those that were added earlier.
  const end = siblings.findIndex(({ type, meta }) => meta?.isAdded || type === "footnote_block_open");
  siblings.splice(end < 0 ? siblings.length : end, 0, closer);
}

function warningFor({ tag, source }: TagInProse, verdict: Verdict): Problem | undefined {
  const span = atOrigin(source, tag);
  const asText = "To show a tag as text, put it in backticks.";
  if (verdict === "text") return undefined;
  if (tag.kind === "end") {
    const outcome = verdict === "mention" ? ", so it is shown as text" : "";
    const message = `This \`</${tag.name}>\` closes no element${outcome}.`;
    return warningAt("stray-end-tag", span, message, `Remove it, or add its \`<${tag.name}>\`. ${asText}`);
  }
  const outcome = verdict === "mention" ? "is shown as text" : "takes in the text after it";
  const message = `This \`<${tag.name}>\` is never closed, so it ${outcome}.`;
  return warningAt("unclosed-element", span, message, `Close it with \`</${tag.name}>\`. ${asText}`);
}

function warnOfOpenComment(token: Token, problems: Problem[]): void {
  const start = token.type === "html_block" ? token.content.lastIndexOf("<!--") : -1;
  if (start < 0 || token.content.includes("-->", start + 2) || /<\/script/i.test(token.content.slice(start))) return;
  // A comment that starts within a block of HTML may end in a later one.
  if (token.content.slice(0, start).trim()) return;
  const span = atOrigin(sourceOf(token), { start, end: start + 4 });
  const message = "This comment is never closed, so it hides all that follows.";
  problems.push(warningAt("unclosed-element", span, message, "Close it with `-->`."));
  token.content += "-->\n";
}
