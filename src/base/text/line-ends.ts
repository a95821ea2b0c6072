// Normalizes line ends to LF.

const CARRIAGE_RETURN = 13;

/** Git may change line ends on checkout, which must not count as an edit. */
export function withLineFeeds(bytes: Buffer): Buffer {
  return bytes.includes(CARRIAGE_RETURN)
    ? Buffer.from(bytes.toString("latin1").replaceAll("\r\n", "\n"), "latin1")
    : bytes;
}
