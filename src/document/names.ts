// Decides whether a file under `code/` is a post, a draft or a helper, and names its generated file.

import { posix } from "node:path";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { withSlashes } from "../base/files/paths.ts";
import { calendarDay } from "../base/text/dates.ts";
import { splitDatedName, withPaddedDate } from "../jekyll/conventions/dated-names.ts";

export type Language = "ts" | "tsx" | "md";

/** The facts from front matter that naming a post depends on. */
export interface FrontMatterFacts {
  readonly hasFrontMatter: boolean;
  readonly hasDate: boolean;
  readonly day?: string;
}

export type Naming = { readonly output: string; readonly isDraft: boolean } | Diagnostic | undefined;

const NEARLY_DATED = /^(?:(?:19|20)\d\d[-_. ]?\d\d?[-_. ]?\d\d?|\d\d?[-_.]\d\d?[-_.]\d{2,4})(?!\d)/;
const ALMOST_SOURCE = /\.(?:[cm]ts|[cm]?js|jsx|mdx|ts\.txt)$/i;
const MDX_REMEDY = "MDX is not supported. Rename it to .md, and its imports and components are shown as text.";

export function languageOf(path: string): Language | undefined {
  const extension = /(?<!\.d)\.(ts)$|\.(tsx|md|markdown)$/i.exec(path)?.[0].slice(1).toLowerCase();
  return (extension === "markdown" ? "md" : extension) as Language | undefined;
}

/** The name that a source gives its post: its own without the extension, or for an `index` file its dated folder's. */
export function postStem(path: string): string {
  const { dir, name } = posix.parse(withSlashes(path));
  const folder = posix.basename(dir);
  return name === "index" && splitDatedName(folder) ? folder : name;
}

/** A post's file name without its extension, with the date padded, as Jekyll understands it. */
export function postKey(path: string): string {
  const stem = path
    .replace(/\.\w+$/, "")
    .normalize()
    .toLowerCase();
  return stem.replace(/[^/]*$/, withPaddedDate);
}

/**
 * Returns nothing for a helper. `opening` is called only if the file's name has no date. With `namedByFolder` off, an
 * `index` file is named like any other.
 */
export function namePost(file: string, opening: () => FrontMatterFacts, namedByFolder = true): Naming {
  const { dir, name: ownName, base, ext } = posix.parse(file);
  const name = namedByFolder ? postStem(file) : ownName;
  const folder = (name === ownName ? dir : posix.dirname(dir)).slice("code".length);
  const refuse = (message: string, remedy: string): Diagnostic => ({
    severity: "error",
    code: "invalid-post-name",
    file,
    message,
    remedy,
  });
  const split = splitDatedName(name);
  const dated = split?.rest.trim() ? split : undefined;
  if (base.startsWith(".")) return undefined;
  if (!languageOf(file)) {
    if (!dated || !ALMOST_SOURCE.test(base)) return undefined;
    return {
      ...refuse(
        "This file is dated like a post, but is not built.",
        ext.toLowerCase() === ".mdx" ? MDX_REMEDY : "A post's name ends in .ts, .tsx, .md or .markdown.",
      ),
      severity: "warning",
      code: "unbuilt-source",
    };
  }
  if (/^\/_drafts(?:\/|$)/.test(folder))
    return { output: `${folder.slice(1)}/${dated?.rest ?? name}.html`, isDraft: true };
  const post = (day: string, slug: string): Naming => ({
    output: `_posts${folder}/${day}-${slug}.html`,
    isDraft: false,
  });
  if (dated) {
    const { date, day, rest: slug } = dated;
    return day
      ? post(day, slug)
      : refuse(
          `${date} is not a day in the calendar.`,
          `Name the file YYYY-MM-DD-${slug}${ext}, with the month before the day.`,
        );
  }
  const nearMiss = NEARLY_DATED.exec(name)?.[0];
  if (nearMiss) {
    const [, year, month, day] = /^(\d{4})\D?(\d\d?)\D?(\d\d?)$/.exec(nearMiss) ?? [];
    const slug = name.slice(nearMiss.length).replace(/^[-_. ]+/, "") || "slug";
    const mended = calendarDay(Number(year), Number(month), Number(day)) ?? "YYYY-MM-DD";
    return refuse(
      "This name is almost that of a post, which is YYYY-MM-DD-slug.",
      `Name the file ${mended}-${slug}${ext}. A helper's name must not start with a date.`,
    );
  }
  const { hasFrontMatter, hasDate, day } = opening();
  if (!hasFrontMatter) return undefined;
  if (day) return post(day, name);
  const message = hasDate
    ? "The `date:` of this post is not a day in the calendar."
    : "This file has front matter, but no date.";
  return refuse(
    message,
    `Name it YYYY-MM-DD-${base}, write \`date: YYYY-MM-DD\` in its front matter, or move it to code/_drafts/.`,
  );
}
