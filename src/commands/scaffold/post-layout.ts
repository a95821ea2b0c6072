// Chooses a layout for a new post from those that the site and its theme have.
import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { field, toList, toText } from "../../jekyll/ruby/values.ts";
import { siteTemplates } from "../../jekyll/site-templates.ts";

export interface PostLayout {
  readonly layout: string;
  /** Set when the site does not have that layout. */
  readonly warning?: Omit<Diagnostic, "file">;
}

/** The names that themes give the layout of a post, and then the general ones. */
const USUAL_LAYOUTS = ["post", "single", "article", "blog-post", "default", "page"];

/** `defaults` is the value of that key in `_config.yml`. */
export async function postLayout(
  root: string,
  defaults: unknown,
  onFetch: (line: string) => void,
): Promise<PostLayout> {
  const configured = layoutInDefaults(defaults);
  const preferred = configured || "post";
  let templates = await siteTemplates({ root });
  if (templates.hasLayout(preferred) === undefined) templates = await siteTemplates({ root, onFetch });
  if (preferred === "none" || templates.hasLayout(preferred) !== false) return { layout: preferred };
  const other = USUAL_LAYOUTS.find((name) => templates.hasLayout(name));
  if (other && !configured) return { layout: other };
  const message = `The site has no layout "${preferred}", so readers would get this post as a bare fragment.`;
  const remedy = other
    ? `Add that layout, or write layout: ${other}.`
    : "Add that layout, or set a theme in _config.yml.";
  return { layout: preferred, warning: { severity: "warning", code: "layout-left-out", message, remedy } };
}

function layoutInDefaults(defaults: unknown): string | undefined {
  const isForPosts = (scope: unknown): boolean =>
    field(scope, "type") === "posts" || /^\/?_posts\/?$/.test(toText(field(scope, "path")));
  return toList(defaults)
    .filter((rule) => isForPosts(field(rule, "scope")))
    .map((rule) => toText(field(field(rule, "values"), "layout")))
    .find(Boolean);
}
