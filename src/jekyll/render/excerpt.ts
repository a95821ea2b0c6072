// Cuts a document's excerpt out of its source.
import { BLOCKS } from "../liquid/tag-syntax.ts";

/** Closes any Liquid block that the cut leaves open, and appends the link definitions from the rest of the text. */
export function excerptSource(body: string, separator: string): string {
  const cut = body.indexOf(separator);
  let head = cut < 0 ? body : body.slice(0, cut);
  for (const [, name = ""] of [...head.matchAll(/\{%-?\s*(\w+)/g)].reverse()) {
    const isBlock = BLOCKS.has(name) || name === "raw";
    if (isBlock && !new RegExp(`\\{%-?\\s*end${name}`).test(head)) head += `\n{% end${name} %}`;
  }
  const tail = cut < 0 ? "" : body.slice(cut + separator.length);
  return tail ? `${head}\n\n${(tail.match(/^ {0,3}\[[^\]]+\]:.+$/gm) ?? []).join("\n")}` : head;
}
