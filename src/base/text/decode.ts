// Decodes UTF-8, UTF-16 and Windows-1252, and normalizes line ends to LF.
import { isUtf8 } from "node:buffer";

export interface Decoded {
  readonly text: string;
  /** The offset of the first character that was not valid UTF-8 and was read as Windows-1252. */
  readonly guessedAt?: number;
}

// Node 20's TextDecoder reads this range as Latin-1.
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const UTF8_SEQUENCE_OR_BYTE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function tidy(text: string): string {
  const bare = text.replace(/^\uFEFF+/, "");
  return bare.includes("\r") ? bare.replace(/\r\r\n|\r\n?/g, "\n") : bare;
}

export function decode(bytes: Buffer): Decoded {
  const unicode = asUtf16(bytes) ?? (isUtf8(bytes) ? bytes.toString("utf8") : undefined);
  return unicode === undefined ? asWindows1252(bytes) : { text: tidy(unicode) };
}

/** Without a byte order mark, a zero in the first two bytes reveals UTF-16, since a post starts with ASCII. */
function asUtf16(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  const isLittle = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const isBig = (first === 0xfe && second === 0xff) || (first === 0 && Boolean(second));
  if (!isLittle && !isBig) return undefined;
  const pairs = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  // Half of a surrogate pair is no character, and the compiler refuses text that has one.
  return (isBig ? pairs.swap16() : pairs).toString("utf16le").replace(/\p{Cs}/gu, "\ufffd");
}

/** Valid UTF-8 sequences are kept, so that one pasted byte does not garble the rest of the file. */
function asWindows1252(bytes: Buffer): Decoded {
  let firstStray: number | undefined;
  const text = bytes.toString("latin1").replace(UTF8_SEQUENCE_OR_BYTE, (run, at: number) => {
    const sequence = bytes.subarray(at, at + run.length);
    if (isUtf8(sequence)) return sequence.toString("utf8");
    firstStray ??= at;
    return run.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252.charAt(char.charCodeAt(0) - 0x80));
  });
  return { text: tidy(text), guessedAt: tidy(bytes.toString("utf8", 0, firstStray)).length };
}
