// The one hash that trailers use.
import { hash } from "node:crypto";

const CARRIAGE_RETURN = 13;

export const digest = (content: string | Uint8Array): string => hash("sha256", content).slice(0, 12);

/** Git may change line ends on checkout, which must not count as an edit. */
export function withLineFeeds(bytes: Buffer): Buffer {
  return bytes.includes(CARRIAGE_RETURN)
    ? Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")
    : bytes;
}
