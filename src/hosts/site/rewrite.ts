// The site's hook that changes a fence before it is checked.

import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { decode } from "../../base/text/decode.ts";
import type { HostFence, Page } from "./page.ts";
import type { PluginOptions } from "./plugin-options.ts";

/** `onRead` is told of each file before the hook reads it. */
export async function rewriteFences(
  { path, fences }: Page,
  rewrite: PluginOptions["rewrite"],
  onRead: (path: string) => void,
): Promise<readonly HostFence[]> {
  if (!rewrite) return fences;
  const read = (file: string): string => {
    const target = resolve(dirname(path), file);
    onRead(target);
    return decode(readFileSync(target)).text;
  };
  const rewriting = fences.map(async (fence): Promise<HostFence> => {
    const given = fence.rewritten ?? fence;
    const answer = (await rewrite(given.code, { info: given.info, path, read })) ?? {};
    const { code = given.code, info = given.info } = typeof answer === "string" ? { code: answer } : answer;
    const isSame = code === fence.code && info === fence.info;
    return isSame ? fence : { ...fence, rewritten: { info, code: code.replaceAll("\r\n", "\n") } };
  });
  return Promise.all(rewriting);
}
