// Tells whether GitHub Pages would have a file for a link, and if not, why.

import { originOf } from "../../blog/repository/pages-address.ts";
import { escapePath, percentDecode } from "../../jekyll/ruby/urls.ts";
import type { Site, SiteFile } from "../../jekyll/types.ts";

export interface LinkFault {
  readonly message: string;
  readonly remedy: string;
  /** Set when a plugin or a theme that tsblog lacks may supply the file. */
  readonly isUncertain?: boolean;
}

const ANY_ORIGIN = "https://site.invalid";
const NAMES_HOST = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
/** A first segment that can be a repository's name. With a dot and no slash after it, it is taken for a file. */
const PROJECT_PATH = /^\/(?:[\w.-]+\/|[\w-]+$)/;

/** Paths that macOS and Windows take for the same file give the same result. */
export const foldCase = (path: string): string => path.normalize().toLowerCase();

/** Pages serves `/x` from `x.html`, and sends it on to `/x/` when that has an index. */
const filesFor = (path: string): string[] =>
  (path.endsWith("/")
    ? [`${path}index.html`, `${path}index.htm`, `${path}index.xml`]
    : [path, `${path}.html`, `${path}/index.html`]
  ).map((file) => file.slice(1));

/** `hostsProjects` says that the owner's other sites are served under this one's host, as `/REPOSITORY/`. */
export function linkChecker(
  site: Site,
  hostsProjects: boolean,
): (link: string, page: SiteFile) => LinkFault | undefined {
  const { baseurl, config, files } = site;
  const origin = originOf(config.url) ?? ANY_ORIGIN;
  const byFoldedPath = new Map([...files.keys()].map((path) => [foldCase(path), path]));
  const topNames = new Set([...byFoldedPath.keys()].map((path) => path.split("/")[0]));
  return (link, page) => {
    const base = origin + escapePath(`${baseurl}/${page.path}`);
    const url = URL.canParse(link, base) ? new URL(link, base) : undefined;
    if (url?.host !== new URL(origin).host) return undefined;
    const whole = percentDecode(url.pathname).replace(/\/{2,}/g, "/");
    if (!`${whole}/`.startsWith(`${baseurl}/`)) {
      // With its host spelled out, the link is meant for a neighbouring site.
      if (NAMES_HOST.test(link)) return undefined;
      return {
        message: `${link} leads out of the site, which is served under ${baseurl}/.`,
        remedy: `Write it as {{ site.baseurl }}${whole}, or as a full address if another site is meant.`,
      };
    }
    const path = whole.slice(baseurl.length) || "/";
    const candidates = filesFor(path);
    if (candidates.some((file) => files.has(file))) return undefined;
    const lookalike = candidates.map((file) => byFoldedPath.get(foldCase(file))).find(Boolean);
    if (lookalike)
      return {
        message: `${link} differs in letter case or accents from ${lookalike}, so GitHub Pages will not find it.`,
        remedy: "Spell the link as the file is spelled, or rename the file with `git mv`.",
      };
    // Styles and scripts are nearly always the missing theme's own.
    if (site.isPartial && /^\/assets\/.*\.(?:css|js)$/.test(path)) return undefined;
    const project = hostsProjects ? PROJECT_PATH.exec(path)?.[0].replaceAll("/", "") : undefined;
    const mayBeProject = project !== undefined && !topNames.has(foldCase(project));
    if (mayBeProject && NAMES_HOST.test(link)) return undefined;
    const otherwise = mayBeProject
      ? `\nIf it means the site of your repository ${project}, write the full address.`
      : "";
    return {
      message: `${link} leads nowhere: the site has no ${path}.`,
      remedy: `Mend the link, or add the file and see that \`exclude\` in _config.yml does not match it.${otherwise}`,
      // A theme adds only assets, and the plugins that make other pages run only in a site's own build.
      isUncertain: site.isPartial && (site.build.isCustom || path.startsWith("/assets/")),
    };
  };
}
