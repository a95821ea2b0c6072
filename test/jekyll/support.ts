// Sites to test with: small ones given as files, and this project's theme around posts that use all of it.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { createSiteReader } from "../../src/jekyll/site.ts";
import { renderSite } from "../../src/jekyll/write-site.ts";
import { projectRoot, scratch } from "../support/files.ts";

export const page = (body, frontMatter = "") => `---\n${frontMatter}\n---\n${body}`;

export const readSite = (root, options = {}) => createSiteReader()({ root, ...options });

export async function render(files, options) {
  const site = await readSite(scratch(files), options);
  const rendered = await renderSite(site);
  return {
    paths: [...site.files.keys()].sort(),
    pages: Object.fromEntries(rendered.files),
    diagnostics: rendered.diagnostics,
  };
}

export function themedBlog() {
  const fillers = Array.from({ length: 11 }, (_, index) => [
    `_posts/2020-01-${index + 10}-day-${index}.md`,
    page(`What happened on day ${index}.`, "tags: [diary, 2020]"),
  ]);
  const root = scratch(Object.fromEntries(fillers));
  for (const name of "_config.yml templates public index.html pages".split(" ")) {
    cpSync(join(projectRoot, name), join(root, name), { recursive: true });
  }
  cpSync(join(projectRoot, "test/fixtures/site/specimen.md"), join(root, "_posts/2021-02-03-specimen.md"));
  return root;
}
