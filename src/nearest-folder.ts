// Looks upward through the folders above a place.
import { dirname } from "node:path";

/** `from` itself comes first, and the root of the file system last. */
export function nearestFolder(from: string, accepts: (folder: string) => boolean): string | undefined {
  return accepts(from) ? from : dirname(from) === from ? undefined : nearestFolder(dirname(from), accepts);
}
