// Starts a post under `code/`, with a name made from its title.

import type { Diagnostic } from "../../base/diagnostics/diagnostic.ts";
import { walk } from "../../base/files/walk.ts";
import { todayIn } from "../../base/text/dates.ts";
import { readBlogConfig } from "../../blog/config.ts";
import { isBlog } from "../../blog/root.ts";
import { writeFrontMatter } from "../../document/front-matter/write.ts";
import { languageOf, postKey } from "../../document/names.ts";
import { createFile } from "./create-file.ts";
import { postLayout } from "./post-layout.ts";

export interface NewPostOptions {
  readonly isDraft: boolean;
  readonly isMarkdown: boolean;
  /** Called before the theme is downloaded to see which layouts it has. */
  readonly onFetch: (line: string) => void;
  readonly onWarning: (warning: Diagnostic) => void;
}

/** At four bytes a letter, the name still fits every file system. */
const LONGEST_SLUG = 56;
const PROSE = "The first paragraph is the summary that lists and feeds show.";
const CODE = "const answer = 6 * 7; //=>";

/** Latin letters lose their accents. Other scripts stay, since their marks are part of the spelling. */
function slugOf(title: string): string {
  const plain = title
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=[a-z])\p{M}+|['’]/gu, "")
    .normalize();
  const whole = plain.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu)?.join("-") ?? "post";
  const cut = [...whole].slice(0, LONGEST_SLUG).join("");
  const slug = cut === whole ? whole : cut.replace(/-[^-]{0,20}$/, "");
  // Windows keeps these names for devices.
  return slug.replace(/^(?:con|prn|aux|nul|com\d|lpt\d)$/, "$&-post");
}

/** Returns the new file's root-relative path, or the reason why none was created. */
export async function startPost(root: string, title: string, options: NewPostOptions): Promise<string | Diagnostic> {
  if (!isBlog(root))
    return {
      severity: "error",
      code: "not-a-blog",
      message: `${root} is not a blog: it has no code/ folder and no _config.yml.`,
      remedy: "Start one with `tsblog init`, or name one with --root.",
    };
  const { values: config } = await readBlogConfig(root);
  const name = options.isDraft ? `_drafts/${slugOf(title)}` : `${todayIn(config?.timezone)}-${slugOf(title)}`;
  const file = `code/${name}.${options.isMarkdown ? "md" : "ts"}`;
  const [sources = [], posts = []] = ["code", "_posts"].map((folder) => walk(root, folder, () => {}));
  const rival =
    sources.find((other) => languageOf(other) && postKey(other) === postKey(file)) ??
    posts.find((other) => postKey(other) === postKey(`_posts/${name}.html`));
  const { layout, warning } = await postLayout(root, config?.defaults, options.onFetch);
  const frontMatter = writeFrontMatter({ layout });
  const outcome = rival ? "kept" : createFile(root, file, postText(frontMatter, title, options.isMarkdown));
  if (outcome === "created" && warning) options.onWarning({ ...warning, file });
  if (outcome !== "kept") return outcome === "created" ? file : outcome;
  const message = "A post of this name exists already, so none was started.";
  return {
    severity: "error",
    code: "post-exists",
    file: rival ?? file,
    message,
    remedy: "Edit that one, or choose another title.",
  };
}

function postText(frontMatter: string, title: string, isMarkdown: boolean): string {
  // The comment reader turns `*\/` into `*/`. JSON quoting doubles the backslash, so the title keeps it.
  const titleLine = title.includes("*\\/") ? `title: ${JSON.stringify(title)}\n` : writeFrontMatter({ title });
  const opening = `---\n${frontMatter}${titleLine}---\n`;
  return isMarkdown
    ? `${opening}\n${PROSE}\n\n\`\`\`ts\n${CODE}\n\`\`\`\n`
    : `/*** raw\n${opening.replaceAll("*/", "*\\/")}***/\n\n/**\n${PROSE}\n*/\n\n${CODE}\n`;
}
