// Runs a template, and turns whatever goes wrong in it into a diagnostic at the author's line.
import { LiquidError, toValueSync } from "liquidjs";
import { errorAt, messageOf, type Severity } from "../../base/diagnostics/diagnostic.ts";
import type { Span } from "../../base/text/spans.ts";
import type { Data } from "../ruby/values.ts";
import { locateInBody, Mistake, OWN_BUILD_REMEDY, SiteError } from "../site-error.ts";
import { RubyContext } from "./context.ts";
import { type CompiledTemplate, compile, compileExpression, DRIVER, type Driver, engine } from "./engine.ts";
import { applyFilter } from "./filters/apply.ts";
import type { LiquidHost, Scope, TemplateSource } from "./host.ts";
import { type LiquidNode, mayNeedPlugin } from "./parse.ts";
import { hasLiquid, type Lexeme } from "./scan.ts";

const DEEPEST_INCLUDE = 90;
const START: Span = { start: 0, end: 0 };

export function runLiquid(source: TemplateSource, variables: Data, host: LiquidHost): string {
  if (!hasLiquid(source.body)) return source.body;
  return new TemplateRenderer(source, new RubyContext(engine, variables, host), new Map(), 0).render();
}

class TemplateRenderer implements Scope, Driver {
  readonly host: LiquidHost;
  readonly file: string;
  readonly registers: Map<string, unknown>;
  readonly #source: TemplateSource;
  readonly #context: RubyContext;
  readonly #depth: number;
  #nodeAt: CompiledTemplate["nodeAt"] = new Map();
  #offset = 0;
  #isEvaluating = false;

  constructor(source: TemplateSource, context: RubyContext, registers: Map<string, unknown>, depth: number) {
    this.host = context.host;
    this.file = source.file;
    this.registers = registers;
    this.#source = source;
    this.#context = context;
    this.#depth = depth;
  }

  get markup(): string {
    return this.#nodeBefore(this.#offset)?.markup ?? "";
  }

  render(): string {
    const outer = this.#context.getRegister<Driver | undefined>(DRIVER);
    this.#context.setRegister(DRIVER, this);
    try {
      const { problems, unknown, templates, nodeAt } = compile(this.#source.body);
      this.#nodeAt = nodeAt;
      if (problems.length > 0) {
        const diagnostics = problems.map((problem) => locateInBody(this.#source, problem));
        if (!this.host.build.isCustom || !mayNeedPlugin({ problems, unknown })) throw new SiteError(...diagnostics);
        for (const each of diagnostics) this.host.report({ ...each, severity: "warning", remedy: OWN_BUILD_REMEDY });
        return this.#source.body;
      }
      for (const tag of unknown) this.#reportUnknown(tag);
      return String(toValueSync(engine.renderer.renderTemplates(templates, this.#context)));
    } catch (thrown) {
      throw this.#placed(thrown);
    } finally {
      this.#context.setRegister(DRIVER, outer);
    }
  }

  applyFilter(name: string, input: unknown, args: unknown[], offset: number): unknown {
    if (!this.#isEvaluating) this.#offset = offset;
    return this.#tolerating(() => applyFilter(this, name, input, args), input);
  }

  renderTag(offset: number, body: string): string {
    this.#offset = offset;
    const tag = this.#nodeAt.get(offset);
    return tag ? this.#tolerating(() => this.host.renderTag(tag, this, body), "") : "";
  }

  evaluate(strict: string, variables: Data = {}): unknown {
    const wasEvaluating = this.#isEvaluating;
    this.#isEvaluating = true;
    this.host.step();
    try {
      return this.#within(variables, () => toValueSync(compileExpression(strict).value(this.#context, false)));
    } finally {
      this.#isEvaluating = wasEvaluating;
    }
  }

  expand(text: string): string {
    if (!hasLiquid(text)) return text;
    const bodyStart = this.#source.text.indexOf(text, this.#source.bodyStart + this.#spanAt(this.#offset).start);
    return this.include({ ...this.#source, body: text, bodyStart: Math.max(0, bodyStart) }, {});
  }

  include(source: TemplateSource, variables: Data): string {
    if (this.#depth >= DEEPEST_INCLUDE) {
      throw new Mistake(
        "liquid-limit",
        `${source.file} is included without end.`,
        "Put the include under a condition that stops it.",
      );
    }
    return this.#within(variables, () =>
      new TemplateRenderer(source, this.#context, this.registers, this.#depth + 1).render(),
    );
  }

  warn(code: string, message: string, remedy: string, severity: Severity = "warning"): void {
    this.host.report(
      locateInBody(this.#source, { ...errorAt(code, this.#spanAt(this.#offset), message, remedy), severity }),
    );
  }

  #reportUnknown({ name, start, end }: Lexeme): void {
    const severity = this.host.pagesFault;
    const message = `The Liquid tag {% ${name} %} is unknown${severity === "error" ? "" : ", so it is left out"}.`;
    const remedy = this.host.build.isCustom
      ? OWN_BUILD_REMEDY
      : "GitHub Pages fails on a tag that it does not know. Remove it, or build the site with its plugin.";
    this.host.report(locateInBody(this.#source, { start, end, severity, code: "tag-left-out", message, remedy }));
  }

  /** Keeps the rest of the page when one filter or tag has a mistake that the host tolerates. */
  #tolerating<Result>(work: () => Result, fallback: Result): Result {
    try {
      return work();
    } catch (thrown) {
      // A limit must still end the page, or an endless loop would go on.
      if (!(thrown instanceof Mistake) || thrown.code === "liquid-limit" || !this.host.tolerates(thrown.code))
        throw thrown;
      this.warn(thrown.code, thrown.message, OWN_BUILD_REMEDY);
      return fallback;
    }
  }

  #within<Result>(variables: Data, work: () => Result): Result {
    this.#context.push(Object.assign(Object.create(null), variables));
    try {
      return work();
    } finally {
      this.#context.pop();
    }
  }

  #nodeBefore(offset: number): LiquidNode | undefined {
    let last: LiquidNode | undefined;
    for (const [start, node] of this.#nodeAt) if (start <= offset) last = node;
    return last;
  }

  #spanAt(offset: number): Span {
    return this.#nodeBefore(offset) ?? START;
  }

  #placed(thrown: unknown): SiteError {
    const cause = thrown instanceof LiquidError ? (thrown.originalError ?? thrown) : thrown;
    if (cause instanceof SiteError) return cause;
    const span = thrown instanceof LiquidError ? this.#spanAt(thrown.token.begin) : START;
    const problem =
      cause instanceof Mistake
        ? errorAt(cause.code, span, cause.message, cause.remedy)
        : errorAt(
            "liquid-failed",
            span,
            `This Liquid failed: ${messageOf(cause).split(", line:")[0]}.`,
            "Check its syntax and its values.",
          );
    return new SiteError(locateInBody(this.#source, problem));
  }
}
