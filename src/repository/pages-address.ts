// Works out a blog's address on GitHub Pages from its `CNAME`, its remote and its `url`.
import { join } from "node:path";
import { readBlogConfig } from "../blog/config.ts";
import { readText } from "../files/read-text.ts";
import { createSiteReader } from "../jekyll/site.ts";
import type { Site, SiteOptions } from "../jekyll/types.ts";
import { Git } from "./git.ts";

export interface PagesAddress {
  /** Such as `https://owner.github.io`. */
  readonly origin: string;
  /** Empty, or with a leading slash. */
  readonly baseurl: string;
  /** Where the address came from, for use in messages. */
  readonly evidence: string;
}

const GITHUB =
  /^(?:[a-z+]+:\/\/)?(?:[^@/]+@)?(?:www\.|ssh\.)?github\.com(?::\d+\/|:\/?|\/)([\w-]+)\/([\w.-]+?)(?:\.git)?\/?$/i;

function addressOfRemote(url: string): PagesAddress | undefined {
  const [, owner, name] = GITHUB.exec(url) ?? [];
  if (!owner || !name) return undefined;
  const host = `${owner.toLowerCase()}.github.io`;
  const baseurl = name.toLowerCase() === host ? "" : `/${name}`;
  return { origin: `https://${host}`, baseurl, evidence: `the repository ${owner}/${name}` };
}

export const originOf = (url: unknown): string | undefined =>
  typeof url === "string" && /^https?:/i.test(url) && URL.canParse(url) ? new URL(url).origin : undefined;

export async function pagesAddress(root: string, config: Site["config"]): Promise<PagesAddress | undefined> {
  const [domain] = readText(join(root, "CNAME")).trim().split(/\s/);
  const custom = domain && originOf(`https://${domain.replace(/^https?:\/\//, "")}`);
  if (custom) return { origin: custom, baseurl: "", evidence: "the file CNAME" };
  // A domain may also be set in the repository's settings alone, and then the remote says nothing about the path.
  if (originOf(config.url)?.endsWith(".github.io") === false) return undefined;
  const git = new Git(root);
  const remote = await git.pushRemote();
  if (!remote) return undefined;
  // The URL as it is configured, and as `insteadOf` rewrites it.
  const urls = await Promise.all([git.setting(`remote.${remote}.url`), git.ask("remote", "get-url", "--", remote)]);
  return urls.map((url) => addressOfRemote(url ?? "")).find(Boolean);
}

/** Reads the site under the `baseurl` that Pages will give it. */
export async function readAsPublished(root: string, overlay?: SiteOptions["overlay"]): Promise<Site> {
  const address = await pagesAddress(root, (await readBlogConfig(root)).values ?? {});
  return createSiteReader()({ root, overlay, defaultBaseurl: address?.baseurl, isForPages: true });
}

/** The site's own address, with no slash at its end. */
export async function publicUrl(root: string, { config, baseurl }: Site): Promise<string | undefined> {
  const address = await pagesAddress(root, config);
  const origin = originOf(config.url);
  return address ? address.origin + address.baseurl : origin && origin + baseurl;
}
