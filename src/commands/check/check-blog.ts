// `tsblog check`: checks the posts and renders the site, without writing any file.
import { Builder, type BuildOptions } from "../../blog/builder.ts";
import { isAboutWholeBlog } from "../../blog/obstacles.ts";
import { readAsPublished } from "../../blog/repository/pages-address.ts";
import type { SiteOptions } from "../../jekyll/types.ts";
import { renderSite } from "../../jekyll/write-site.ts";
import { checkPosts, type PostsCheck } from "./check-posts.ts";
import { siteWarnings } from "./site-warnings.ts";

type CheckOptions = Pick<BuildOptions, "onProgress"> & Pick<SiteOptions, "onFetch">;

export async function checkBlog(root: string, { onProgress, onFetch }: CheckOptions = {}): Promise<PostsCheck> {
  const builder = new Builder(root);
  const posts = await checkPosts(builder, { onProgress }).finally(() => builder.close());
  if (posts.diagnostics.some(isAboutWholeBlog)) return posts;
  const site = await readAsPublished(root, { onFetch });
  const rendered = await renderSite(site);
  return {
    postCount: posts.postCount,
    diagnostics: [...posts.diagnostics, ...rendered.diagnostics, ...(await siteWarnings(root, site, rendered.files))],
  };
}
