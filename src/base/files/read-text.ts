// Reads a text file that may be missing.
import { readFileSync } from "node:fs";
import { decode } from "../text/decode.ts";

/** Empty when the file cannot be read. */
export function readText(path: string): string {
  try {
    return decode(readFileSync(path)).text;
  } catch {
    return "";
  }
}
