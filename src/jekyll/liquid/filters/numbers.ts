// Arithmetic filters, which keep integers and floats apart as Ruby does.
import { float, inspect, numberOf, toText, WholeFloat } from "../../ruby/values.ts";
import { Mistake } from "../../site-error.ts";
import type { Filter, Filters } from "../host.ts";

interface Operand {
  readonly value: number;
  readonly isFloat: boolean;
}

function operand(input: unknown): Operand {
  const value = numberOf(input);
  if (value !== undefined) return { value, isFloat: input instanceof WholeFloat || !Number.isInteger(value) };
  if (typeof input !== "string") return { value: 0, isFloat: false };
  const isFloat = /^\s*-?\d+\.\d+\s*$/.test(input);
  return { value: isFloat ? Number(input) : Number.parseInt(input, 10) || 0, isFloat };
}

export function toInteger(input: unknown): number {
  if (/^\s*[-+]?\d+\s*$/.test(toText(input))) return Number(toText(input));
  throw new Mistake("liquid-value", `${inspect(input)} is not a whole number.`, "Give this filter a whole number.");
}

const result = ({ value, isFloat }: Operand): unknown => (isFloat ? float(value) : value);

function arithmetic(calculate: (left: number, right: number, isFloat: boolean) => number, isDecimal = true): Filter {
  return (input, argument) => {
    const [left, right] = [operand(input), operand(argument)];
    const isFloat = left.isFloat || right.isFloat;
    const value = calculate(left.value, right.value, isFloat);
    // Liquid calculates in decimals, where 0.1 + 0.2 is 0.3.
    return result({ value: isFloat && isDecimal ? Number(value.toPrecision(15)) : value, isFloat });
  };
}

function nonZero(divisor: number): number {
  if (divisor === 0)
    throw new Mistake("liquid-value", "This divides by zero.", "Check the divisor with {% if %} first.");
  return divisor;
}

function round(input: unknown, places?: unknown): unknown {
  const { value, isFloat } = operand(input);
  const digits = Math.trunc(operand(places).value);
  const scaled = Math.round(Number((Math.abs(value) * 10 ** digits).toPrecision(15)));
  const rounded = Math.sign(value) * (digits < 0 ? scaled * 10 ** -digits : scaled / 10 ** digits);
  return result({ value: rounded, isFloat: isFloat && digits > 0 });
}

export const NUMBER_FILTERS: Filters = {
  plus: arithmetic((left, right) => left + right),
  minus: arithmetic((left, right) => left - right),
  times: arithmetic((left, right) => left * right),
  divided_by: arithmetic((left, right, isFloat) => (isFloat ? left / right : Math.floor(left / nonZero(right))), false),
  modulo: arithmetic((left, right) => left - right * Math.floor(left / nonZero(right))),
  abs: (input) => result({ ...operand(input), value: Math.abs(operand(input).value) }),
  ceil: (input) => Math.ceil(operand(input).value),
  floor: (input) => Math.floor(operand(input).value),
  round,
  at_least: (input, least) => result(operand(operand(input).value < operand(least).value ? least : input)),
  at_most: (input, most) => result(operand(operand(input).value > operand(most).value ? most : input)),
  to_integer: (input) => (input === true ? 1 : Math.trunc(operand(input).value)),
};
