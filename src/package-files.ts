// Where tsblog's own files are. This module sits one folder below the package's root, in `src/` and in `dist/` alike.
import { fileURLToPath } from "node:url";

export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}
