// Front matter for a post that has none.
import type { Token } from "markdown-it";
import { placeholders } from "../prose/liquid.ts";
import { plainText } from "../prose/tokens.ts";
import { writeFrontMatter } from "./write.ts";

export interface InferredFrontMatter {
  readonly frontMatter: string;
  readonly data: Readonly<Record<string, unknown>>;
  readonly document: readonly Token[];
}

/** The first heading is the title. One that opens the post is taken out, since the layout shows the title there. */
export function inferFrontMatter(tokens: readonly Token[], nonce: string): InferredFrontMatter {
  const index = tokens.findIndex((token) => token.type === "heading_open");
  const title =
    index < 0
      ? ""
      : plainText(tokens[index + 1])
          .replace(placeholders(nonce), "")
          .trim();
  const data = { layout: "post", ...(title && { title }) };
  return { frontMatter: writeFrontMatter(data), data, document: index === 0 && title ? tokens.slice(3) : tokens };
}
