// Locates the front matter at the top of a file, bare or inside a comment. Finding posts uses this, so it loads no
// YAML parser. TOML comes back as YAML.
import { errorAt, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin, joinMapped, type MappedText, mappedAt, sliceMapped } from "../../base/text/mapped-text.ts";
import { applyEdits, linesOf, type Span } from "../../base/text/spans.ts";
import {
  blockCommentText,
  dedent,
  lineCommentsText,
  linesText,
  unescapeCloser,
} from "../../engine/read/script/comment-text.ts";
import { yamlOfToml } from "./toml.ts";

/** Text that starts with the line `opener`, and has the line `closer` further down. */
export interface DelimitedText {
  readonly text: MappedText;
  readonly opener: string;
  readonly closer: string;
}

export interface FoundFrontMatter {
  /** For `parseFrontMatter`. */
  readonly delimited?: DelimitedText;
  /** The unparsed lines between the delimiters, for callers that only look for a date. */
  readonly yaml?: MappedText;
  /** The file with its front matter and shebang blanked. */
  readonly body: string;
  /** Where the front matter started. A comment that held it is never a doc comment. */
  readonly start?: number;
  readonly problem?: Problem;
}

export function findFrontMatter(text: string, isMarkdown: boolean): FoundFrontMatter {
  const shebang = isMarkdown ? "" : (/^#!.*/.exec(text)?.[0] ?? "");
  const body = applyEdits(text, [{ start: 0, end: shebang.length }]);
  const { block, lead } = isMarkdown ? { block: mappedAt(text, 0), lead: undefined } : firstBlock(body);
  const opening = /^(?:[ \t]*\n)*(-{3,}|\+{3})[ \t]*\n/d.exec(block.text);
  const dashes = opening?.indices?.[1];
  if (!opening || !dashes) return { body };
  const isToml = opening[1] === "+++";
  // In a script, a comment between rows of plus signs may be only a banner.
  const opensWithKey = /^\s*(?:#.*\s*)*(?:[\w."-]+[ \t]*[=:]|\[)/.test(block.text.slice(opening[0].length));
  if (isToml && !isMarkdown && !opensWithKey) return { body };
  const closing = isToml ? /^\+{3}[ \t]*$/gm : /^(?:-{3,}|\.\.\.)[ \t]*$/gm;
  closing.lastIndex = opening[0].length;
  const closer = closing.exec(block.text);
  if (!closer) {
    // With no key after them, the dashes are a rule in the prose.
    if (!(isToml ? opensWithKey : /^\s*[\w-]+:/.test(block.text.slice(opening[0].length)))) return { body };
    const span = atOrigin(block, { start: dashes[0], end: dashes[1] });
    return {
      body,
      problem: errorAt(
        "unclosed-front-matter",
        span,
        "This front matter is never closed.",
        `End it with a line of \`${isToml ? "+++" : "---"}\`.`,
      ),
    };
  }
  const span = atOrigin(block, { start: dashes[0], end: closing.lastIndex });
  const lineStart = body.lastIndexOf("\n", span.start) + 1;
  const start = lead ?? (body.slice(lineStart, span.start).includes("/*") ? span.start : lineStart);
  const opener = block.text.slice(dashes[0], opening[0].length - 1);
  const typed = sliceMapped(block, opening[0].length, closer.index);
  const rest = { body: applyEdits(body, [{ start, end: span.end }]), start };
  if (!isToml)
    return { ...rest, delimited: { text: sliceMapped(block, dashes[0]), opener, closer: closer[0] }, yaml: typed };
  const { yaml, problem } = yamlOfToml(typed);
  const asYaml = joinMapped([mappedAt("---\n", span.start), yaml, "---"]);
  return { ...rest, delimited: { text: asYaml, opener: "---", closer: "---" }, yaml, problem };
}

/** Returns the text that may hold front matter, without comment markers. `lead` is the offset of a `raw` marker above it. */
function firstBlock(text: string): { block: MappedText; lead?: number } {
  const source = mappedAt(text, 0);
  const start = Math.max(0, text.search(/\S/));
  const rest = text.slice(start);
  const marker = /^\/\*\*\*\s*raw\s*\*+\/[ \t]*\n/.exec(rest)?.[0];
  if (marker) return { block: sliceMapped(source, start + marker.length), lead: start };
  const close = text.indexOf("*/", start + 2);
  const comment: Span = { start, end: close < 0 ? text.length : close + 2 };
  const raw = /^\/\*\*\*[ \t]*raw[ \t]*\n/.exec(rest)?.[0];
  if (raw) {
    const inside = text.slice(start + raw.length, comment.end).replace(/\*+\/$/, "");
    const lines = linesOf(text, { start: start + raw.length, end: start + raw.length + inside.length });
    return { block: unescapeCloser(linesText(source, dedent(text, lines))) };
  }
  if (/^\/\*\*[^*/]/.test(rest)) return { block: blockCommentText(source, comment) };
  const slashed = /^(?:\/\/.*\n?)+/.exec(rest)?.[0].trimEnd();
  if (slashed) return { block: lineCommentsText(source, linesOf(text, { start, end: start + slashed.length })) };
  return { block: source };
}
