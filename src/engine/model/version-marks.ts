// Each version of a `file=` fence has a mark in its path: of its document, its fence, and what it is linked to.
import { basename } from "node:path";
import { digest } from "../../base/text/digest.ts";

export const VERSION_MARK = /\.tsblog-[\da-f]{6}-\d+-\d+/;

export const versionMark = (documentPath: string, fence: number, link: number): string =>
  `.tsblog-${digest(basename(documentPath).normalize()).slice(0, 6)}-${fence}-${link}`;

/** Takes the marks out of a tooltip, a message or output. */
export const withoutVersionMarks = (text: string): string =>
  text.includes(".tsblog-") ? text.replace(new RegExp(VERSION_MARK, "g"), "") : text;

/** The same for all versions that come from one fence. */
export const withoutLinkNumber = (path: string): string =>
  path.replace(VERSION_MARK, (mark) => mark.replace(/-\d+$/, ""));
