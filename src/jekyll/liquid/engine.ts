// The one liquidjs engine, set up to run translated templates, and a cache of what it has parsed.
import {
  type Context,
  Liquid,
  type Parser,
  Tag,
  type TagToken,
  type Template,
  type TopLevelToken,
  Value,
} from "liquidjs";
import { toOutput } from "../ruby/values.ts";
import { TextCache } from "../text-cache.ts";
import { decide, OPERATORS } from "./operators.ts";
import { type ParsedTemplate, parseLiquid } from "./parse.ts";
import { DELIMITERS, type Translation, translate } from "./translate.ts";

/** The register under which a context keeps the Driver of the template that is running. */
export const DRIVER = "driver";

/** Offsets are those of the tag or output in the translated text. */
export interface Driver {
  applyFilter(name: string, input: unknown, args: unknown[], offset: number): unknown;
  renderTag(offset: number, body: string): string;
}

export interface CompiledTemplate extends Pick<ParsedTemplate, "problems" | "unknown">, Pick<Translation, "nodeAt"> {
  readonly templates: Template[];
}

class SiteTag extends Tag {
  readonly #body: Template[] = [];

  constructor(token: TagToken, remaining: TopLevelToken[], liquid: Liquid, parser: Parser) {
    super(token, remaining, liquid);
    if (token.name !== "site_block") return;
    const stream = parser.parseStream(remaining);
    stream.on("tag:endsite_block", () => stream.stop()).on("template", (part: Template) => this.#body.push(part));
    stream.start();
  }

  *render(context: Context): Generator<unknown, string, string> {
    const body = this.#body.length > 0 ? yield this.liquid.renderer.renderTemplates(this.#body, context) : "";
    return context.getRegister<Driver>(DRIVER).renderTag(this.token.begin, body);
  }
}

export const engine = new Liquid({
  ...DELIMITERS,
  // liquidjs types an operator's result as boolean, but passes on whatever it gets.
  operators: OPERATORS as Record<string, (left: unknown, right: unknown) => boolean>,
  outputEscape: toOutput,
});
engine.registerTag("site_tag", SiteTag);
engine.registerTag("site_block", SiteTag);
engine.registerFilter("decide", decide);
engine.registerFilter("apply", function (input: unknown, name: string, ...args: unknown[]) {
  return this.context.getRegister<Driver>(DRIVER).applyFilter(name, input, args, this.token.begin);
});

const compiled = new TextCache<CompiledTemplate>();
const expressions = new TextCache<Value>();

export function compile(source: string): CompiledTemplate {
  const known = compiled.get(source);
  if (known) return known;
  const { nodes, problems, unknown } = parseLiquid(source);
  const { text, nodeAt } = translate(problems.length > 0 ? [] : nodes);
  return compiled.set(source, { problems, unknown, nodeAt, templates: engine.parse(text) });
}

export function compileExpression(strict: string): Value {
  return expressions.get(strict) ?? expressions.set(strict, new Value(strict, engine));
}
