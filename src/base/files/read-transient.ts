// Reads many files quickly by reusing one buffer.
import { closeSync, openSync, readFileSync, readSync } from "node:fs";

const shared = Buffer.allocUnsafeSlow(256 * 1024);

/**
 * The result is valid only until the next call. An idle build reads every post, and would otherwise spend most of its
 * time allocating.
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
