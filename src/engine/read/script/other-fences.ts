// Reads the fences that are not part of a post's script: `twoslash` fences, and those that are only highlighted.

import type { Token } from "markdown-it";
import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../../base/diagnostics/diagnostic.ts";
import type { Options } from "../../../document/options.ts";
import type { Fence } from "../../../document/prose/fences.ts";
import type { Part, Program } from "../../model/code.ts";
import type { Parser } from "../../model/syntax.ts";
import { readTwoslashFence } from "./twoslash-fence.ts";

export async function readOtherFences(
  fences: readonly Fence[],
  slots: Map<Token, readonly Part[]>,
  parse: Parser,
  { checkFences }: Options,
  problems: Problem[],
): Promise<Program[]> {
  const reading = fences.map(async ({ token, info, code, origin }) => {
    if (info.isLive && !slots.has(token)) {
      const message = "This fence is not part of the post's script, so it cannot be live.";
      const remedy =
        "In a Markdown post, use a plain `ts` or `tsx` fence. In a .ts post, use /*** live ***/ before code.";
      problems.push(warningAt("not-live", origin, message, remedy));
    }
    if (info.role === "twoslash") return { token, ...(await readTwoslashFence(code, info, checkFences, parse)) };
    if (!slots.has(token)) slots.set(token, [{ kind: "fence", code: code.text, info, origin }]);
    return undefined;
  });
  const read = (await Promise.all(reading)).filter((fence) => fence !== undefined);
  for (const { token, program, problems: found } of read) {
    slots.set(
      token,
      program.blocks.map((block) => ({ kind: "code", program, block })),
    );
    problems.push(...found);
  }
  return read.map(({ program }) => program);
}
