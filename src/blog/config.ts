// Reads `_config.yml` for building posts: its values, and the options under `tsblog:`.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Diagnostic, locate } from "../base/diagnostics/diagnostic.ts";
import { fileError } from "../base/files/file-errors.ts";
import { encodingProblem, FAILS_BUILD, wrongEncodingOf } from "../base/files/wrong-encoding.ts";
import { decode } from "../base/text/decode.ts";
import { type Options, readOptions } from "../document/options.ts";
import { configFileIn } from "../jekyll/conventions/config-file.ts";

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
    import("../jekyll/conventions/yaml.ts"),
    import("../document/front-matter/check.ts"),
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

/** jekyll-seo-tag also takes `name`. */
export const blogNameIn = (values: BlogConfig["values"]): string => String(values?.title ?? values?.name ?? "");
