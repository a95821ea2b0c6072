// Decides from `theme:` and `remote_theme:` which theme a site has, and where to get it.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { nearest } from "../../base/text/suggest.ts";
import { type Data, toText } from "../ruby/values.ts";
import type { SiteBuild } from "../site-build.ts";
import { DEFAULT_THEME, OTHER_THEMES, PAGES_THEMES, type ThemeContents, type ThemeSource } from "./catalog.ts";

export interface ThemeChoice {
  /** The value of `site.theme`. */
  readonly name: string;
  /** The key of `_config.yml` that names it. The default theme has none. */
  readonly key?: "theme" | "remote_theme";
  /** Where to download it, in order of preference. Empty when we do not know. */
  readonly sources: readonly ThemeSource[];
  readonly contents?: ThemeContents;
  /** The ref of `remote_theme` as it is written, if that has capitals. */
  readonly writtenRef?: string;
  /** What the Gemfile asks of its version. */
  readonly requirements?: readonly string[];
}

export interface ThemeProblem {
  readonly code: string;
  readonly key: string;
  readonly message: string;
  readonly remedy: string;
  readonly failsOnPages: boolean;
}

const REMOTE_THEME = /^(?:https?:\/\/github\.com\/)?(\w[\w-]*\/(?!\.+(?:@|$))([\w.-]+))(?:@(\w[\w.-]*))?$/i;

/** The default theme's Sass files are known by name. `{{ site.theme }}` names one of them. */
export const mayHaveSass = ({ key }: ThemeChoice, name: string): boolean =>
  key !== undefined || /site\.theme|primer|rouge/.test(name);

export function chooseTheme(
  root: string,
  config: Readonly<Data>,
  build: SiteBuild,
  report: (problem: ThemeProblem) => void,
): ThemeChoice | undefined {
  const gemName = typeof config.theme === "string" ? config.theme.trim().toLowerCase() : "";
  const remote = config.remote_theme ? remoteTheme(toText(config.remote_theme).trim(), report) : undefined;
  if (gemName && !build.evidence && !PAGES_THEMES.has(gemName)) report(notOnPages(gemName, remote !== undefined));
  if (remote) return remote;
  if (!("theme" in config) && build.hasPagesGem) return gemTheme(DEFAULT_THEME, build);
  // A fork of a theme's repository names itself as its theme.
  const isOwnGem = build.isCustom && existsSync(join(root, `${gemName}.gemspec`));
  return gemName && !isOwnGem ? { ...gemTheme(gemName, build), key: "theme" } : undefined;
}

function remoteTheme(written: string, report: (problem: ThemeProblem) => void): ThemeChoice | undefined {
  const [, repository, name, given] = REMOTE_THEME.exec(written) ?? [];
  // The plugin lower-cases the whole setting. GitHub ignores case in a repository's name, and not in a ref.
  const ref = given === "HEAD" ? undefined : given?.toLowerCase();
  const writtenRef = given === ref ? undefined : given;
  if (repository && name)
    return { name: name.toLowerCase(), key: "remote_theme", sources: [{ repository, ref }], writtenRef };
  report({
    code: "invalid-remote-theme",
    key: "remote_theme",
    message: `"${written}" does not name a repository on GitHub, so Jekyll ignores it.`,
    remedy: "Write it as remote_theme: OWNER/REPO, or OWNER/REPO@TAG.",
    failsOnPages: false,
  });
  return undefined;
}

function gemTheme(name: string, { gems, hasPagesGem }: SiteBuild): ThemeChoice {
  const { repository, ref, requirements = [] } = gems.find((gem) => gem.name === name) ?? {};
  const [ofPages, other] = [PAGES_THEMES.get(name), OTHER_THEMES.get(name)];
  if (repository) return { name, sources: [{ repository, ref }] };
  if (ofPages && hasPagesGem) return { name, sources: [ofPages.source], contents: ofPages.contents };
  const home = ofPages?.source ?? (other && { repository: other.repository });
  if (!home) return { name, sources: [], requirements };
  const exact = requirements.map((each) => /^=?\s*(\d.*)/.exec(each)?.[1]).find(Boolean);
  const release = exact ? { ref: `${other?.tagPrefix ?? "v"}${exact}` } : { range: requirements };
  return {
    name,
    requirements,
    sources: requirements.length > 0 ? [{ repository: home.repository, ...release }, home] : [home],
  };
}

function notOnPages(name: string, hasRemoteTheme: boolean): ThemeProblem {
  const problem = { code: "unknown-theme", key: "theme", failsOnPages: true };
  if (hasRemoteTheme) {
    const message = `GitHub Pages does not have the theme ${name}, so its build fails before it reads remote_theme.`;
    return { ...problem, message, remedy: "Remove the theme: line." };
  }
  const names = [...PAGES_THEMES.keys()];
  const similar = names.find((known) => known === `jekyll-theme-${name}`) ?? nearest(name, names).name;
  const repository = OTHER_THEMES.get(name)?.repository;
  const remedy = [
    `Write \`remote_theme: ${repository ?? "OWNER/REPO"}\` instead${repository ? "" : `, or name a theme of Pages such as ${similar}`}.`,
    "If the site is built elsewhere, set `siteBuild: custom` under `tsblog:`.",
  ].join(" ");
  return { ...problem, message: `GitHub Pages does not have the theme ${name}, so its build fails.`, remedy };
}
