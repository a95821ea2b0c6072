// Turns a doc comment into the HTML of a tooltip, with its tags set out as in the published post.
import { docsHtml } from "../../../formats/html/tooltip-docs.ts";

const INLINE_LINK = /\{@link(code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g;
const FENCE_OR_TAG = /^[ \t]*(`{3,})[\s\S]*?\1|`[^`\n]*`|(?:^|(?<=\s))@(?=[a-z]+(?:\s|$))/gim;
const HAS_NAME = /^(?:param|template|typeParam|property)$/;

export function commentHtml(comment: string): string {
  const linked = comment.replace(INLINE_LINK, (_, form: string | undefined, target: string, label: string) => {
    const text = form === "code" ? `\`${label || target}\`` : label || target;
    return /^https?:/.test(target) ? `[${text}](${target})` : text;
  });
  const [description = "", ...tags] = linked
    .replace(FENCE_OR_TAG, (found) => (found === "@" ? "\0" : found))
    .split("\0");
  return docsHtml([description, ...tags.map(tagMarkdown)].join("\n\n"));
}

function tagMarkdown(tag: string): string {
  const [, name = "", rest = ""] = /^(\w+)\s*(.*?)\s*$/s.exec(tag) ?? [];
  if (name === "example") return `*@example*\n${rest.includes("```") ? rest : `\`\`\`\n${rest}\n\`\`\``}`;
  const untyped = rest.replace(/^\{[^\n]*?\}\s+/, "");
  const [, subject, text = untyped] = (HAS_NAME.test(name) && /^(\S+)\s*(.*)$/s.exec(untyped)) || [];
  return `*@${name}*${subject ? ` \`${subject}\`` : ""}${text && ` — ${text.replace(/^-\s+/, "")}`}`;
}
