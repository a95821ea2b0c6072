// What Jekyll does with each kind of file when it is not in UTF-8.
import { locate, type Severity } from "../../base/diagnostics/diagnostic.ts";
import { encodingProblem, FAILS_BUILD, type WrongEncoding } from "../../base/files/wrong-encoding.ts";
import { type Data, toText } from "../ruby/values.ts";
import type { Report } from "../site-error.ts";
import type { Source } from "./source.ts";

/** A "converted" page goes through Markdown, Sass or Liquid. A "copied" one has front matter that Jekyll cannot see. */
export type FileRole = "yaml" | "table" | "post" | "converted" | "plain" | "copied" | "layout" | "include" | "partial";

type Outcome = readonly [Severity, string];

const FAILS: Outcome = ["error", FAILS_BUILD];
const GARBLED: Outcome = ["warning", "GitHub Pages garbles its text"];

function outcomeOf(role: FileRole, { kind, passesAsUtf8 }: WrongEncoding, text: string): Outcome {
  if (role === "yaml") return FAILS;
  if (role === "copied") return ["warning", "GitHub Pages does not see its front matter, and copies it as it is"];
  if (passesAsUtf8) return GARBLED;
  if (kind === "utf-16" && role === "layout") return ["error", "On GitHub Pages, every page with this layout is empty"];
  if (kind === "utf-16" && role === "converted") return ["warning", "GitHub Pages publishes an empty page for it"];
  if (kind !== "utf-16" && role === "post") return ["warning", "GitHub Pages leaves this post out"];
  if (role === "plain") return ["warning", "GitHub Pages publishes it with its front matter showing"];
  const declaresEncoding = kind === "utf-16" || text.startsWith("@charset");
  return role === "partial" && declaresEncoding ? ["warning", "Only the old Sass of GitHub Pages can read it"] : FAILS;
}

/** Returns whether there was anything to report. */
export function reportEncoding(source: Source, role: FileRole, report: Report, config?: Readonly<Data>): boolean {
  const { file, text, encoding } = source;
  // `encoding:` in the configuration applies to every file but YAML.
  const isDeclared = role !== "yaml" && !/^(?:(?:bom\|)?utf-?8)?$/i.test(toText(config?.encoding));
  if (!encoding || (isDeclared && encoding.kind === "legacy")) return false;
  report(locate(file, text, encodingProblem(file, encoding, ...outcomeOf(role, encoding, text))));
  return true;
}
