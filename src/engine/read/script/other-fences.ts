// Reads the fences that are not part of a document's script: `twoslash` fences, and those that are only highlighted.

import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../../base/diagnostics/diagnostic.ts";
import type { Part, Program } from "../../model/code.ts";
import type { CodeOptions } from "../../model/options.ts";
import type { ReadFence } from "../fence-options.ts";
import type { Reader } from "../reader.ts";
import { readWithoutRemovedLines } from "./removed-lines.ts";
import { readTwoslashFence } from "./twoslash-fence.ts";

export async function readOtherFences(
  fences: readonly ReadFence[],
  reader: Reader,
  { checkFences }: CodeOptions,
  problems: Problem[],
): Promise<Program[]> {
  const reading = fences.map(async ({ info, code, origin, parts }) => {
    if (info.isLive) {
      const message = "This fence is not part of the post's script, so it cannot be live.";
      const remedy =
        "In a Markdown post, use a plain `ts` or `tsx` fence. In a .ts post, use /*** live ***/ before code.";
      problems.push(warningAt("not-live", origin, message, remedy));
    }
    if (info.role === "twoslash") {
      const read = await readWithoutRemovedLines(reader, (parse, removed) =>
        readTwoslashFence(code, info, checkFences, parse, removed),
      );
      return { parts, ...read };
    }
    parts.push({ kind: "fence", code: code.text, info, origin });
    return [];
  });
  return (await Promise.all(reading)).flat().map(({ parts, program, problems: found }) => {
    parts.push(...program.blocks.map((block): Part => ({ kind: "code", program, block })));
    problems.push(...found);
    return program;
  });
}
