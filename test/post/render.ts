// Prose rendered in this process, with no compiler.
import { locate } from "../../src/base/diagnostics/diagnostic.ts";
import { readPost } from "../../src/document/read-post.ts";
import { Texts } from "../../src/engine/dependencies/texts.ts";
import { drawFigures } from "../../src/engine/draw/draw-figures.ts";
import { NO_SYNTAX } from "../../src/engine/model/syntax.ts";
import { readCode } from "../../src/engine/read/read-code.ts";
import { composeArticle } from "../../src/formats/article.ts";
import { jekyllPost } from "../../src/formats/html/jekyll-post.ts";
import { inspectPost } from "../support/blog.ts";

/** Reads and renders Markdown that has no TypeScript. Lines in `told` count from the start of `body`. */
export async function render(body, { head = "---\ntitle: T\n---\n", ...options } = {}) {
  const text = head + body;
  const read = await readPost(
    { text, path: "code/2026-01-05-my-trip.md", language: "md", options },
    { read: (document) => readCode(document, { parse: async () => NO_SYNTAX, texts: new Texts() }) },
  );
  const facts = { annotations: new Map(), results: new Map() };
  const composed = read.post && (await composeArticle(read.post, await drawFigures(read.code, facts, read.problems)));
  const found = [...read.problems, ...(composed?.problems ?? [])].map((problem) => locate("post", text, problem));
  const told = found.map(
    ({ severity, code, line, column }) => `${severity} ${code} ${line - head.split("\n").length + 1}:${column}`,
  );
  const page = composed ? jekyllPost(composed.article, "files").text : "";
  const html = page
    .replace(/^[\s\S]*?<\/script>.*/, "")
    .replace(/<a class="tsb-anchor".*?<\/a>/g, "")
    .replace(/\n+/g, "");
  return { ...inspectPost(page), html, told, found };
}
