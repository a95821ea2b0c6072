// For each hover whose docs have a `{@link}`, the server decodes the target's whole declaration map, only to find the
// link's address. With Effect that is most of a check. Tooltips drop those addresses, so large maps are hidden.
import { dirname } from "node:path";
import { statsOf } from "../../../base/files/stats.ts";
import { nearestTsconfig } from "../../dependencies/tsconfig.ts";
import { uriOf } from "./documents.ts";
import type { Server } from "./server.ts";

/** Each hidden map is an open document, which slows later openings. A smaller map decodes in a few milliseconds. */
const LARGE_MAP_BYTES = 16_000;

const isInPackage = (path: string | undefined): boolean => /[\\/]node_modules[\\/]/.test(path ?? "");

export function hideDeclarationMaps({ lsp, seenDeclarations }: Server, files: readonly string[]): void {
  for (const file of files) {
    if (seenDeclarations.has(file) || !isInPackage(file)) continue;
    seenDeclarations.add(file);
    const map = `${file}.map`;
    if ((statsOf(map)?.size ?? 0) < LARGE_MAP_BYTES) continue;
    // Opening a document beside a package's own tsconfig.json would load that project too.
    if (isInPackage(nearestTsconfig(dirname(map)))) continue;
    lsp.notify("textDocument/didOpen", {
      textDocument: { uri: uriOf(map), languageId: "json", version: 0, text: "{}" },
    });
  }
}
