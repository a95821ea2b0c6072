// What one build knows about the blog around a post.
import { getOrCreate } from "../../base/get-or-create.ts";
import type { SiteTemplates } from "../../jekyll/site-templates.ts";
import type { BlogConfig } from "../config.ts";
import type { Sources } from "../sources/find-sources.ts";

export interface SiteFacts {
  readonly root: string;
  readonly config: BlogConfig["values"];
  readonly sources: Sources;
  /** All that `_posts` will hold after this build. */
  readonly posts: readonly string[];
  /** False when the site is rendered next, which gives some warnings itself. */
  readonly checksDates: boolean;
}

const templates = new WeakMap<SiteFacts, Promise<SiteTemplates>>();

/** Reads the site's theme, once in a build. That is slow, so ask only about what the blog's own folders lack. */
export function templatesOf(site: SiteFacts): Promise<SiteTemplates> {
  return getOrCreate(templates, site, async () =>
    (await import("../../jekyll/site-templates.ts")).siteTemplates({ root: site.root }),
  );
}
