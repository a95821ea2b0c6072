// Bytes to text with LF line ends, from the encodings that editors really save.
import { isUtf8 } from "node:buffer";

export interface Decoded {
  readonly text: string;
  /** Set when the bytes were not Unicode and were read as Windows-1252. */
  readonly isGuess: boolean;
}

// Node 20's TextDecoder reads this range as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decode(bytes: Buffer): Decoded {
  const unicode = asUtf16(bytes) ?? (isUtf8(bytes) ? bytes.toString("utf8") : undefined);
  const text = (unicode ?? asWindows1252(bytes)).replace(/^\uFEFF+/, "");
  return { text: text.includes("\r") ? text.replace(/\r\r\n|\r\n?/g, "\n") : text, isGuess: unicode === undefined };
}

/** With no byte order mark, the zero half of the first character tells: a post starts in ASCII. */
function asUtf16(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && Boolean(second));
  if (!isLittle && !isBig) return undefined;
  const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  // Half of a surrogate pair is no character, and the compiler refuses text that has one.
  return (isBig ? pairs.swap16() : pairs).toString("utf16le").replace(/\p{Cs}/gu, "\ufffd");
}

function asWindows1252(bytes: Buffer): string {
  return bytes
    .toString("latin1")
    .replace(/^ï»¿/, "")
    .replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
}
