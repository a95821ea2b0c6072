// The `image` of a post's front matter, which jekyll-seo-tag and feeds take to be a path from the site's root.
import { isDeepStrictEqual } from "node:util";
import { escapeRegExp } from "../../../base/text/escape.ts";
import { keySpan } from "../../../base/text/yaml-keys.ts";
import { isMapping, parseYaml } from "../../../jekyll/conventions/yaml.ts";

const PATH_KEYS = ["path", "facebook", "twitter"];

/** `image` is a path, or a mapping that holds some. */
export const coverPaths = (image: unknown): string[] =>
  (isMapping(image) ? PATH_KEYS.map((key) => image[key]) : [image]).filter((path) => typeof path === "string");

/** Changes one of the paths, and leaves the rest of the YAML as typed. */
export function withCoverPath(yaml: string, typed: string, path: string): { yaml: string; image: unknown } {
  const imageIn = (text: string): unknown => (parseYaml(text).value as { image?: unknown } | undefined)?.image;
  const old = imageIn(yaml);
  const changed = ([key, value]: [string, unknown]): [string, unknown] => [
    key,
    PATH_KEYS.includes(key) && value === typed ? path : value,
  ];
  const image = isMapping(old) ? Object.fromEntries(Object.entries(old).map(changed)) : path;
  const { start } = keySpan(yaml, "image");
  const entry = /^.*\n(?:(?:[ \t].*)?\n)*/.exec(yaml.slice(start))?.[0] ?? "";
  const withEntry = (text: string): string => yaml.slice(0, start) + text + yaml.slice(start + entry.length);
  const scalar = new RegExp(`(?<=\\s)(["']?)${escapeRegExp(typed)}\\1(?=[\\s,}])`, "g");
  const inPlace = withEntry(entry.replace(scalar, () => JSON.stringify(path)));
  if (isDeepStrictEqual(imageIn(inPlace), image)) return { yaml: inPlace, image };
  // The path is folded, escaped or an alias. Of two keys YAML keeps the last, and no anchor is lost this way.
  return { yaml: `${yaml}image: ${JSON.stringify(image)}\n`, image };
}
