// Reads a file that is only consulted, so that its absence is no error.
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
