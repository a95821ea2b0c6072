// Checks front matter for mistakes that Jekyll would publish without a warning.

import { errorAt, type Problem, warningAt } from "../../base/diagnostics/diagnostic.ts";
import { writtenDate } from "../../base/text/dates.ts";
import { atOrigin, type MappedText } from "../../base/text/mapped-text.ts";
import { lineAt, textOf } from "../../base/text/spans.ts";
import { keySpan } from "../../base/text/yaml-keys.ts";
import { isMapping } from "../../jekyll/conventions/yaml.ts";
import { type Options, readOptions } from "../options.ts";
import { cutText } from "./cut-text.ts";
import type { ParsedFrontMatter } from "./parse.ts";

export interface FrontMatterCheck {
  readonly yaml: MappedText;
  readonly data: Readonly<Record<string, unknown>>;
  readonly options: Partial<Options>;
  readonly problems: readonly Problem[];
}

export function checkFrontMatter({ yaml, result: { value, fault } }: ParsedFrontMatter): FrontMatterCheck {
  const data = isMapping(value) ? value : {};
  const { options, problems } = readOptions(data.tsblog, yaml.text);
  if (fault) problems.push(yamlProblem("The front matter", yaml.text, fault));
  else if (value !== null && !isMapping(value)) {
    const remedy = "Write a key, a colon and a space before each value, as in `title: My post`.";
    problems.push(errorAt("front-matter-without-keys", lineAt(yaml.text, 0), "The front matter has no keys.", remedy));
  }
  problems.push(...jekyllPitfalls(data, yaml.text), ...(fault ? [] : cutText(data, yaml.text)));
  return { yaml, data, options, problems: problems.map((problem) => atOrigin(yaml, problem)) };
}

export function yamlProblem(subject: string, yaml: string, fault: { reason: string; offset: number }): Problem {
  const offset = Math.min(fault.offset, Math.max(0, yaml.trimEnd().length - 1));
  const line = textOf(yaml, lineAt(yaml, offset));
  const [, key, value] =
    /^(\s*[\w-]+:) +([^"'[{\s].*:(?: .*)?|[@`%*].*|["'[{].*["'\]}] .*)$/.exec(line.trimEnd()) ?? [];
  const remedy = /^ *\t/.test(line)
    ? "Indent with spaces: YAML allows no tabs there."
    : key && value
      ? `Quote the value:\n${key} ${JSON.stringify(value)}`
      : "Check the quotes, brackets and indentation on this line and the one before it.";
  return errorAt(
    "invalid-yaml",
    { start: offset, end: offset + 1 },
    `${subject} is not valid YAML: ${fault.reason}.`,
    remedy,
  );
}

function* jekyllPitfalls(data: Record<string, unknown>, yaml: string): Generator<Problem> {
  const instead = "Write `published: false` with no quotes, or move the file to code/_drafts/.";
  if (data.draft === true) {
    yield warningAt(
      "draft-is-published",
      keySpan(yaml, "draft"),
      "Jekyll ignores `draft: true` and publishes this post.",
      instead,
    );
  }
  if (typeof data.published === "string" && /^(?:false|no|off)$/i.test(data.published)) {
    yield warningAt(
      "quoted-published",
      keySpan(yaml, "published"),
      "A quoted value is true to Jekyll, which publishes this post.",
      instead,
    );
  }
  if (data.date !== undefined && data.date !== null && !writtenDate(yaml)) {
    const remedy = "Write a day that exists as YYYY-MM-DD, with a time such as `14:30:00 +0100` after it if you like.";
    yield errorAt(
      "invalid-date",
      lineAt(yaml, keySpan(yaml, "date").start),
      "This is not a date that Jekyll reads rightly.",
      remedy,
    );
  }
}
