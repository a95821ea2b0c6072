// Decides which of a page's fences tsblog takes, and with which options. It loads none of the site's code, so that an
// editor can come to the same decision as the site's build.

import { errorAt, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { keySpan } from "../../base/text/yaml-keys.ts";
import { findFrontMatter } from "../../document/front-matter/find.ts";
import { isInlineCode } from "../../engine/model/document.ts";
import type { CodeOptions } from "../../engine/model/options.ts";
import { DEFAULT_CODE_OPTIONS } from "../../engine/model/options.ts";
import { readFenceInfo } from "../../engine/read/fence-info.ts";
import { parseYaml } from "../../jekyll/conventions/yaml.ts";
import type { PageOptions } from "./site-options.ts";
import { faultsIn, isRecord } from "./site-options.ts";

export interface PageDecision {
  /** For the engine. Missing for a page that opts out. */
  readonly options?: CodeOptions;
  /** With offsets in the page's text. */
  readonly problems: readonly Problem[];
}

/** Comments that a host's own highlighter reads, and that tsblog would show. */
const HOSTS_COMMENT = /^\s*(?:\/\/|\{?\/\*)\s*highlight-(?:next-line|start)\b/m;

/** `text` is the whole file, with LF line ends. A page with `tsblog:` in its front matter asks to be read as a post. */
export function pageOptions(text: string, site: PageOptions): PageDecision {
  const { value, problems } = ownOptions(text);
  if (value === false) return { problems };
  const given: PageOptions = { ...site, ...(value && { checkFences: "all", ...value }) };
  const { checkFences = "tooltips", lineNumbers = false, timeout = DEFAULT_CODE_OPTIONS.timeout } = given;
  const { run = true, editable = false } = checkFences === "all" ? given : { run: false };
  return { options: { ...DEFAULT_CODE_OPTIONS, checkFences, lineNumbers, timeout, run, editable }, problems };
}

/** Whether the engine gets this fence. The host keeps the others. */
export function takesFence({ info, code }: { info: string; code: string }, { checkFences }: CodeOptions): boolean {
  const { role, language, isLive, includeName } = readFenceInfo(info);
  if (role === "twoslash" || (language === "twoslash" && includeName)) return true;
  if (checkFences === "all") return role === "script" || role === "project";
  // Docusaurus has `live` fences of its own.
  return checkFences === "tooltips" && role === "script" && !isLive && !HOSTS_COMMENT.test(code);
}

function ownOptions(text: string): { value?: PageOptions | false; problems: Problem[] } {
  const { yaml } = findFrontMatter(text, true);
  if (!yaml || !/^["']?tsblog["']?\s*:/m.test(yaml.text)) return { problems: [] };
  const section = keySpan(yaml.text, "tsblog");
  const refusal = (message: string, remedy: string): { problems: Problem[] } => ({
    problems: [atOrigin(yaml, errorAt("invalid-option", section, message, remedy))],
  });
  const { value: data, fault } = parseYaml(yaml.text);
  if (fault) return refusal(`This front matter is not valid YAML: ${fault.reason}.`, "Check its quotes and indents.");
  const value = (isRecord(data) ? data.tsblog : undefined) ?? true;
  if (typeof value === "boolean") return { value: value && {}, problems: [] };
  if (!isRecord(value))
    return refusal("`tsblog:` must be true, false or options.", "Put each option on an indented line of its own.");
  const problems = faultsIn(value).map(({ name, code, message, remedy }) =>
    atOrigin(yaml, errorAt(code, keySpan(yaml.text, name, section), message, remedy)),
  );
  return { value: problems.length > 0 ? {} : value, problems };
}

/** Whether the engine gets this span of inline code. Other plugins read such forms too, so a page must ask. */
export const takesInline = (code: string, { checkFences }: CodeOptions): boolean =>
  checkFences === "all" && isInlineCode(code);
