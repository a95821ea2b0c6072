// Warns about faults that Jekyll accepts and readers would notice.

import { join } from "node:path";
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { readText } from "../../base/files/read-text.ts";
import { pagesAddress } from "../../blog/repository/pages-address.ts";
import { configFileIn } from "../../jekyll/conventions/config-file.ts";
import { isNil } from "../../jekyll/ruby/values.ts";
import { locateKey } from "../../jekyll/site-error.ts";
import type { Site } from "../../jekyll/types.ts";
import type { RenderedSite } from "../../jekyll/write-site.ts";
import { exportedDrafts } from "../export/published.ts";
import { brokenLinks } from "./broken-links.ts";

/** Links that lack the `baseurl` of a project site are found only when `site` comes from `readAsPublished`. */
export async function siteWarnings(
  root: string,
  site: Site,
  renderedFiles: RenderedSite["files"],
): Promise<Diagnostic[]> {
  return [
    ...(await wrongBaseurl(root, site)),
    ...(await brokenLinks(root, site, renderedFiles)),
    ...(await exportedDrafts(root, site)),
  ];
}

async function wrongBaseurl(root: string, { config, baseurl }: Site): Promise<Diagnostic[]> {
  const address = isNil(config.baseurl) ? undefined : await pagesAddress(root, config);
  if (!address || address.baseurl === baseurl) return [];
  const file = configFileIn(root) ?? "_config.yml";
  return [
    locateKey({ file, text: readText(join(root, file)) }, "baseurl", {
      severity: "warning",
      code: "wrong-baseurl",
      message: `\`baseurl\` is "${baseurl}", but ${address.evidence} puts the site at ${address.origin}${address.baseurl}/, so its links and styles will break.`,
      remedy: `Remove the line, so that GitHub Pages fills it in, or write \`baseurl: "${address.baseurl}"\`.`,
    }),
  ];
}
