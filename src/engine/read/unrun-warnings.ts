// Warns of what a document seems to have run, and has not.

import type { Problem } from "../../base/diagnostics/diagnostic.ts";
import { warningAt } from "../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { spanAt, textOf } from "../../base/text/spans.ts";
import type { CodeOptions } from "../model/options.ts";
import type { Script } from "./script/types.ts";

export function notRun({ requests, program }: Script): Problem[] {
  const message = "This result is left out, since the option `run` is false.";
  const remedy = "Remove the request, or let the post run.";
  return requests
    .slice(0, 1)
    .map((request) => warningAt("run-disabled", atOrigin(program.source, request), message, remedy));
}

/** A reader takes a test or an assertion in a checked post to have passed. */
export function idleAssertions({ program, requests }: Script, { run }: CodeOptions): Problem[] {
  if (run === "always" || (run && requests.length > 0)) return [];
  const statements = program.files.flatMap(({ syntax }) => syntax.statements);
  const first = statements.find(
    (statement) =>
      /^(?:(?:node:)?assert(?:\/strict)?|node:test)$/.test(statement.specifier ?? "") &&
      !/^import\s+type\b/.test(textOf(program.compilerText, statement)) &&
      spanAt(program.blocks, statement.start)?.evaluation !== "skip",
  );
  if (!first) return [];
  const message = `This imports \`${first.specifier}\`, but the post never runs, so nothing that it asserts is checked.`;
  const remedy =
    "Set `run: always` under `tsblog:` in its front matter. If it is not meant to run, put /*** do-not-eval ***/ before this block.";
  return [atOrigin(program.source, warningAt("assertions-not-run", first, message, remedy))];
}
