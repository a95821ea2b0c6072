// Which files and folders Jekyll leaves out of a site.
import { escapeRegExp } from "../../base/text/escape.ts";
import { toList, toText } from "../ruby/values.ts";
import { joinPath, nameOf } from "./tree.ts";

/** Whether `entry`, a name or a path inside `folder`, is part of the site. */
export type EntryFilter = (folder: string, entry: string) => boolean;

/** Converts a glob to the source of a regular expression. `any` matches one character of a wildcard. */
export function globPattern(glob: string, any: string): string {
  return glob.replace(/\*\*\/|\*+|\[!?[\w.-]+\]|[^*]/g, (part) => {
    if (part === "**/") return any === "." ? ".*/" : "(?:.*/)?";
    if (part.startsWith("*")) return `${any}*`;
    if (part === "?") return any;
    const isSet = part.length > 1 && [...part.matchAll(/(?=(.)-(.))/g)].every(([, from = "", to = ""]) => from <= to);
    return isSet ? part.replace("!", "^") : escapeRegExp(part);
  });
}

/** Returns a test for paths. As in Jekyll, each pattern matches either as a glob or as a plain prefix. */
export function matcher(patterns: unknown): (path: string) => boolean {
  const texts = toList(patterns)
    .map((pattern) => toText(pattern).replace(/^\/+/, ""))
    .filter(Boolean);
  const whole = (text: string): string => globPattern(text.replace(/\/$/, ""), ".");
  const regex = new RegExp(texts.map((text) => `^${whole(text)}$|^${escapeRegExp(text)}`).join("|"));
  return (path) => texts.length > 0 && regex.test(path);
}

export function entryFilter(include: unknown, exclude: unknown): EntryFilter {
  const [isIncluded, isExcluded] = [matcher(include), matcher(exclude)];
  return (folder, entry) => {
    const name = nameOf(entry);
    if (isIncluded(entry) || isIncluded(name)) return true;
    return !/^[._#~]|~$/.test(entry) && !/^[._#~]/.test(name) && !isExcluded(joinPath(folder, entry));
  };
}
