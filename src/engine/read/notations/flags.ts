// The `// @name: value` notations: expected errors, callouts, Twoslash's switches and compiler options.
import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../../base/text/spans.ts";
import type { CompilerOption, Notation, Program, Tone } from "../../model/code.ts";
import { isCompilerOption, readCompilerOption } from "./compiler-options.ts";

export interface Flag extends Span {
  readonly name: string;
  readonly value?: string;
}

/** Settings that a flag changes for its whole program. */
export interface ProgramSettings {
  readonly compilerOptions: CompilerOption[];
  hasTooltips: boolean;
  keepsNotations: boolean;
  emit?: Program["emit"];
}

const TONES = new Set(["log", "warn", "error", "annotate"]);
const FENCE_ONLY = new Set(["filename", "showemit", "showemittedfile"]);
const SWITCHES = new Set([
  "errors",
  "noerrors",
  "noerrorscutted",
  "noerrorvalidation",
  "nostaticsemanticinfo",
  "keepnotations",
]);

export function readFlag(comment: string): { name: string; value?: string } | undefined {
  const [, name, value] = /^\/\/\s?@(\w+)(?::(.*)|\s*)$/.exec(comment) ?? [];
  return name ? { name, value: value?.trim() || undefined } : undefined;
}

/** Outside a `twoslash` fence, any other `// @word` is an ordinary comment. */
export function isKnownFlag(name: string): boolean {
  const key = name.toLowerCase();
  return TONES.has(key) || FENCE_ONLY.has(key) || SWITCHES.has(key) || isCompilerOption(name);
}

/** Returns the flag as a notation, or records it in `settings`. */
export function applyFlag(flag: Flag, isFence: boolean, settings: ProgramSettings): Notation | Problem | undefined {
  const { start, end, name, value } = flag;
  const span = { start, end };
  const key = name.toLowerCase();
  const isOn = value !== "false";
  if (FENCE_ONLY.has(key) && !isFence) {
    return errorAt(
      "twoslash-only-notation",
      span,
      `\`@${name}\` works only in a \`twoslash\` fence.`,
      "Move this code into a fence marked `ts twoslash`.",
    );
  }
  if (TONES.has(key)) return { ...span, kind: "callout", at: end, tone: key as Tone, text: value ?? "" };
  switch (key) {
    case "errors":
    case "noerrors": {
      if (key === "noerrors" && /^(?:true|false)$/.test(value ?? "true"))
        return isOn ? { ...span, kind: "no-errors", codes: [] } : undefined;
      const codes = (value ?? "")
        .split(/[\s,]+/)
        .filter(Boolean)
        .map((code) => Number(code.replace(/^ts/i, "")));
      if (codes.length > 0 && codes.every(Number.isInteger))
        return { ...span, kind: key === "errors" ? "errors" : "no-errors", codes };
      return errorAt(
        "notation-syntax",
        span,
        `\`@${name}\` takes the numbers of errors.`,
        `Write them like \`// @${name}: 2322 2345\`.`,
      );
    }
    case "noerrorscutted":
      return isOn ? { ...span, kind: "no-errors-in-cuts" } : undefined;
    case "noerrorvalidation":
      return isOn ? { ...span, kind: "any-errors" } : undefined;
    case "nostaticsemanticinfo":
      settings.hasTooltips = !isOn;
      return undefined;
    case "keepnotations":
      settings.keepsNotations = isOn;
      return undefined;
    case "showemit":
      settings.emit = isOn ? { ...span, ...settings.emit } : undefined;
      return undefined;
    case "showemittedfile":
      settings.emit = { ...span, file: value };
      return undefined;
    case "filename":
      return undefined;
  }
  const option = readCompilerOption(span, name, value);
  if ("severity" in option) return option;
  settings.compilerOptions.push(option);
  return undefined;
}
