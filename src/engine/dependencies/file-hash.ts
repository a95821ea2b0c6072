// The hash of a file's content, or of a folder's listing, which is the same in every checkout.

import { isUtf8 } from "node:buffer";
import type { Stats } from "node:fs";
import { readdirSync } from "node:fs";
import { readTransient } from "../../base/files/read-transient.ts";
import { decode } from "../../base/text/decode.ts";
import { digest } from "../../base/text/digest.ts";

/** Text is hashed after decoding, so a change of encoding or line ends does not count. */
export function contentHash(path: string, stats: Stats): string {
  if (stats.isDirectory()) {
    const names = readdirSync(path).filter((name) => !name.startsWith(".") && name !== "node_modules");
    return digest(
      names
        .map((name) => name.normalize())
        .sort()
        .join("/"),
    );
  }
  if (!stats.isFile()) return "special";
  const bytes = readTransient(path);
  const isPlain = bytes[0] !== 0xef && !bytes.includes(13) && !bytes.includes(0) && isUtf8(bytes);
  const isBinary =
    !isPlain && !/\.(?:[cm]?[jt]sx?|md|json)$/i.test(path) && (bytes.includes(0) || bytes.length > 100_000_000);
  return digest(isPlain || isBinary ? bytes : decode(bytes).text);
}
