import { expect, test } from "vitest";
import { newTextOf } from "../../src/browser/reader/diff.ts";
import { SearchIndex } from "../../src/browser/search/search-index.ts";

test.for([
  ["a plain diff", " keep();\n-before();\n+after();", "keep();\nafter();"],
  [
    "git's headers",
    "diff --git a/x b/x\nindex 1..2\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n+one\n\\ No newline at end of file",
    "one",
  ],
  ["a space after each sign", "  if (a) {\n-   b();\n+   c();\n  }", "if (a) {\n  c();\n}"],
  ["unchanged lines with no margin", "if (a) {\n-  b();\n+  c();\n  d();\n}", "if (a) {\n  c();\n  d();\n}"],
  ["code that looks like a header or a sign", "index = 1;\n+++i;\n+-1;\n\nend", "index = 1;\n++i;\n-1;\n\nend"],
  ["a doc comment", " /**\n+ * Docs.\n  */", "/**\n * Docs.\n */"],
])("the new text of a diff with %s", ([, diff, text]) => expect(newTextOf(diff)).toBe(text));

test("search finds titles before any text is indexed, and guesses at a typo only afterwards", () => {
  const entry = (title, text) => ({ url: "", date: "", tags: "", title, text });
  const index = new SearchIndex([entry("Ships", "Tides"), entry("Tides", "Moon")]);
  const titles = (query) => index.search(query).map((hit) => hit.entry.title);
  expect([titles("shps"), titles("tides"), index.isComplete]).toEqual([[], ["Tides"], false]);
  index.addTexts(Infinity);
  expect([titles("tides"), titles("shps"), index.isComplete]).toEqual([["Tides", "Ships"], ["Ships"], true]);
});
