// tsblog/vitepress in a real VitePress, with its default theme and its search.
import { expect } from "vitest";
import { listFiles, read } from "../support/files.ts";
import { journey } from "./journey.ts";
import { fence, OPTIONS, old, plain, post } from "./pages.ts";

const links = "[To the post](/post) [To the old page](/old)";
const cli = "node_modules/vitepress/bin/vitepress.js";

journey("VitePress", {
  install: "vitepress",
  files: {
    "docs/.vitepress/config.js": `import tsblog from "tsblog/vitepress";
export default tsblog({ base: "/base/", srcExclude: ["part.md"], themeConfig: { search: { provider: "local" } } }, ${OPTIONS});`,
    "docs/old.md": old(links).replace("---\n\n", "---\n\n# Old\n\n"),
    "docs/plain.md": plain(links),
    "docs/part.md": fence("ts", "const pasted = start + 1;"),
    "docs/snippet.ts": "const snipped = pasted + 1; //=>\n",
    "docs/forms.md": `---\ntsblog: true\n---
<script setup lang="ts">
const word: string = "apples";
</script>

{{ word }}

::: code-group
${fence("ts:line-numbers {1} [start.ts]", "const start = 5;")}
${fence("sh [shell]", "echo 5")}
:::

<!--@include: ./part.md-->

<<< ./snippet.ts

::: v-pre
${fence("ts", "const untouched = 1;")}
:::
`,
  },
  posts: [{ file: "docs/post.md", url: "post.html", text: (last) => post({ toHelper: "..", links, last }) }],
  urls: { old: "old.html", plain: "plain.html" },
  build: [cli, "build", "docs"],
  dev: (port) => [cli, "dev", "docs", "--port", port],
  output: "docs/.vitepress/dist",
  hasRouter: true,
  inspect(output) {
    const forms = read(output, "forms.html");
    for (const part of [
      "apples",
      ">start.ts</label>",
      "tsb-slot vp-block active",
      "tsb-highlight",
      "<samp> 7",
      "untouched",
    ])
      expect(forms).toContain(part);
    const index = read(
      output,
      listFiles(output).find((file) => file.includes("localSearchIndex")),
    );
    expect(index).toContain("loose");
    expect(index).not.toMatch(/secret|tsblog/);
  },
});
