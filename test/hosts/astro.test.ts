// tsblog/astro in real Astros, with a collection of Markdown and MDX, and the client's router.
import { journey } from "./journey.ts";
import { OPTIONS, old, plain, post } from "./pages.ts";

const links = "[To the post](/base/post/) [To the old page](/base/old/)";
const cli = "node_modules/astro/bin/astro.mjs";
const text = (last) => post({ toHelper: "../..", links, last });

for (const version of [6, 7]) {
  journey(`Astro ${version}`, {
    install: `astro-${version}`,
    files: {
      "astro.config.js": `import mdx from "@astrojs/mdx";
import tsblog from "tsblog/astro";
export default { base: "/base", devToolbar: { enabled: false }, integrations: [mdx(), tsblog(${OPTIONS})] };`,
      // It is meant for the site's own code, and no fence would compile under it.
      "tsconfig.json": '{ "extends": "astro/tsconfigs/strictest", "compilerOptions": { "lib": ["es5"] } }',
      "src/content.config.ts": `import { defineCollection } from "astro:content";
import { glob } from "astro/loaders";
export const collections = { notes: defineCollection({ loader: glob({ pattern: "*.{md,mdx}", base: "src/notes" }) }) };`,
      "src/pages/[id].astro": `---
import { getCollection, render } from "astro:content";
import { ClientRouter } from "astro:transitions";
export const getStaticPaths = async () =>
  (await getCollection("notes")).map((note) => ({ params: { id: note.id }, props: { note } }));
const { Content } = await render(Astro.props.note);
---
<html><head><meta charset="utf-8" /><ClientRouter /></head><body><Content /></body></html>`,
      "src/notes/old.md": old(links),
      "src/notes/plain.md": plain(links),
    },
    posts: [
      { file: "src/notes/post.md", url: "post/", text },
      { file: "src/notes/rich.mdx", url: "rich/", text },
    ],
    urls: { old: "old/", plain: "plain/" },
    build: [cli, "build"],
    dev: (port) => [cli, "dev", "--port", port],
    output: "dist",
    hasRouter: true,
  });
}
