// The GitHub Actions workflows that a blog has.
import { join } from "node:path";
import { walk } from "../build/walk.ts";
import { readText } from "../read-text.ts";

export const WORKFLOW = ".github/workflows/pages.yml";

export function readWorkflows(root: string): string[] {
  return walk(root, ".github/workflows", () => {}).map((file) => readText(join(root, file)));
}
