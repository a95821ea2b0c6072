// The loader through which an MDX page gets its HTML in webpack and Turbopack. It tells them what the page used.

import { join } from "node:path";
import { readText } from "../base/files/read-text.ts";
import { isFile, isFolder } from "../base/files/stats.ts";
import { digest } from "../base/text/digest.ts";
import { unpackJob } from "./mdx/job.ts";
import { publishPage, siteOf } from "./mdx/render.ts";
import { idOf } from "./site/page.ts";

interface Loader {
  getOptions(): { job: string };
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency(path: string): void;
}

export default async function load(this: Loader): Promise<string> {
  const { page, source, framework, options } = unpackJob(this.getOptions().job);
  // When a page is saved, a bundler may first run the import of its last version again. That module is on its way out.
  if (digest(readText(page.path)) !== source) return 'export default { fences: [], inlines: [], url: "" };';
  const site = siteOf(framework, options, process.env.NODE_ENV === "development");
  try {
    return `export default ${JSON.stringify(await site.render(page))};`;
  } finally {
    const record = site.pages.get(idOf(page));
    const used = record ? [...site.usedBy(record), ...site.packagesOf(record)] : [];
    // The published files count too, so that they are written again when they have been deleted.
    for (const path of [join(site.root, "package.json"), ...used, ...publishPage(site, idOf(page), framework)]) {
      if (isFolder(path)) this.addContextDependency(path);
      else if (isFile(path)) this.addDependency(path);
      else this.addMissingDependency(path);
    }
  }
}
