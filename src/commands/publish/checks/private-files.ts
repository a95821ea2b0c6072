// Finds the new files that must not be committed by accident, since a push cannot be taken back.
import { closeSync, lstatSync, openSync, readSync } from "node:fs";
import { join, posix } from "node:path";
import { type Diagnostic, withoutRepeats } from "../../../base/diagnostics/diagnostic.ts";
import type { Change } from "../changes.ts";

const ENVIRONMENT = /^\.env(?:\.(?!(?:.*\.)?(?:example|sample|template)$).+)?$|\.env$/i;
const KEY_NAME = /^id_(?:rsa|dsa|ecdsa|ed25519)(?:_sk)?$|\.(?:p12|pfx|ppk)$/i;
/** Requires key data after the header, so that a post may quote the header alone. JSON escapes the line ends. */
const KEY_TEXT = /-----BEGIN [A-Z ]*PRIVATE KEY(?: BLOCK)?-----(?:\s|\\[rn]|[\w-]+: .*\r?\n){1,20}[A-Za-z\d+/]{40}/;
const SEARCHED_BYTES = 65_536;

export function privateFiles(root: string, changes: readonly Change[]): Diagnostic[] {
  const found = changes.flatMap(({ file, kind }) => (kind === "new" ? (refusalOf(root, file) ?? []) : []));
  return withoutRepeats(found);
}

function refusalOf(root: string, file: string): Diagnostic | undefined {
  const refuse = (path: string, what: string): Diagnostic => ({
    severity: "error",
    code: "private-file",
    file: path,
    message: `This ${what}, and would be committed.`,
    remedy:
      "Move it out of the blog, or list it in .gitignore and, if it is staged, `git rm -r --cached` it.\nIf it is meant to be public, commit it yourself with git.",
  });
  const packages = /^(?:.*?\/)??node_modules(?=\/|$)/.exec(file)?.[0];
  if (packages) return refuse(packages, "folder holds installed packages");
  if (file.endsWith("/")) return refuse(file, "folder is a git repository of its own, which GitHub Pages cannot fetch");
  const name = posix.basename(file);
  if (ENVIRONMENT.test(name)) return refuse(file, "kind of file usually holds secrets");
  if (KEY_NAME.test(name) || KEY_TEXT.test(firstBytesOf(join(root, file))))
    return refuse(file, "file holds a private key");
  return undefined;
}

/** Empty for a symbolic link, since git commits the link and not its target. */
function firstBytesOf(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isFile()) return "";
  const bytes = Buffer.alloc(SEARCHED_BYTES);
  const descriptor = openSync(path, "r");
  try {
    return bytes.toString("latin1", 0, readSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
}
