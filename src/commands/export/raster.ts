// Tells from its bytes whether pdflatex can read an image, since a damaged one would stop the whole document.
import { crc32, inflateSync } from "node:zlib";

export interface Raster {
  readonly extension: "png" | "jpg";
  readonly width: number;
  readonly height: number;
}

/** A pixel may count as a point, and TeX has no length beyond 16,383 of those. */
const LONGEST_SIDE = 16_000;

export function rasterOf(bytes: Buffer): Raster | undefined {
  try {
    const raster = bytes.toString("hex", 0, 8) === "89504e470d0a1a0a" ? png(bytes) : jpeg(bytes);
    return raster && [raster.width, raster.height].every((side) => side > 0 && side <= LONGEST_SIDE)
      ? raster
      : undefined;
  } catch {
    // The file ends too soon, or its pixels cannot be unpacked.
    return undefined;
  }
}

function png(bytes: Buffer): Raster | undefined {
  const pixels: Buffer[] = [];
  for (let at = 8, type = ""; type !== "IEND"; ) {
    const end = at + 8 + bytes.readUInt32BE(at);
    if (crc32(bytes.subarray(at + 4, end)) !== bytes.readUInt32BE(end)) return undefined;
    type = bytes.toString("latin1", at + 4, at + 8);
    if (type === "IDAT") pixels.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  inflateSync(Buffer.concat(pixels));
  return { extension: "png", width: bytes.readUInt32BE(16), height: bytes.readUInt32BE(20) };
}

function jpeg(bytes: Buffer): Raster | undefined {
  if (bytes.readUInt16BE(0) !== 0xffd8) return undefined;
  for (let at = 2; bytes[at] === 0xff; at += 2 + bytes.readUInt16BE(at + 2)) {
    // The frames that a PDF can hold: baseline, extended and progressive.
    if ([0xc0, 0xc1, 0xc2].includes(bytes.readUInt8(at + 1)))
      return { extension: "jpg", width: bytes.readUInt16BE(at + 7), height: bytes.readUInt16BE(at + 5) };
  }
  return undefined;
}
