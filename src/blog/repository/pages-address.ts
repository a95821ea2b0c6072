// Works out a blog's address on GitHub Pages from its `CNAME`, its remote and its `url`.

import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { createSiteReader } from "../../jekyll/site.ts";
import type { Site, SiteOptions } from "../../jekyll/types.ts";
import { readBlogConfig } from "../config.ts";
import { Git } from "./git.ts";
import { type GithubRepository, githubRemote } from "./github-remote.ts";
import { siteRepository } from "./site-repository.ts";

export interface PagesAddress {
  /** Such as `https://owner.github.io`. */
  readonly origin: string;
  /** Empty, or with a leading slash. */
  readonly baseurl: string;
  /** Where the address came from, for use in messages. */
  readonly evidence: string;
}

function addressOf({ owner, name }: GithubRepository): PagesAddress {
  const host = `${owner.toLowerCase()}.github.io`;
  const baseurl = name.toLowerCase() === host ? "" : `/${name}`;
  return { origin: `https://${host}`, baseurl, evidence: `the repository ${owner}/${name}` };
}

export const originOf = (url: unknown): string | undefined =>
  typeof url === "string" && /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;

/** The domain in the file `CNAME`. Empty when there is none. */
export const customDomain = (root: string): string =>
  readText(join(root, "CNAME"))
    .trim()
    .replace(/^https?:\/\/|\s[\s\S]*/g, "");

export const domainAdvice = (domain: string): string =>
  `A deployment by GitHub Actions ignores the file CNAME. Set ${domain} once under Settings → Pages → Custom domain.`;

export async function pagesAddress(root: string, config: Site["config"]): Promise<PagesAddress | undefined> {
  const domain = customDomain(root);
  const custom = domain && originOf(`https://${domain}`);
  if (custom) return { origin: custom, baseurl: "", evidence: "the file CNAME" };
  // A domain may also be set in the repository's settings alone, and then the remote says nothing about the path.
  if (originOf(config.url)?.endsWith(".github.io") === false) return undefined;
  const repository = await githubRemote(new Git(root));
  return repository && addressOf(repository);
}

/** Whether the owner's project sites are served under this site's host, each in a folder named after its repository. */
export async function hostsProjectSites(root: string, { config, baseurl }: Site): Promise<boolean> {
  if (baseurl !== "") return false;
  if (originOf(config.url)?.endsWith(".github.io")) return true;
  const repository = await githubRemote(new Git(root));
  return repository !== undefined && addressOf(repository).baseurl === "";
}

/** Reads the site under the `baseurl` that Pages will give it. */
export async function readAsPublished(
  root: string,
  options: Pick<SiteOptions, "overlay" | "onFetch"> = {},
): Promise<Site> {
  const address = await pagesAddress(root, (await readBlogConfig(root)).values ?? {});
  const repository = await siteRepository(root);
  return createSiteReader()({ ...options, root, repository, defaultBaseurl: address?.baseurl, isForPages: true });
}

/** The site's own address, with no slash at its end. */
export async function publicUrl(root: string, { config, baseurl }: Site): Promise<string | undefined> {
  const address = await pagesAddress(root, config);
  const origin = originOf(config.url);
  return address ? address.origin + address.baseurl : origin && origin + baseurl;
}
