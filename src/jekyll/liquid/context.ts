// A liquidjs context that looks fields up as Ruby does, and enforces the step limit.
import { Context, Drop, type Liquid } from "liquidjs";
import { BLANK, EMPTY } from "../ruby/compare.ts";
import { type Data, entriesOf, field, float, isHash, isNil, numberOf, toText } from "../ruby/values.ts";
import { Mistake } from "../site-error.ts";
import { LITERALS } from "./expressions.ts";
import type { LiquidHost } from "./host.ts";
import { UNKNOWN_OPERATOR } from "./operators.ts";

const LONGEST_RANGE = 1_000_000;

/** Conversion functions, which translated templates call by indexing: `[" float"]["1.5"]`. */
const CONVERSIONS = {
  [LITERALS.float]: (key: unknown): unknown => float(Number.parseFloat(toText(key))),
  [LITERALS.count]: (key: unknown): unknown => (isNil(key) ? undefined : Number.parseInt(toText(key), 10) || 0),
};
const GLOBALS = {
  ...CONVERSIONS,
  [LITERALS.empty]: EMPTY,
  [LITERALS.blank]: BLANK,
  [LITERALS.unknown]: UNKNOWN_OPERATOR,
};

export class RubyContext extends Context {
  readonly host: LiquidHost;

  constructor(liquid: Liquid, variables: Data, host: LiquidHost) {
    super(variables, liquid.options, { sync: true, globals: GLOBALS }, { liquid });
    this.host = host;
    this.renderLimit.check = () => host.step();
    this.memoryLimit.use = (count) => {
      if (count <= LONGEST_RANGE) return host.step(count);
      throw new Mistake(
        "liquid-limit",
        `This range has ${count} items; the limit is ${LONGEST_RANGE}.`,
        "Make the range smaller.",
      );
    };
  }

  override readProperty(object: unknown, key: unknown): unknown {
    if (typeof object === "function") return object(key);
    if (object instanceof Drop) return super.readProperty(object, toText(key));
    if (Array.isArray(object) && typeof key === "number") return object.at(key);
    const found = field(object, key);
    if (found !== undefined || object === GLOBALS) return found;
    if (key === "size") return sizeOf(object);
    if (key === "first") return firstOf(object);
    return key === "last" && Array.isArray(object) ? object.at(-1) : undefined;
  }
}

export function sizeOf(value: unknown): number | undefined {
  if (typeof value === "string") return /[\ud800-\udbff]/.test(value) ? [...value].length : value.length;
  if (Array.isArray(value)) return value.length;
  // In Ruby an integer's size is its byte count, and real templates test it.
  if (Number.isInteger(value) && numberOf(value) !== undefined) return 8;
  return isHash(value) ? entriesOf(value).length : undefined;
}

export const firstOf = (value: unknown): unknown =>
  Array.isArray(value) ? value[0] : isHash(value) ? entriesOf(value)[0] : undefined;
