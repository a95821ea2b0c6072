// Every export keeps what the forms that explain say.
import { expect, test } from "vitest";
import { article, tsblog } from "../support/blog.ts";
import { read, scratch } from "../support/files.ts";

const root = scratch({
  "post.md": `${article(
    ['ts file="a.ts"', "export const size = 111;"],
    ['ts file="a.ts" changes', "export const size = 222;"],
    'import { test } from "node:test";\nimport { size } from "./a.js";\ntest("PASSING".toLowerCase(), () => {});\n/*** include-tests ***/',
    "/*** compare: noUncheckedIndexedAccess = false, true ***/\n[size][0].toFixed();",
  )}\nSo \`size{:ts}\` gives \`{ts} size * 3\`.\n\n::: code-group\n\n\`\`\`sh [Firstlabel]\nls\n\`\`\`\n\n\`\`\`sh [Secondlabel]\ndir\n\`\`\`\n\n:::\n`,
});

test.each(["html", "slides", "latex", "markdown", "notebook"])("%s", (format) => {
  expect(tsblog(root, "export", "post.md", "--to", format, "-o", `out.${format}`)).toMatchObject({ status: 0 });
  const text = read(root, `out.${format}`).replaceAll("\\tsbbreak ", "");
  const said = ["666", "passing", "Firstlabel", "Secondlabel", "noUncheckedIndexedAccess: true", "possibly"];
  expect(said.filter((words) => !text.includes(words))).toEqual([]);
  expect(text).not.toMatch(/\{:ts\}|\{ts\}|code-group/);
});
