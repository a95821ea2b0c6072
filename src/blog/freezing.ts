// Helps with an old post that stops building although its source has not changed, as after a package is upgraded.

import { join } from "node:path";
import type { Diagnostic } from "../base/diagnostics/diagnostic.ts";
import { readText } from "../base/files/read-text.ts";
import { digest } from "../base/text/digest.ts";
import { originOf } from "../base/text/mapped-text.ts";
import { lineAt } from "../base/text/spans.ts";
import { findFrontMatter } from "../document/front-matter/find.ts";
import type { Planned } from "./freshness/plan.ts";
import { withoutTrailer, withTrailer } from "./freshness/trailer.ts";

const NOT_FROM_POST = new Set(["node-not-found", "yarn-pnp", "internal-error", "file-access", "invalid-json"]);
const OFFER =
  "This post has not changed since it was built. To keep it as it was published, add `freeze: true` under `tsblog:` in its front matter, or in _config.yml for all posts.";
/** The option's line, with and without a `tsblog:` line above it, and the two on one line. Comment marks may lead. */
const FREEZE_OPTION = [
  /^[^\w\n]*freeze: *true *\n/m,
  /^[^\w\n]*tsblog: *\n\W*freeze: *true *\n/m,
  /^[^\w\n]*tsblog: *\{ *freeze: *true *\} *\n/m,
];

/** Adds the offer to the first error of a post whose source is as it was at its last build. */
export function withFreezeOffer(
  root: string,
  { file, trailer }: Planned,
  diagnostics: readonly Diagnostic[],
): readonly Diagnostic[] {
  if (trailer?.sourceHash !== digest(readText(join(root, file)))) return diagnostics;
  const first = diagnostics.find(({ severity }) => severity === "error");
  // Freezing would hide a fault of the machine or of tsblog, not of the post.
  if (!first || NOT_FROM_POST.has(first.code)) return diagnostics;
  return diagnostics.map((each) =>
    each === first ? { ...each, remedy: `${each.remedy ?? ""}\n${OFFER}`.trim() } : each,
  );
}

/**
 * Taking the offer changes the source, and the post cannot be built again. So if the option is the only change, this
 * returns the published post with a trailer that marks it as frozen.
 */
export function frozenAsPublished(root: string, { file, output, trailer }: Planned): string | undefined {
  const source = readText(join(root, file));
  const isOnlyChange = FREEZE_OPTION.some(
    (option) => option.test(source) && digest(source.replace(option, "")) === trailer?.sourceHash,
  );
  if (!trailer || !isOnlyChange) return undefined;
  const published = readText(join(root, output));
  const body = withoutTrailer(published);
  return withTrailer(body, { ...trailer, sourceHash: digest(source), freeze: true });
}

/** The source with `freeze: true` in its front matter. Returns nothing if it has none that this can safely change. */
export function withFreezeOption(text: string, isMarkdown: boolean): string | undefined {
  const { yaml, delimited } = findFrontMatter(text, isMarkdown);
  if (!yaml || !delimited?.opener.startsWith("-")) return undefined;
  const insert = (at: number, added: string, removed = 0): string => {
    const start = originOf(yaml, at);
    // Each line of a comment may start with a gutter.
    const gutter = text.slice(lineAt(text, originOf(yaml, 0)).start, originOf(yaml, 0));
    return text.slice(0, start) + added.replaceAll("\n", `\n${gutter}`) + text.slice(start + removed);
  };
  const off = /(?<=^tsblog:[\s\S]*?\bfreeze: *)false\b/m.exec(yaml.text);
  if (off) return insert(off.index, "true", off[0].length);
  const section = /^tsblog: *(?:(\{)|\n( +))/m.exec(yaml.text);
  if (section)
    return insert(section.index + section[0].length, section[1] ? " freeze: true," : `freeze: true\n${section[2]}`);
  return !yaml.text || /^tsblog:/m.test(yaml.text)
    ? undefined
    : insert(yaml.text.length - 1, "\ntsblog:\n  freeze: true");
}
