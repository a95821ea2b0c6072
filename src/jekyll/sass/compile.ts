// Compiles Sass as the site's Jekyll would: with Ruby Sass 3.7 on GitHub Pages, and with Dart Sass under Jekyll 4.

import { type Diagnostic, locate, type Problem } from "../../base/diagnostics/diagnostic.ts";
import type { Model } from "../model/entry.ts";
import { field } from "../ruby/values.ts";
import { locateInBody, Mistake, type Report, SiteError } from "../site-error.ts";
import { reportEncoding } from "../source/encoding.ts";
import type { Source } from "../source/source.ts";
import { mayHaveSass } from "../theme/choose.ts";
import { runDartSass, type SassJob, type SassProblem, type Sheet } from "./dart.ts";
import { findImport, type ImportedFile } from "./imports.ts";
import { emulateRubySass, type OldFailure, type OldResult } from "./old/emulate.ts";
import { PASS_THROUGH, REFUSALS } from "./old/refusals.ts";
import type { Loss } from "./old/repairs.ts";
import type { Syntax } from "./old/statements.ts";

type Finding = Omit<Problem, "start" | "end">;

interface CompiledSass {
  readonly css: string;
  /** Each import that was looked for, with what was found. */
  readonly imports: ReadonlyMap<string, ImportedFile | undefined>;
}

const MOST_KEPT = 32;
const OLD_SASS = "GitHub Pages builds with Ruby Sass 3.7, which";
const compiled = new Map<string, CompiledSass>();

function styleOf({ settings: { config, build, environment } }: Model): SassJob["style"] {
  const usual = build.hasPagesGem && environment !== "development" ? "compressed" : "expanded";
  return /compressed/.test(String(field(config.sass, "style") ?? usual)) ? "compressed" : "expanded";
}

function mayBeInTheme(url: string, { settings: { theme }, templates }: Model): boolean {
  return theme !== undefined && !templates.theme && !url.startsWith("site:") && mayHaveSass(theme, url);
}

/** `page` is the stylesheet that `text` comes from. Without it, an error is thrown as a Mistake, with no position. */
export function compileSass(text: string, syntax: Syntax, model: Model, report: Report, page?: Source): string {
  const { build, config } = model.settings;
  const style = styleOf(model);
  const key = [build.jekyll, style, syntax, text].join();
  const known = compiled.get(key);
  const isSame = ([name, was]: [string, ImportedFile | undefined]): boolean => {
    const now = findImport(name, model);
    return now?.source === was?.source && now?.rival === was?.rival;
  };
  if (known && [...known.imports].every(isSame)) return known.css;

  const imports = new Map<string, ImportedFile | undefined>();
  const sources = new Map<string, Source>();
  const find = (url: string): Sheet | undefined => {
    const found = findImport(url, model);
    imports.set(url, found);
    if (!found) return undefined;
    const { source, rival } = found;
    if (rival) throw `This import could mean ${source.file} or ${rival}.`;
    reportEncoding(source, "partial", report, config);
    sources.set(found.url, source);
    return { url: found.url, text: source.text, syntax: source.file.endsWith(".sass") ? "indented" : "scss" };
  };
  const place = ({ sheet, start, end }: Omit<SassProblem, "message">, finding: Finding): Diagnostic => {
    const source = sources.get(sheet.url);
    const problem = { ...finding, start, end };
    return source ? locate(source.file, source.text, problem) : page ? locateInBody(page, problem) : finding;
  };

  const job: SassJob = { sheet: { url: "", text, syntax }, style, find };
  const result: OldResult =
    build.jekyll === 3 ? emulateRubySass(job) : { outcome: runDartSass(job), moduleRules: [], losses: [] };
  const { outcome, moduleRules, losses } = result;
  if (typeof outcome !== "string") {
    const isThemes = [...imports].some(([url, found]) => !found && mayBeInTheme(url, model));
    if (isThemes && !outcome.refusal) {
      report(place(outcome, NEEDS_THEME));
      return "";
    }
    const error = place(outcome, explain(outcome, result, build.jekyll === 3 ? job : undefined));
    throw error.file ? new SiteError(error) : new Mistake(error.code, error.message, error.remedy ?? "");
  }
  const warnings = [
    ...moduleRules.map((rule) => place(rule, moduleIgnored(rule))),
    ...losses.map((loss) => place(loss, leftOut(loss))),
  ];
  warnings.forEach(report);
  if (compiled.size >= MOST_KEPT) compiled.clear();
  // A cached result would not report its warnings again.
  if (warnings.length === 0 && ![...sources.values()].some(({ encoding }) => encoding))
    compiled.set(key, { css: `${outcome}\n`, imports });
  return `${outcome}\n`;
}

/** `oldJob` is set when Ruby Sass compiles the site. */
function explain({ message, refusal }: OldFailure, { moduleRules }: OldResult, oldJob: SassJob | undefined): Finding {
  const ofPages = { severity: "error", code: "sass-fails-on-pages" } as const;
  if (refusal) return { ...ofPages, message: `${OLD_SASS} ${refusal.reason}.`, remedy: refusal.remedy };
  if (!oldJob || typeof runDartSass(oldJob) !== "string")
    return { severity: "error", code: "sass-error", message: `Sass: ${message}`, remedy: "Mend the stylesheet." };
  if (moduleRules.length > 0 && message.startsWith("Undefined"))
    return { ...ofPages, message: `${OLD_SASS} loads nothing for @use. ${message}`, remedy: REFUSALS.module.remedy };
  const advice = /units/.test(message)
    ? "Put the arithmetic in calc(), as in clamp(1rem, calc(2vw + 1rem), 3rem). "
    : "";
  return { ...ofPages, message: `${OLD_SASS} fails here: ${message}`, remedy: advice + PASS_THROUGH };
}

const NEEDS_THEME: Finding = {
  severity: "warning",
  code: "sass-needs-theme",
  message: "A stylesheet needs the theme, so it is empty here.",
  remedy: "GitHub Pages will compile it if the theme has what it imports.",
};

const moduleIgnored = ({ sheet, start, end }: Omit<SassProblem, "message">): Finding => ({
  severity: "warning",
  code: "sass-module-ignored",
  message: `${OLD_SASS} loads nothing for \`${sheet.text.slice(start, end).split(/\s+/, 2).join(" ")}\`, and copies the line into the CSS.`,
  remedy:
    "Write @import instead, or remove the line. If the site is built with Jekyll 4, set `siteBuild: custom` under `tsblog:`.",
});

const leftOut = ({ ability, remedy }: Loss): Finding => ({
  severity: "warning",
  code: "sass-unsupported",
  message: `Only the old Sass of GitHub Pages can ${ability}, so that is left out here.`,
  remedy,
});
