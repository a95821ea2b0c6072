// Writes YAML for front matter, so that Jekyll reads back exactly the text that it was given.
import matter from "gray-matter";
import { parseYaml } from "../../jekyll/conventions/yaml.ts";

/** Returns the YAML only, without the `---` lines. */
export function writeFrontMatter(data: Readonly<Record<string, string>>): string {
  const lines = Object.entries(data).map(([key, value]) => {
    const line = matter.stringify("", { [key]: value }).replace(/^---\n|---\n+$/g, "");
    const readBack = (parseYaml(line).value as Record<string, unknown> | undefined)?.[key];
    // Ruby also reads `:word` as a symbol and `1,000` as a number, and a folded line is hard to read.
    const isSafe = readBack === value && /^[^\n]*\n$/.test(line) && !/^(?::|[-+.]?\d)/.test(value);
    return isSafe ? line : `${key}: ${JSON.stringify(value)}\n`;
  });
  return lines.join("");
}
