// tsblog's own options, found under the key `tsblog:` in `_config.yml` and in front matter.

import { errorAt, type Problem } from "../base/diagnostics/diagnostic.ts";
import { nearest } from "../base/text/suggest.ts";
import { keySpan } from "../base/text/yaml-keys.ts";
import type { CodeOptions } from "../engine/model/options.ts";
import { DEFAULT_CODE_OPTIONS } from "../engine/model/options.ts";

export interface Options extends CodeOptions {
  readonly freeze: boolean;
  /** Whether a post with no `image` gets a social card. */
  readonly cards: boolean;
  /** "dollars" also reads `$x$` as math. */
  readonly math: "double-dollars" | "dollars";
  /** Who builds the site: GitHub Pages, or the site's own Jekyll. "auto" decides by the site's files. */
  readonly siteBuild: "auto" | "pages" | "custom";
}

export const DEFAULT_OPTIONS: Options = {
  ...DEFAULT_CODE_OPTIONS,
  freeze: false,
  cards: false,
  math: "double-dollars",
  siteBuild: "auto",
};

interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

const SWITCH: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const oneOf = (...choices: string[]): Rule => ({
  expected: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
  accepts: (value) => choices.some((choice) => choice === value),
});
const RULES: Readonly<Record<keyof Options, Rule>> = {
  lineNumbers: SWITCH,
  run: { expected: "true, false or always", accepts: (value) => SWITCH.accepts(value) || value === "always" },
  timeout: {
    expected: "a number of seconds, above 0 and up to 86400",
    accepts: (value) => typeof value === "number" && value > 0 && value <= 86_400,
  },
  freeze: SWITCH,
  cards: SWITCH,
  prose: oneOf("block", "line"),
  checkFences: oneOf("all", "twoslash", "lenient"),
  math: oneOf("double-dollars", "dollars"),
  editable: SWITCH,
  playground: SWITCH,
  siteBuild: oneOf("auto", "pages", "custom"),
};

/** Reads the value of `tsblog:`. Problems have offsets in `yaml`, the text that it was parsed from. */
export function readOptions(value: unknown, yaml: string): { options: Partial<Options>; problems: Problem[] } {
  if (value === undefined || value === null) return { options: {}, problems: [] };
  const section = keySpan(yaml, "tsblog");
  if (typeof value !== "object" || Array.isArray(value)) {
    const remedy = "Put each on an indented line of its own, such as `  lineNumbers: false`.";
    return { options: {}, problems: [errorAt("invalid-option", section, "`tsblog:` must hold options.", remedy)] };
  }
  const options: Record<string, unknown> = {};
  const problems: Problem[] = [];
  for (const [name, setting] of Object.entries(value)) {
    const span = keySpan(yaml, name, section);
    const rule = Object.hasOwn(RULES, name) ? RULES[name as keyof Options] : undefined;
    if (!rule) {
      const names = Object.keys(RULES);
      const remedy = `Did you mean \`${nearest(name, names).name}\`? The options are ${names.join(", ")}.`;
      problems.push(errorAt("unknown-option", span, `tsblog has no option \`${name}\`.`, remedy));
    } else if (rule.accepts(setting)) options[name] = setting;
    else
      problems.push(
        errorAt("invalid-option", span, `The option \`${name}\` has a wrong value.`, `Set it to ${rule.expected}.`),
      );
  }
  return { options, problems };
}
