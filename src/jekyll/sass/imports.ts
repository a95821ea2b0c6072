// Finds the file that a Sass import means, only in the site and its theme.
import { posix } from "node:path";
import type { Model } from "../model/entry.ts";
import { escapePath, percentDecode } from "../ruby/urls.ts";
import type { Source } from "../source/source.ts";

export interface ImportedFile {
  readonly source: Source;
  readonly url: string;
  /** Another file that the import could mean as well, which Sass refuses. */
  readonly rival?: string;
}

/** A file's URL is `site:/N/path`, where N is the index of its folder, so a relative import stays in the same tree. */
export function findImport(url: string, { templates, settings }: Model): ImportedFile | undefined {
  const [, index, name = ""] = /^(?:site:\/(\d+)\/)?(.*)$/s.exec(url) ?? [];
  const { dir, base } = posix.parse(percentDecode(name));
  const sassEnds = /\.s[ac]ss$/.test(base) ? [""] : [".scss", ".sass"];
  // Ruby Sass imports no .css file.
  const endings = settings.build.jekyll === 3 ? [sassEnds] : [sassEnds, ["", ".css"]];
  const choices = [
    [base, `_${base}`],
    [`${base}/_index`, `${base}/index`],
  ].flatMap((stems) => endings.map((ends) => stems.flatMap((stem) => ends.map((end) => stem + end))));
  for (const [at, { tree, path }] of templates.sassFolders.entries()) {
    if (index && Number(index) !== at) continue;
    for (const names of choices) {
      const [found, rival] = names
        .map((file) => posix.join(index ? "" : path, dir, file))
        .filter((file) => tree.has(file));
      if (found)
        return { source: tree.file(found).whole, url: new URL(`site:/${at}/${escapePath(found)}`).href, rival };
    }
  }
  return undefined;
}
