// Twoslash takes compiler options as TypeScript's API has them, with enums and file names. The engine takes a tsconfig's.

import { canonicalName, isCompilerOption } from "../../engine/read/notations/compiler-options.ts";

const YEARS = Object.fromEntries(Array.from({ length: 12 }, (_, index) => [index + 2, `es${2015 + index}`]));
const ENUMS: Readonly<Record<string, Readonly<Record<number, string>>>> = {
  target: { 0: "es3", 1: "es5", ...YEARS, 99: "esnext" },
  module: {
    ...["none", "commonjs", "amd", "umd", "system", "es2015", "es2020", "es2022"],
    99: "esnext",
    100: "node16",
    101: "node18",
    102: "node20",
    199: "nodenext",
    200: "preserve",
  },
  moduleResolution: { 1: "classic", 2: "node10", 3: "node16", 99: "nodenext", 100: "bundler" },
  moduleDetection: { 1: "legacy", 2: "auto", 3: "force" },
  jsx: { 1: "preserve", 2: "react", 3: "react-native", 4: "react-jsx", 5: "react-jsxdev" },
  newLine: ["crlf", "lf"],
};

export function spelledAsInTsconfig(options: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const entries = Object.entries(options).flatMap(([typed, value]) => {
    if (!isCompilerOption(typed))
      throw new Error(`In tsblog's \`compilerOptions\`: TypeScript has no option \`${typed}\`. Check its spelling.`);
    const name = canonicalName(typed) ?? typed;
    if (name === "lib" && Array.isArray(value))
      return [[name, value.map((file) => String(file).replace(/^lib\.|\.d\.ts$/g, ""))]];
    return value === undefined ? [] : [[name, (typeof value === "number" && ENUMS[name]?.[value]) || value]];
  });
  return Object.fromEntries(entries);
}
