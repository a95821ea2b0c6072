// Under `checkFences: lenient` an old article must build unchanged, so a fault in its prose is only a warning.
import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import type { Options } from "../options.ts";

export const isLenient = ({ checkFences }: Options): boolean => checkFences === "lenient";

export const errorUnlessLenient = (options: Options, problem: Problem): Problem =>
  isLenient(options) ? { ...problem, severity: "warning" } : problem;
