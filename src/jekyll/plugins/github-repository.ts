// Identifies the repository on GitHub that a site belongs to.
import { type Data, toText } from "../ruby/values.ts";
import type { SiteRepository } from "../types.ts";

/** Whether it is served at the root of `OWNER.github.io`. */
export const isUserSite = ({ owner, name }: SiteRepository): boolean =>
  name.toLowerCase().replace(/\.com$/, ".io") === `${owner.toLowerCase()}.github.io`;

/** The remote comes first, since Pages knows its own repository whatever `repository:` says. */
export function repositoryOf(config: Readonly<Data>, ofRemote: SiteRepository | undefined): SiteRepository | undefined {
  const [, owner, name] = /^([\w-]+)\/([\w.-]+)$/.exec(toText(config.repository)) ?? [];
  return ofRemote ?? (owner && name ? { owner, name } : undefined);
}
