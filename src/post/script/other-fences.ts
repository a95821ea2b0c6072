// Reads the fences that are not part of a post's script: `twoslash` fences, and those that are only highlighted.
import type { Token } from "markdown-it";
import type { Problem } from "../../diagnostics/diagnostic.ts";
import type { Options } from "../options.ts";
import type { Fence } from "../prose/fences.ts";
import type { Parser } from "../syntax.ts";
import type { Part, Program } from "../types.ts";
import { readTwoslashFence } from "./twoslash-fence.ts";

export async function readOtherFences(
  fences: readonly Fence[],
  slots: Map<Token, readonly Part[]>,
  parse: Parser,
  { checkFences }: Options,
  problems: Problem[],
): Promise<Program[]> {
  const reading = fences.map(async ({ token, info, code, origin }) => {
    if (info.role === "twoslash")
      return { token, ...(await readTwoslashFence(code, info, checkFences === "twoslash", parse)) };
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
