// Runs a template, and turns whatever goes wrong in it into a diagnostic at the author's line.
import { LiquidError, toValueSync } from "liquidjs";
import { errorAt, messageOf, type Severity } from "../../diagnostics/diagnostic.ts";
import type { Span } from "../../text/spans.ts";
import type { Data } from "../ruby/values.ts";
import { locateInBody, Mistake, SiteError } from "../site-error.ts";
import { RubyContext } from "./context.ts";
import { type CompiledTemplate, compile, compileExpression, DRIVER, type Driver, engine } from "./engine.ts";
import { applyFilter } from "./filters/apply.ts";
import type { LiquidHost, Scope, TemplateSource } from "./host.ts";
import type { LiquidNode } from "./parse.ts";
import { hasLiquid } from "./scan.ts";
import { PAGES_ONLY_TAGS } from "./tag-syntax.ts";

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
      if (problems.length > 0) throw new SiteError(...problems.map((problem) => locateInBody(this.#source, problem)));
      for (const tag of unknown) {
        const remedy = PAGES_ONLY_TAGS.has(tag.name)
          ? "GitHub Pages will render it, if its plugin is listed in _config.yml."
          : "GitHub Pages fails on a tag that it does not know. Remove it, or build the site with its plugin.";
        const severity = PAGES_ONLY_TAGS.has(tag.name) ? "warning" : this.host.pagesFault;
        const message = `The Liquid tag {% ${tag.name} %} is unknown${severity === "error" ? "" : ", so it is left out"}.`;
        this.host.report(
          locateInBody(this.#source, {
            start: tag.start,
            end: tag.end,
            severity,
            code: "tag-left-out",
            message,
            remedy,
          }),
        );
      }
      return String(toValueSync(engine.renderer.renderTemplates(templates, this.#context)));
    } catch (thrown) {
      throw this.#placed(thrown);
    } finally {
      this.#context.setRegister(DRIVER, outer);
    }
  }

  applyFilter(name: string, input: unknown, args: unknown[], offset: number): unknown {
    if (!this.#isEvaluating) this.#offset = offset;
    return applyFilter(this, name, input, args);
  }

  renderTag(offset: number, body: string): string {
    this.#offset = offset;
    const tag = this.#nodeAt.get(offset);
    return tag ? this.host.renderTag(tag, this, body) : "";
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
