// What a post's trailer says of its check and its run, which a theme shows to readers.
import { readFileSync } from "node:fs";
import { packagePath, VERSION } from "../../base/files/package-files.ts";
import type { Dependencies } from "../../engine/dependencies/record.ts";
import { mustRun, type Program, programsOf } from "../../engine/model/code.ts";
import type { Article } from "../../formats/types.ts";
import type { Trailer } from "../freshness/trailer.ts";

type CheckedWith = Pick<Trailer, "compiler" | "checked" | "ran">;

/** It is pinned exactly. */
const COMPILER: string = JSON.parse(readFileSync(packagePath("package.json"), "utf8")).dependencies.typescript;

const ignoresErrors = ({ isLenient, blocks }: Program): boolean =>
  isLenient === true ||
  // A compared block shows its errors, and a name in prose claims nothing.
  blocks.some(
    ({ notations, comparison, addedFor }) =>
      !comparison && !addedFor && notations.some((each) => each.kind === "no-errors" && each.codes.length === 0),
  );

/** `published` is the post's last trailer. */
export function checkedWith({ post, parts }: Article, { version }: Dependencies, published?: Trailer): CheckedWith {
  // A frozen post keeps the results of the release that checked it.
  const compiler = version === VERSION ? COMPILER : published?.compiler;
  const shown = [...parts];
  // A lenient blog only highlights a fence whose package is missing, and then none of its names has a type.
  const wasSkipped = (program: Program): boolean =>
    program.allowsMissingPackages === true &&
    !shown.some(
      ([figure, part]) =>
        part.kind === "code" &&
        part.program === program &&
        figure.kind === "listing" &&
        figure.lines.some(({ pieces }) => pieces.some(({ name }) => name)),
    );
  const programs = programsOf(post.code).filter(({ blocks }) => blocks.length > 0);
  const compiled = programs.filter((program) => !wasSkipped(program));
  if (!compiler || compiled.length === 0) return {};
  const strict = compiled.filter((program) => !ignoresErrors(program));
  const hasPlainTypeScript = shown.some(([, part]) => part.kind === "fence" && /^[cm]?tsx?$/.test(part.info.language));
  const isWhole = strict.length === programs.length && !hasPlainTypeScript;
  return {
    compiler,
    checked: isWhole ? "all" : strict.length > 0 ? "some" : "none",
    ran: mustRun(post.code) || undefined,
  };
}
