// Recognises a file that is not in UTF-8, and words the diagnostic for it.
import { isUtf8 } from "node:buffer";
import type { Problem, Severity } from "../diagnostics/diagnostic.ts";
import { decode } from "../text/decode.ts";

export interface WrongEncoding {
  /** "utf-16" has a byte order mark, and "bare-utf-16" has none. */
  readonly kind: "legacy" | "utf-16" | "bare-utf-16";
  /** Whether the bytes also happen to be valid UTF-8, as ASCII text in UTF-16 is. */
  readonly passesAsUtf8: boolean;
  /** The offset of the first wrong character in the decoded text. */
  readonly at: number;
}

export const FAILS_BUILD = "GitHub Pages cannot read it, and the site's build fails";

export function wrongEncodingOf(bytes: Buffer): WrongEncoding | undefined {
  const passesAsUtf8 = isUtf8(bytes);
  const head = bytes.toString("latin1", 0, 2);
  if (head === "\xff\xfe" || head === "\xfe\xff") return { kind: "utf-16", passesAsUtf8, at: 0 };
  if (head.length === 2 && head.split("\0").length === 2) return { kind: "bare-utf-16", passesAsUtf8, at: 0 };
  return passesAsUtf8 ? undefined : { kind: "legacy", passesAsUtf8, at: decode(bytes).guessedAt ?? 0 };
}

/** `outcome` says what GitHub Pages does with the file. */
export function encodingProblem(
  file: string,
  { kind, at }: WrongEncoding,
  severity: Severity,
  outcome: string,
): Problem {
  const name = kind === "legacy" ? "a legacy encoding such as Windows-1252" : "UTF-16";
  return {
    severity,
    code: "wrong-encoding",
    message: `${file} is saved in ${name}, not in UTF-8. ${outcome}.`,
    remedy: "Save it as UTF-8, without a byte order mark.",
    start: at,
    end: at + 1,
  };
}
