// Front matter for a post that has none.
import type { Token } from "markdown-it";
import { splitDatedName } from "../../jekyll/conventions/dated-names.ts";
import { postStem } from "../names.ts";
import { placeholders } from "../prose/liquid.ts";
import { plainText } from "../prose/tokens.ts";
import { writeFrontMatter } from "./write.ts";

export interface InferredFrontMatter {
  readonly frontMatter: string;
  readonly data: Readonly<Record<string, unknown>>;
  readonly document: readonly Token[];
}

/**
 * The title is the first heading, or else comes from the file's name. A heading that opens the post is taken out,
 * since the layout shows the title there.
 */
export function inferFrontMatter(tokens: readonly Token[], nonce: string, path = ""): InferredFrontMatter {
  const index = tokens.findIndex((token) => token.type === "heading_open");
  const heading =
    index < 0
      ? ""
      : plainText(tokens[index + 1])
          .replace(placeholders(nonce), "")
          .trim();
  const title = heading || titleFromName(path);
  const data = { layout: "post", ...(title && { title }) };
  return { frontMatter: writeFrontMatter(data), data, document: index === 0 && heading ? tokens.slice(3) : tokens };
}

/** As Jekyll does it: `2026-01-05-my-trip.md` gives "My Trip". */
export function titleFromName(path: string): string {
  const stem = postStem(path).normalize();
  const words = (splitDatedName(stem)?.rest ?? stem).split("-").filter(Boolean);
  return words.map((word) => word.toLowerCase().replace(/^./u, (letter) => letter.toUpperCase())).join(" ");
}
