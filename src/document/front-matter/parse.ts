// Splits the front matter from a post and parses it: gray-matter, with Jekyll's YAML as its only engine.
import matter from "gray-matter";
import { type MappedText, sliceMapped } from "../../base/text/mapped-text.ts";
import { parseYaml, type YamlResult } from "../../jekyll/conventions/yaml.ts";
import type { DelimitedText } from "./find.ts";

export interface ParsedFrontMatter {
  /** The lines between the delimiters, as typed. */
  readonly yaml: MappedText;
  readonly result: YamlResult;
}

/** gray-matter's block starts with a line feed and lacks its last one, which a `|` scalar needs. */
const asLines = (block: string): string => block && `${block.slice(1)}\n`;

function refuseScript(): never {
  throw new Error("Front matter is never evaluated.");
}

export function parseFrontMatter({ text, opener, closer }: DelimitedText): ParsedFrontMatter {
  // gray-matter calls no engine when there are only comments.
  let result: YamlResult = { value: null };
  const file = matter(`${text.text}\n`, {
    // As whole lines and as typed. By default `----` would leave a dash behind, and `...` would close nothing.
    delimiters: [opener, `${closer}\n`],
    engines: {
      yaml(block) {
        result = parseYaml(asLines(block));
        return result;
      },
      // gray-matter's own engine passes a `---js` block to `eval`.
      javascript: refuseScript,
    },
  });
  const start = opener.length + 1;
  return { yaml: sliceMapped(text, start, start + asLines(file.matter).length), result };
}
