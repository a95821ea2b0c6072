// The marks near the top of an export, by which tsblog later knows the file as its own, and as that of a draft.
import { closeSync, openSync, readSync } from "node:fs";
import { isFile } from "../../base/files/stats.ts";
import { languageOf } from "../../document/names.ts";
import { percentDecode } from "../../jekyll/ruby/urls.ts";

const OPENING_BYTES = 2000;
const MARKDOWN_MARK = /^---\r?\n# Written by tsblog\.\r?\n/;
const OTHER_MARK = /(?:content="|"generator": "|% Written by )tsblog\b/;
const DRAFT_MARK = /tsblog-draft:([\w.%~!*'()-]+)/;

/** Empty for a file that is not an export. An export may hold megabytes of images, so only its start is read. */
function openingOf(path: string): string {
  if (!isFile(path)) return "";
  const bytes = Buffer.alloc(OPENING_BYTES);
  try {
    const descriptor = openSync(path, "r");
    const opening = bytes.toString("utf8", 0, readSync(descriptor, bytes));
    closeSync(descriptor);
    return (languageOf(path) ? MARKDOWN_MARK : OTHER_MARK).test(opening) ? opening : "";
  } catch {
    return "";
  }
}

export const isExport = (path: string): boolean => openingOf(path) !== "";

/** The name of the draft that an export was made from, as `postStem` gives it. */
export function draftMarkOf(path: string): string | undefined {
  const name = DRAFT_MARK.exec(openingOf(path))?.[1];
  return name && percentDecode(name);
}

/** Adds a line after the one that names tsblog, in that line's own syntax. */
export function withDraftMark(text: string, name: string): string {
  const mark = `tsblog-draft:${encodeURIComponent(name)}`;
  return text.replace(/^.*(?:content="|"generator": "|Written by )tsblog\b.*\n/m, (line) => {
    if (line.startsWith("<")) return `${line}<meta name="tsblog" content="${mark}">\n`;
    if (line.startsWith("#")) return `${line}# ${mark}\n`;
    return line.startsWith("\\") ? `${line}% ${mark}\n` : `${line}  "tsblog": "${mark}",\n`;
  });
}
