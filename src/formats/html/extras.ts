// Tells from a post's HTML which of the reader's rarer files it needs. The reader's script asks the same of a page.
import { explainingFilesFor } from "../../engine/draw/html/figure-writer.ts";

export type Extra = "explain.css" | "explain.js" | "math.css" | "wide.js";

export const hasMath = (html: string): boolean => /<math[\s>]/i.test(html);

/** For an export, which cannot fetch them. */
export const extrasFor = (html: string): Extra[] => [
  ...explainingFilesFor(html),
  ...(hasMath(html) ? (["math.css"] as const) : []),
  ...(/<(?:math|table)[\s>]|class="tsb-(?:figure|diagram)/i.test(html) ? (["wide.js"] as const) : []),
];
