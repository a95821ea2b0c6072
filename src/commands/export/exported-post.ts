// The post that is being exported, with its blog's root and configuration.

import { posix } from "node:path";
import { writtenDate } from "../../base/text/dates.ts";
import type { BlogConfig } from "../../blog/config.ts";
import { postStem } from "../../document/names.ts";
import type { TitleBlock } from "../../formats/page/title-block.ts";
import type { Article } from "../../formats/types.ts";
import { splitDatedName } from "../../jekyll/conventions/dated-names.ts";
import { isMapping } from "../../jekyll/conventions/yaml.ts";
import type { Losses } from "./losses.ts";

export interface ExportedPost {
  /** `root` and `path` are absolute, with symbolic links resolved. */
  readonly root: string;
  readonly path: string;
  /** From `root`. */
  readonly file: string;
  /** The output file's name, without its extension. */
  readonly name: string;
  readonly config: BlogConfig["values"];
  readonly article: Article;
  readonly losses: Losses;
}

/** Empty, or with a leading slash and no trailing one. */
export const baseurlOf = ({ config }: ExportedPost): string =>
  posix.join("/", String(config?.baseurl ?? "")).replace(/\/$/, "");

/** Takes each value from the front matter, or else from the file's name or the blog's configuration. */
export function titleBlockOf({ path, config, article }: ExportedPost): TitleBlock {
  const { data, frontMatter } = article.post;
  const name = postStem(path);
  const dated = splitDatedName(name);
  const slug = (dated?.rest ?? name).replace(/[-_]+/g, " ");
  return {
    title: words(data.title) || slug.charAt(0).toUpperCase() + slug.slice(1),
    subtitle: words(data.subtitle),
    author: words(data.author ?? data.authors ?? config?.author),
    day: writtenDate(frontMatter) ?? dated?.day,
    language: words(data.lang ?? config?.lang) || "en",
    isRightToLeft: (data.dir ?? config?.dir) === "rtl",
  };
}

/** An author may be a name, a record with a name, or a list of either. */
function words(value: unknown): string {
  if (Array.isArray(value)) return value.map(words).filter(Boolean).join(", ");
  if (value instanceof Date) return value.toISOString().slice(0, 10);
  return isMapping(value) ? words(value.name) : String(value ?? "").trim();
}
