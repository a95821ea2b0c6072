// Joins the compiler to the runner: a checked post and its imports become JavaScript, and that is run.
import { dirname } from "node:path";
import type { Checked } from "../compiler/checker.ts";
import { transpile } from "../compiler/emit/transpile.ts";
import type { Compiler } from "../compiler/process/compiler.ts";
import { pathScrubber } from "../files/scrub-paths.ts";
import type { Post } from "../post/types.ts";
import { instrument } from "../run/instrument.ts";
import { type RunOutcome, runPost } from "../run/run-post.ts";
import { mappedAt } from "../text/mapped-text.ts";

interface CheckedPost {
  readonly root: string;
  readonly compiler: Compiler;
  readonly post: Post;
  readonly path: string;
  readonly text: string;
  readonly checked: Checked;
  readonly signal?: AbortSignal;
}

export async function transpileAndRun({
  root,
  compiler,
  post,
  path,
  text,
  checked,
  signal,
}: CheckedPost): Promise<RunOutcome> {
  signal?.throwIfAborted();
  const { scriptPath, config } = checked;
  const [imports] = checked.imports;
  const imported = [...(imports?.files.values() ?? [])].filter((file) =>
    /(?<!\.d)\.(?:[cm]?ts|[jt]sx)$/.test(file.path),
  );
  const files = [
    {
      path,
      compiled: scriptPath,
      original: text,
      source: instrument(post.script, post.requests, true),
      isHelper: false,
    },
    ...imported.map(({ path: own, original, script }) => ({
      path: own,
      // Under a `.cts` name, the compiler would emit CommonJS.
      compiled: own.replace(/\.cts$/, "$&.ts"),
      original,
      source: script ? instrument(script, [], false) : mappedAt(original, 0),
      isHelper: !script && !/\.(?:jsx|cts)$/.test(own),
    })),
  ];
  const texts = new Map(files.flatMap((file) => (file.isHelper ? [] : [[file.compiled, file.source.text]])));
  const outputs = await transpile(
    compiler,
    config,
    texts,
    files.flatMap((file) => (file.isHelper ? file.path : [])),
  );
  signal?.throwIfAborted();
  const modules = files.map((file) => ({ ...file, code: "", map: "", ...outputs.get(file.compiled) }));
  const resolutions = Object.fromEntries(
    [...(imports?.resolutions ?? [])].map(([from, targets]) => [from === scriptPath ? path : from, targets]),
  );
  return runPost({ post, path, modules, resolutions, scrub: pathScrubber(dirname(path), root, text), signal });
}
