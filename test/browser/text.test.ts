import { expect, test } from "vitest";
import { newTextOf } from "../../src/browser/reader/diff.ts";
import { commandsOf } from "../../src/browser/reader/shell-session.ts";
import { SearchIndex } from "../../src/browser/search/search-index.ts";

test.for([
  ["a plain diff", " keep();\n-before();\n+after();", "keep();\nafter();"],
  [
    "git's headers",
    "diff --git a/x b/x\nindex 1..2\n--- a/x\n+++ b/x\n@@ -1 +1 @@\n+one\n\\ No newline at end of file",
    "one",
  ],
  [
    "a commit's message, a rename and a new mode",
    "commit 0123abc\nAuthor: A\n\n    Move\n\ndiff --git a/x b/y\nold mode 100644\nnew mode 100755\nsimilarity index 90%\nrename from x\nrename to y\n@@ -1 +1 @@\n rename to z\n+one",
    "rename to z\none",
  ],
  ["a space after each sign", "  if (a) {\n-   b();\n+   c();\n  }", "if (a) {\n  c();\n}"],
  ["unchanged lines with no margin", "if (a) {\n-  b();\n+  c();\n  d();\n}", "if (a) {\n  c();\n  d();\n}"],
  ["code that looks like a header or a sign", "index = 1;\n+++i;\n+-1;\n\nend", "index = 1;\n++i;\n-1;\n\nend"],
  ["a doc comment", " /**\n+ * Docs.\n  */", "/**\n * Docs.\n */"],
])("the new text of a diff with %s", ([, diff, text]) => expect(newTextOf(diff)).toBe(text));

test.for([
  ["$ npm test\n\n> pkg@1 test\n# pass 1\n$ ls\n$", "npm test\nls"],
  ["# First install.\n(venv) me@box:~/src$ pip list\nok\n[root@box src]# id", "pip list\nid"],
  ["me@mac src % ls\na\n❯ pwd", "ls\npwd"],
  ["PS C:\\src> dir `\n>> -Name\na\nC:\\src>cd ..\\\nb", "dir `\n-Name\ncd ..\\"],
  ["$ curl \\\n  -s x |\n> jq .\n{}", "curl \\\n  -s x |\njq ."],
  ["$ cat <<'END' > a\nit's\nEND\ndone", "cat <<'END' > a\nit's\nEND"],
  ["$ git commit -m \"one\ntwo\" # it's done\n[main] it's in", 'git commit -m "one\ntwo" # it\'s done'],
  ["$ for x in a b; do\n>   echo $x\n> done\na\nb", "for x in a b; do\n  echo $x\ndone"],
  ["$ echo if for '(' \\(\nif for ( (", "echo if for '(' \\("],
  ["npm test\n$ not a prompt", undefined],
  ["$name = 1;", undefined],
  ["$ a^2 $\nis math", undefined],
  ["% a comment\n> a quote", undefined],
])("the commands of %j", ([text, commands]) => expect(commandsOf(text, false)).toBe(commands));

test.for([
  ["% ls\n# a\n> b", "ls"],
  ["# apt update\nDone", "apt update"],
  ["> npm test\nok", "npm test"],
  ["Last login\n$ ls\n> a", "ls"],
  ["only output", undefined],
])("the commands of %j, in a fence that is marked as a session", ([text, commands]) =>
  expect(commandsOf(text, true)).toBe(commands),
);

test("search finds titles before any text is indexed, and guesses at a typo only afterwards", () => {
  const entry = (title, text) => ({ url: "", date: "", tags: "", title, text });
  const index = new SearchIndex([entry("Ships", "Tides"), entry("Tides", "Moon")]);
  const titles = (query) => index.search(query).map((hit) => hit.entry.title);
  expect([titles("shps"), titles("tides"), index.isComplete]).toEqual([[], ["Tides"], false]);
  index.addTexts(Infinity);
  expect([titles("tides"), titles("shps"), index.isComplete]).toEqual([["Tides", "Ships"], ["Ships"], true]);
});
