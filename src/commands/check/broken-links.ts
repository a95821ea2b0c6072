// Warns about links and images that lead nowhere, at the place where the author wrote them.

import { join } from "node:path";
import { type Diagnostic, locate } from "../../base/diagnostics/diagnostic.ts";
import { readText } from "../../base/files/read-text.ts";
import { walk } from "../../base/files/walk.ts";
import { getOrCreate } from "../../base/get-or-create.ts";
import { escapeRegExp } from "../../base/text/escape.ts";
import type { Span } from "../../base/text/spans.ts";
import { readStamp } from "../../blog/freshness/trailer.ts";
import { hostsProjectSites } from "../../blog/repository/pages-address.ts";
import { folderSetting } from "../../jekyll/model/settings.ts";
import { percentDecode } from "../../jekyll/ruby/urls.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";
import type { RenderedSite } from "../../jekyll/write-site.ts";
import { linksIn } from "./html-links.ts";
import { type LinkFault, linkChecker } from "./link-targets.ts";

const MOST_NAMED = 5;

interface BrokenLink {
  readonly link: string;
  readonly fault: LinkFault;
  /** The source files of the pages that contain the link. */
  readonly sources: Set<string>;
}

export async function brokenLinks(
  root: string,
  site: Site,
  rendered: RenderedSite["files"],
  pages: Iterable<SiteFile> = site.files.values(),
): Promise<Diagnostic[]> {
  const texts = new Map<string, string>();
  const textOf = (file: string): string => getOrCreate(texts, file, () => readText(join(root, file)));
  const check = linkChecker(site, await hostsProjectSites(root, site));
  const broken = new Map<string, BrokenLink>();
  for (const page of pages) {
    if (!/\.html?$/i.test(page.path)) continue;
    const html = page.copyOf ? readText(page.copyOf) : Buffer.from(rendered.get(page.path) ?? "").toString();
    for (const link of linksIn(html)) {
      const fault = check(link, page);
      if (!fault) continue;
      const { sources } = getOrCreate(broken, fault.message, () => ({ link, fault, sources: new Set<string>() }));
      sources.add(sourceOf(page, html, textOf));
    }
  }
  const folders = broken.size > 0 ? [site.config.layouts_dir, site.config.includes_dir].map(folderSetting) : [];
  const templates = [...new Set(folders.filter(Boolean).flatMap((folder) => walk(root, folder, () => {})))];
  const uncertain = [...broken.values()].filter(({ fault }) => fault.isUncertain);
  const certain = [...broken.values()].filter(({ fault }) => !fault.isUncertain);
  // A link in a layout or an excerpt is on many pages, and is reported only where it is written.
  const warnings = certain.flatMap(({ link, fault: { message, remedy }, sources }): Diagnostic | Diagnostic[] => {
    const warning = { severity: "warning", code: "broken-link", message, remedy } as const;
    const find = linkFinder(link, site.baseurl);
    const placed = [...sources, ...templates].flatMap((file) => {
      const span = find(textOf(file));
      return span ? locate(file, textOf(file), { ...warning, ...span }) : [];
    });
    return placed.length > 0 ? placed : { ...warning, file: [...sources][0] };
  });
  return uncertain.length > 0 ? [...warnings, uncertainLinks(uncertain)] : warnings;
}

/** One warning for all, since a plugin such as jekyll-archives makes hundreds of them right. */
function uncertainLinks(links: readonly BrokenLink[]): Diagnostic {
  const named = links.slice(0, MOST_NAMED).map(({ link, sources }) => `  ${link} in ${[...sources][0]}`);
  const rest = links.length > MOST_NAMED ? [`  and ${links.length - MOST_NAMED} more`] : [];
  return {
    severity: "warning",
    code: "unchecked-links",
    message: [
      "These links lead nowhere, unless a plugin or theme that tsblog lacks makes their pages:",
      ...named,
      ...rest,
    ].join("\n"),
    remedy: "Check them on the published site.",
  };
}

/**
 * A generated post names its source in its trailer. That is looked for in the page, since a dry run writes no post,
 * and then in the post, since a layout may strip comments.
 */
function sourceOf({ source, path, post }: SiteFile, html: string, textOf: (file: string) => string): string {
  if (!source || !post) return source ?? path;
  const trailers = [html, textOf(source)].map((text) => readStamp(Buffer.from(text))?.trailer);
  return trailers.find((trailer) => trailer?.post === source)?.source ?? source;
}

/** Finds a link in a source file, where it may lack the host and `baseurl` that Liquid adds. */
function linkFinder(link: string, baseurl: string): (text: string) => Span | undefined {
  const path = link.replace(/^(?:https?:)?\/\/[^/]*/, "");
  const inSite = path.startsWith(`${baseurl}/`) ? path.slice(baseurl.length) : path;
  const forms = [link, inSite, inSite.replace(/^\//, "")].flatMap((form) => [form, percentDecode(form)]);
  const choices = forms.filter(Boolean).map(escapeRegExp).join("|");
  const pattern = new RegExp(`(?<=[("'}=<,]|: )(?:${choices})(?=[)"'>,\\s]|$)`);
  return (text) => {
    const match = pattern.exec(text);
    return match ? { start: match.index, end: match.index + match[0].length } : undefined;
  };
}
