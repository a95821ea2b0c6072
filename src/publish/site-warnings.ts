// What renders without an error and would still be broken for readers.
import { join } from "node:path";
import { isFile } from "../build/root.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { readText } from "../read-text.ts";
import { isNil } from "../site/ruby/values.ts";
import { locateKey } from "../site/site-error.ts";
import type { Site } from "../site/types.ts";
import type { RenderedSite } from "../site/write-site.ts";
import { brokenLinks } from "./broken-links.ts";
import { pagesAddress } from "./pages-address.ts";

/** Links that lack the `baseurl` of a project site show only when `site` comes from `readAsPublished`. */
export async function siteWarnings(
  root: string,
  site: Site,
  renderedFiles: RenderedSite["files"],
): Promise<Diagnostic[]> {
  return [...(await wrongBaseurl(root, site)), ...brokenLinks(root, site, renderedFiles)];
}

async function wrongBaseurl(root: string, { config, baseurl }: Site): Promise<Diagnostic[]> {
  const address = isNil(config.baseurl) ? undefined : await pagesAddress(root, config);
  if (!address || address.baseurl === baseurl) return [];
  const file = isFile(join(root, "_config.yml")) ? "_config.yml" : "_config.yaml";
  return [
    locateKey({ file, text: readText(join(root, file)) }, "baseurl", {
      severity: "warning",
      message: `\`baseurl\` is "${baseurl}", but ${address.evidence} puts the site at ${address.origin}${address.baseurl}/, so its links and styles will break.`,
      remedy: `Remove the line, so that GitHub Pages fills it in, or write \`baseurl: "${address.baseurl}"\`.`,
    }),
  ];
}
