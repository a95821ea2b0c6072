// Keeps Prettier away from the files that it would damage.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { readText } from "../../../base/files/read-text.ts";
import { withoutComments } from "../../../base/text/hash-comments.ts";
import type { InitPart } from "../init-part.ts";
import { starter } from "../starter-files.ts";

const FILE = ".prettierignore";

export function prettierPart(root: string): InitPart {
  const content = starter("prettierignore");
  const part = { files: [[FILE, content]], advice: [] } satisfies InitPart;
  if (!existsSync(join(root, FILE))) return part;
  const patternsOf = (text: string): string[] => withoutComments(text).split(/\s+/).filter(Boolean);
  const topFolderOf = (pattern: string): string => pattern.replace(/^\//, "").split("/")[0] ?? "";
  const listed = patternsOf(readText(join(root, FILE))).map((pattern) => pattern.replace(/^\/|\/\**$/g, ""));
  const lacking = patternsOf(content).filter((pattern) => {
    const folder = topFolderOf(pattern);
    const applies =
      ["code", "_posts", "public", ".tsblog"].includes(folder) ||
      (folder === "templates" && existsSync(join(root, folder)));
    return applies && !listed.includes(folder) && !listed.includes(pattern.replace(/^\/|\/$/g, ""));
  });
  const advice = [`Add these lines to ${FILE}, or Prettier will rewrite your posts and their files:`, ...lacking].join(
    "\n",
  );
  return lacking.length > 0 ? { ...part, advice: [advice] } : part;
}
