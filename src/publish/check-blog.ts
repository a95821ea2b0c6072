// Everything that can be known about a blog before it is pushed, with nothing written.
import { Builder, type BuildOptions, isAboutWholeBlog } from "../build/builder.ts";
import { checkPosts, type PostsCheck } from "../build/check-posts.ts";
import { createSiteReader } from "../site/site.ts";
import { renderSite } from "../site/write-site.ts";

export async function checkBlog(root: string, onProgress?: BuildOptions["onProgress"]): Promise<PostsCheck> {
  const builder = new Builder(root);
  const posts = await checkPosts(builder, { onProgress }).finally(() => builder.close());
  if (posts.diagnostics.some(isAboutWholeBlog)) return posts;
  const site = await createSiteReader()({ root });
  const rendered = await renderSite(site);
  return { checked: posts.checked, diagnostics: [...posts.diagnostics, ...rendered.diagnostics] };
}
