// Reads `_config.yml` for building posts: its values, and the options under `tsblog:`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, locate } from "../diagnostics/diagnostic.ts";
import { configFileIn } from "../files/config-file.ts";
import { fileError } from "../files/file-errors.ts";
import { encodingProblem, FAILS_BUILD, wrongEncodingOf } from "../files/wrong-encoding.ts";
import { type Options, readOptions } from "../post/options.ts";
import { decode } from "../text/decode.ts";

export interface BlogConfig {
  /** Missing when the blog has no `_config.yml`. */
  readonly values?: Readonly<Record<string, unknown>>;
  readonly options: Partial<Options>;
  readonly diagnostics: readonly Diagnostic[];
}

export async function readBlogConfig(root: string): Promise<BlogConfig> {
  const file = configFileIn(root);
  if (!file) return { options: {}, diagnostics: [] };
  let bytes: Buffer;
  try {
    bytes = readFileSync(join(root, file));
  } catch (thrown) {
    return { options: {}, diagnostics: [fileError(file, "read", thrown)] };
  }
  const [{ isMapping, parseYaml }, { yamlProblem }] = await Promise.all([
    import("../yaml/jekyll-yaml.ts"),
    import("../post/front-matter/check.ts"),
  ]);
  const { text } = decode(bytes);
  const { value, fault } = parseYaml(text);
  const values = isMapping(value) ? value : {};
  const { options, problems } = readOptions(values.tsblog, text);
  if (fault) problems.push(yamlProblem("This", text, fault));
  const encoding = wrongEncodingOf(bytes);
  if (encoding) problems.unshift(encodingProblem(file, encoding, "error", FAILS_BUILD));
  return { values, options, diagnostics: problems.map((problem) => locate(file, text, problem)) };
}
