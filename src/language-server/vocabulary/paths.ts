// Paths in links, images and `include-file`.

import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { CompletionItemKind } from "vscode-languageserver";
import { isFolder } from "../../base/files/stats.ts";
import type { Document } from "../workspace.ts";
import { replacing, type Term, type Typing, type Vocabulary } from "./term.ts";

export const IMAGE = /\.(?:a?png|jpe?g|gif|svg|webp|avif|ico|bmp)$/i;

interface Listing {
  readonly only?: RegExp;
  /** A file that is not offered. */
  readonly except?: string;
  /** Where a path that starts with a slash starts. */
  readonly root?: string;
  readonly isUrl?: boolean;
}

const TARGET =
  /(?:(!)?\[(?:[^[\]]|\[[^\]]*\])*\]\(<?|\]\(|^[\s>*]*\[[^\]^]+\]:\s+|\b(?:src|href|poster)=["'])([^\s"'()<>]*)$/;

export function linkPathsAt({ path, site }: Document, typing: Typing): Vocabulary | undefined {
  const [whole, bang, typed = ""] = TARGET.exec(typing.before.slice(-500)) ?? [];
  if (whole === undefined || /^\w+:|^\/\/|[#?{]/.test(typed)) return undefined;
  const root = site.kind === "blog" ? site.root : join(site.root, "public");
  return pathsFrom(dirname(path), typing, typed, { only: bang ? IMAGE : undefined, except: path, root, isUrl: true });
}

/** Lists the folder that `typed` leads to. */
export function pathsFrom(
  from: string,
  typing: Typing,
  typed: string,
  { only, except, root, isUrl }: Listing,
): Vocabulary {
  const way = typed.slice(0, typed.lastIndexOf("/") + 1);
  const folder = join(way.startsWith("/") && root ? root : from, isUrl ? decoded(way) : way);
  const names = isFolder(folder) ? readdirSync(folder).sort() : [];
  const terms = names.flatMap((name): Term | [] => {
    const path = join(folder, name);
    if (name.startsWith(".") || name === "node_modules" || path === except) return [];
    const text = isUrl ? name.replace(/[\s%#?()<>"']/g, (sign) => escaped(sign)) : name;
    if (isFolder(path)) return { label: `${name}/`, text: `${text}/`, kind: CompletionItemKind.Folder };
    return only && !only.test(name) ? [] : { label: name, text, kind: CompletionItemKind.File };
  });
  return replacing(typing, typed.slice(way.length), terms);
}

/** `encodeURIComponent` leaves the brackets that would end a link. */
const escaped = (sign: string): string =>
  "()'".includes(sign) ? `%${sign.charCodeAt(0).toString(16)}` : encodeURIComponent(sign);

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
