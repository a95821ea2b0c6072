// Prepares a file from beside a post, so that Jekyll publishes it unchanged and under its own name where it can.
import { posix } from "node:path";
import { digest } from "../../../base/text/digest.ts";
import type { Attachment } from "../../../engine/model/figures.ts";

/** Jekyll would turn these into pages or stylesheets. */
const CONVERTED = /\.(?:md|markdown|mkdown|mkdn|mkd|s[ac]ss|coffee)$/i;
const FRONT_MATTER = /^---\s*\n/;

/** The folder of a post's published files. It needs no escaping in a URL. */
export function attachmentFolder(outputAsSpelt: string): string {
  const output = outputAsSpelt.normalize();
  const name = posix.basename(output, ".html");
  const isPlain = output === `_posts/${name}.html` && /^[\w-]+$/.test(name);
  const unique = isPlain ? name : `${name.replace(/[^\w-]+/g, "-")}-${digest(output).slice(0, 6)}`;
  return `public/generated/${unique.replace(/^[_-]+/, "")}`;
}

/** `path` leads from the post's own folder to the file. */
export function attachmentOf(path: string, bytes: Buffer): Attachment {
  const typed = posix.basename(path).normalize();
  const safe = typed
    .normalize("NFKC")
    .replace(/[^\p{L}\p{N}\p{M} ._()+,@=-]+/gu, "-")
    // Jekyll skips a name that starts with an underscore.
    .replace(/^[_. ]+/, "")
    .replace(CONVERTED, "$&.txt")
    // The `exclude` that `tsblog init` writes has `*.tgz`.
    .replace(/\.tgz$/, ".tar.gz");
  // Two files may have one name, in different folders or after the changes above.
  const name = safe === path.normalize() ? safe : `${digest(path.normalize()).slice(0, 6)}/${safe || "file"}`;
  return { name, bytes: FRONT_MATTER.test(bytes.toString("latin1", 0, 64)) ? asPageThatPrints(bytes) : bytes };
}

/** Jekyll renders any file that opens with `---`, such as some YAML. This page gives back exactly that file. */
function asPageThatPrints(bytes: Buffer): Buffer {
  const escaped = bytes.toString("latin1").replace(/\{(?=[{%])/g, '{{ "{" }}');
  return Buffer.from(`---\nlayout: null\nsitemap: false\n---\n${escaped}`, "latin1");
}
