// What an existing site needs in its Jekyll configuration. `init` edits no file, so most of it is advice.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../../base/files/read-text.ts";
import { readBlogConfig } from "../../../blog/config.ts";
import { configFileIn } from "../../../jekyll/conventions/config-file.ts";
import { matcher } from "../../../jekyll/source/entry-filter.ts";
import { excludeAdvice, newExclude, notExcluded, SOURCE_PATHS } from "../../check/exclude-advice.ts";
import { readmeHome } from "../existing-site.ts";
import type { InitPart } from "../init-part.ts";
import type { PackagesPart } from "./packages.ts";

const MOVE_PAGES = "tsblog reads its posts from code/. If that folder holds pages of your site, move them first.";

export async function jekyllPart(root: string, packages: PackagesPart): Promise<InitPart> {
  const file = configFileIn(root);
  const hasCode = existsSync(join(root, "code"));
  if (!file) {
    const advice = [...readmeAdvice(root), ...(hasCode ? [MOVE_PAGES] : [])];
    return { files: [["_config.yml", `${newExclude(SOURCE_PATHS)}\n`]], advice };
  }
  const exclude = (await readBlogConfig(root)).values?.exclude;
  const expected = ["code/", "node_modules/", packages.manager.lockFiles[0], ...packages.files.map(([name]) => name)];
  const sources = SOURCE_PATHS.filter((path) => expected.includes(path) || existsSync(join(root, path)));
  const lacking = notExcluded(exclude, sources);
  const advice: string[] = [];
  if (lacking.length > 0)
    advice.push(`Jekyll would publish your sources. ${excludeAdvice(file, readText(join(root, file)), lacking)}`);
  if (hasCode && lacking.includes("code/")) advice.push(MOVE_PAGES);
  if (["public", "public/tsblog/tsblog.js"].some(matcher(exclude)))
    advice.push("Take public/ out of `exclude`: generated posts load their styles and tooltips from public/tsblog/.");
  return { files: [], advice };
}

function readmeAdvice(root: string): string[] {
  const readme = readmeHome(root);
  if (!readme) return [];
  return [
    [
      `${readme} stays the home page, in GitHub's default theme. To list your posts, put this line in it or in a new posts.md:`,
      '{% for post in site.posts %}<p><a href="{{ post.url | relative_url }}">{{ post.title | escape }}</a></p>{% endfor %}',
      `For tsblog's own theme and home page instead, delete _config.yml${existsSync(join(root, "CNAME")) ? ", move CNAME aside," : ""} and run \`init\` again.`,
    ].join("\n"),
  ];
}
