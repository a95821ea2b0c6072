// The options of a site that uses a plugin. Those that are plain data may also be under `tsblog` in its package.json.

import { join } from "node:path";
import { readText } from "../../base/files/read-text.ts";
import { nearest } from "../../base/text/suggest.ts";
import { readOptions } from "../../document/options.ts";
import type { CompilerSetup } from "../../engine/dependencies/disk.ts";
import { spelledAsInTsconfig } from "./twoslash-options.ts";

/** What a page's front matter can set too. */
export interface PageOptions {
  /** Which fences must compile. With "tooltips", those marked `twoslash`, and the others get what tooltips they can. */
  readonly checkFences?: "tooltips" | "twoslash" | "all";
  /** Whether a page whose fences must all compile may run. With `true`, it does so only when it asks for a result. */
  readonly run?: boolean | "always";
  /** For a run, in seconds. */
  readonly timeout?: number;
  readonly lineNumbers?: boolean;
  readonly editable?: boolean;
}

export interface SiteOptions extends PageOptions {
  /** Spelled as in a tsconfig.json, or with the numbers of TypeScript's enums. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  /** Whether the tsconfig.json nearest to a page counts. As with Twoslash, it does not by default. */
  readonly tsconfig?: boolean;
}

export interface OptionFault {
  readonly name: string;
  readonly code: string;
  readonly message: string;
  readonly remedy: string;
}

const PAGE_NAMES = ["checkFences", "run", "timeout", "lineNumbers", "editable"];
const SITE_NAMES = [...PAGE_NAMES, "compilerOptions", "tsconfig"];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export function faultsIn(options: object, names: readonly string[] = PAGE_NAMES): OptionFault[] {
  return Object.entries(options).flatMap(([name, value]): OptionFault | OptionFault[] => {
    if (!names.includes(name)) {
      const remedy = `Did you mean \`${nearest(name, [...names]).name}\`? The options are ${names.join(", ")}.`;
      return { name, code: "unknown-option", message: `tsblog has no option \`${name}\` here.`, remedy };
    }
    const remedy = remedyFor(name, value);
    return remedy ? { name, code: "invalid-option", message: `The option \`${name}\` has a wrong value.`, remedy } : [];
  });
}

function remedyFor(name: string, value: unknown): string | undefined {
  const unless = (isRight: boolean, expected: string): string | undefined =>
    isRight ? undefined : `Set it to ${expected}.`;
  if (name === "checkFences")
    return unless(value === "tooltips" || value === "twoslash" || value === "all", "tooltips, twoslash or all");
  if (name === "tsconfig") return unless(typeof value === "boolean", "true or false");
  if (name === "compilerOptions") return unless(isRecord(value), "an object, as in a tsconfig.json");
  return readOptions({ [name]: value }, "").problems[0]?.remedy;
}

/** `given` is from the host's config, and overrides package.json. It throws for an option that is wrong. */
export function readSiteOptions(root: string, given: SiteOptions = {}): SiteOptions {
  const stored = storedOptions(root);
  const defined = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
  for (const [where, options] of Object.entries({ "package.json": stored, "the plugin's options": defined })) {
    const [fault] = faultsIn(options, SITE_NAMES);
    if (fault) throw new Error(`In ${where}: ${fault.message} ${fault.remedy}`);
  }
  const compilerOptions = spelledAsInTsconfig({ ...stored.compilerOptions, ...given.compilerOptions });
  return { ...stored, ...defined, compilerOptions };
}

function storedOptions(root: string): SiteOptions {
  const { tsblog = {} }: { tsblog?: unknown } = JSON.parse(readText(join(root, "package.json")) || "{}");
  if (!isRecord(tsblog)) throw new Error("In package.json, `tsblog` must be an object of options.");
  return tsblog;
}

/** The part of the engine's settings that a site's options decide. */
export const compilerSetupOf = ({ compilerOptions, tsconfig = false }: SiteOptions): CompilerSetup => ({
  compilerOptions,
  tsconfig,
});
