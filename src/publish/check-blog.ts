// Everything that can be known about a blog before it is pushed, with nothing written.
import { Builder, type BuildOptions } from "../build/builder.ts";
import { checkPosts, type PostsCheck } from "../build/check-posts.ts";
import { isAboutWholeBlog } from "../build/whole-blog.ts";
import { renderSite } from "../site/write-site.ts";
import { readAsPublished } from "./pages-address.ts";
import { siteWarnings } from "./site-warnings.ts";

export async function checkBlog(root: string, onProgress?: BuildOptions["onProgress"]): Promise<PostsCheck> {
  const builder = new Builder(root);
  const posts = await checkPosts(builder, { onProgress }).finally(() => builder.close());
  if (posts.diagnostics.some(isAboutWholeBlog)) return posts;
  const site = await readAsPublished(root);
  const rendered = await renderSite(site);
  return {
    checked: posts.checked,
    diagnostics: [...posts.diagnostics, ...rendered.diagnostics, ...(await siteWarnings(root, site, rendered.files))],
  };
}
