// Combines a post's prose with its figures into an article, which every output format renders.

import type { Token } from "markdown-it";
import type { Problem } from "../base/diagnostics/diagnostic.ts";
import type { Post } from "../document/post.ts";
import type { Drawing } from "../engine/draw/draw-figures.ts";
import type { Facts } from "../engine/model/facts.ts";
import { readFenceInfo } from "../engine/read/fence-info.ts";
import { renderMath } from "./math/render.ts";
import type { Article, ArticleFigure } from "./types.ts";

/** Problems have offsets in the author's file. */
export async function composeArticle(
  post: Post,
  { figures: drawn, parts, inlines, interactive }: Drawing & Pick<Facts, "interactive">,
): Promise<{ article: Article; problems: Problem[] }> {
  const problems: Problem[] = [];
  const figures = new Map<Token, readonly ArticleFigure[]>(
    [...post.slots.keys()].map((token, index) => [token, drawn[index] ?? []]),
  );
  for (const [token, { code, info, origin }] of post.diagrams) {
    const { diagramOf } = await import("./diagrams/diagram.ts");
    figures.set(token, [await diagramOf({ code, title: readFenceInfo(info).title, origin }, problems)]);
  }
  return { article: { post, interactive, figures, inlines, parts, math: await renderMath(post, problems) }, problems };
}
