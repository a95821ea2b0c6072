// tsblog/remark in a real Next, with its app router and Turbopack.
import { journey } from "./journey.ts";
import { OPTIONS, old, plain, post } from "./pages.ts";

const links = '<Link href="/post">To the post</Link> <Link href="/old">To the old page</Link>';
const cli = "node_modules/next/dist/bin/next";

journey("Next", {
  install: "mdx",
  files: {
    "next.config.js": `import createMdx from "@next/mdx";
const withMdx = createMdx({ options: { remarkPlugins: ["remark-frontmatter", ["tsblog/remark", ${OPTIONS}]] } });
export default withMdx({ basePath: "/base", output: "export", trailingSlash: true, pageExtensions: ["js", "mdx"] });`,
    "mdx-components.js": 'import Link from "next/link";\nexport const useMDXComponents = () => ({ Link });',
    "app/layout.js": "export default ({ children }) => <html><body>{children}</body></html>;",
    "app/old/page.mdx": old(links),
    "app/plain/page.mdx": plain(links),
  },
  posts: [{ file: "app/post/page.mdx", url: "post/", text: (last) => post({ toHelper: "../..", links, last }) }],
  urls: { old: "old/", plain: "plain/" },
  build: [cli, "build"],
  dev: (port) => [cli, "dev", "--port", port],
  output: "out",
  hasRouter: true,
  prefetches: true,
});
