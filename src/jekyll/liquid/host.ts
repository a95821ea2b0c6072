// What templates need from the site that they run in.

import type { Severity } from "../../base/diagnostics/diagnostic.ts";
import type { Zone } from "../ruby/time.ts";
import type { Data } from "../ruby/values.ts";
import type { SiteBuild } from "../site-build.ts";
import type { Report } from "../site-error.ts";
import type { LiquidNode } from "./parse.ts";

/** A running template, as its tags and filters see it. */
export interface Scope {
  readonly host: LiquidHost;
  readonly file: string;
  /** The text inside the tag or output that is being rendered. */
  readonly markup: string;
  /** Evaluates an expression in liquidjs's syntax, with some variables added. */
  evaluate(strict: string, variables?: Data): unknown;
  /** Renders Liquid from a tag's arguments. */
  expand(text: string): string;
  /** Renders an included file in this scope, with some variables added. */
  include(template: TemplateSource, variables: Data): string;
  /** Warns at the tag or output that is being rendered. */
  warn(code: string, message: string, remedy: string, severity?: Severity): void;
  /** State that tags share within one template and its includes. */
  readonly registers: Map<string, unknown>;
}

export interface TemplateSource {
  readonly file: string;
  readonly text: string;
  readonly bodyStart: number;
  readonly body: string;
}

export interface LiquidHost {
  readonly config: Readonly<Data>;
  readonly zone: Zone;
  readonly report: Report;
  readonly pagesFault: Severity;
  readonly build: SiteBuild;
  /** Whether an error with this code is only a warning, because the site's own build may not have it. */
  tolerates(code: string): boolean;
  /** Counts rendering steps, and throws a Mistake past the limit. */
  step(count?: number): void;
  markdownify(text: string): string;
  smartify(text: string): string;
  sassify(text: string, syntax: "scss" | "indented"): string;
  renderTag(tag: LiquidNode, scope: Scope, body: string): string;
}

export type Filter = (this: Scope, input: unknown, ...args: unknown[]) => unknown;
export type Filters = Readonly<Record<string, Filter>>;
