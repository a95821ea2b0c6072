// The GitHub Actions workflows that a blog has.
import { join } from "node:path";
import { readText } from "../files/read-text.ts";
import { walk } from "../files/walk.ts";

export const WORKFLOW = ".github/workflows/pages.yml";

export function readWorkflows(root: string): string[] {
  return walk(root, ".github/workflows", () => {}).map((file) => readText(join(root, file)));
}
