// Reads files into one buffer.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";

const shared = Buffer.allocUnsafeSlow(256 * 1024);

/**
 * The bytes of a file, which hold only until the next call. A build with nothing to do reads every
 * post, and fresh memory for each would be most of its time.
 */
export function readTransient(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const length = readSync(descriptor, shared, 0, shared.length, 0);
    return length < shared.length ? shared.subarray(0, length) : readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
