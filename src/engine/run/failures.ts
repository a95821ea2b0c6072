// Turns a failed run into an error at the line of the post that caused it.

import { errorAt, type Problem } from "../../base/diagnostics/diagnostic.ts";
import { withSlashes } from "../../base/files/paths.ts";
import { atOrigin } from "../../base/text/mapped-text.ts";
import { overlapping, type Span, textOf } from "../../base/text/spans.ts";
import { packageNameOf } from "../dependencies/packages.ts";
import type { Code } from "../model/code.ts";
import { describeMissing, missingFeature } from "./missing-features.ts";
import type { ProcessEnding } from "./process.ts";
import { statementsOf } from "./rewrite/statement-text.ts";
import type { StackMapper } from "./stack-mapper.ts";
import type { Transcript } from "./transcript.ts";
import { PROBES, type RunFailure } from "./types.ts";

export interface EndedRun {
  readonly code: Code;
  readonly path: string;
  readonly transcript: Transcript;
  readonly ending: ProcessEnding;
  readonly stacks: StackMapper;
  readonly nodeVersion: string;
  /** The local file that each of the post's specifiers stands for. */
  readonly resolved: Readonly<Record<string, string>>;
}

const SKIP_IT = "put /*** do-not-eval ***/ before this block";

export function explainFailure(run: EndedRun): Problem | undefined {
  const { code, transcript, ending } = run;
  if (transcript.failure) return explain(run, transcript.failure);
  if (transcript.isFinished && ending.kind !== "flood") return undefined;
  const { script, options } = code;
  const block = script.blocks[transcript.block];
  const first = (block ? overlapping(statementsOf(script), block)[0] : statementsOf(script)[0]) ?? { start: 0, end: 0 };
  const span = atOrigin(script.source, { start: first.start, end: first.end });
  const where = block
    ? `in the block ${block.title ? `"${block.title}", which` : "that"} starts here`
    : "while its imports were loading";
  if (ending.kind === "timeout") {
    return errorAt(
      "run-timeout",
      span,
      `The run passed its timeout of ${options.timeout} s ${where}.`,
      "Look for an endless loop or wait, or raise `timeout` under `tsblog:` in the front matter.",
    );
  }
  if (ending.kind === "flood")
    return errorAt(
      "too-much-output",
      span,
      `The run passed the limit of 1 MB of output ${where}.`,
      "Print less, or look for an endless loop.",
    );
  const how = ending.kind === "ended" ? ending.how : "stopped";
  return errorAt(
    "run-crashed",
    span,
    `The post's process ended (${how}) ${where}.`,
    "Look for something that kills the process or uses up its memory.",
  );
}

function explain(run: EndedRun, failure: RunFailure): Problem | undefined {
  const { script, requests } = run.code;
  const { cause, text } = failure;
  const statements = statementsOf(script);
  const stack = run.stacks.inStack(failure.stack ?? "");
  const own = stack.find(({ module }) => (module.shownPath ?? module.path) === run.path);
  const known: Span = requests[failure.request ?? -1] ??
    statements[failure.statement] ??
    failedImport(run, failure) ??
    statements[0] ?? { start: 0, end: 0 };
  const word = own && /^(?:new\s+)?[\w$.]*/.exec(own.module.original.slice(own.offset, own.offset + 80))?.[0];
  const span = own
    ? { start: own.offset, end: own.offset + (word?.length || 1) }
    : atOrigin(script.source, { start: known.start, end: known.end });
  const [inner] = stack;
  const from =
    inner && inner !== own
      ? `\n    at ${inner.module.shownPath ?? inner.module.path}:${inner.line}:${inner.column}`
      : "";
  switch (cause) {
    case "exited": {
      const last = statements.at(-1);
      const isLastLine = last && known === last && /^process\.exit\b/.test(textOf(script.compilerText, last));
      return isLastLine && text === "0"
        ? undefined
        : errorAt(
            "run-exited",
            span,
            `The post called \`process.exit(${text})\` before its end.${from}`,
            "Remove the call, or put /*** do-not-eval ***/ before its block.",
          );
    }
    case "stalled":
      return errorAt(
        "run-stalled",
        span,
        "The post waits here for a promise that can never settle.",
        `Settle the promise, or ${SKIP_IT}.`,
      );
    case "did-not-throw":
      return didNotThrow(span);
    case "cannot-show":
      return errorAt("cannot-show", span, text, "Change the expression, or show it with `include-value`.");
    case "rejected":
      return errorAt("unhandled-rejection", span, `Unhandled rejection: ${text}${from}`, "Await or catch the promise.");
    case "threw": {
      // A probe is the only code of ours that V8 can quote in a message.
      const message = text.replace(/^Uncaught /, "").replaceAll(`${PROBES}.keep(...)`, "(intermediate value)");
      return errorAt("run-threw", span, `The post threw ${message}${from}`, remedyFor(run, failure));
    }
  }
}

/** An error in loading a module has no frame in the post, but it names the specifier or the file. */
function failedImport({ code, resolved }: EndedRun, { text, stack }: RunFailure): Span | undefined {
  const evidence = withSlashes(`${text}\n${stack}`);
  const imports = statementsOf(code.script).flatMap(({ specifier, start, end }) =>
    specifier ? { specifier, start, end } : [],
  );
  const clues: ((specifier: string) => string)[] = [
    (specifier) => `'${specifier}'`,
    (specifier) =>
      specifier.startsWith("node:") ? specifier : withSlashes(resolved[specifier] ?? `node_modules/${specifier}`),
    (specifier) => `node_modules/${packageNameOf(specifier)}/`,
  ];
  return (
    clues.flatMap((clue) => imports.filter(({ specifier }) => evidence.includes(clue(specifier))))[0] ?? imports[0]
  );
}

function remedyFor({ code, nodeVersion }: EndedRun, { text, statement }: RunFailure): string {
  const name = /^ReferenceError: (\S+) is not defined/.exec(text)?.[1];
  const declared = statementsOf(code.script).flatMap(({ declares }) => declares);
  if (declared.some((span) => textOf(code.script.compilerText, span) === name))
    return `A name that is only declared, or that comes from a \`do-not-eval\` block, has no value. Define it, or ${SKIP_IT}.`;
  const missing = missingFeature(text, nodeVersion);
  if (missing) return `${describeMissing(missing, nodeVersion)}, or ${SKIP_IT}.`;
  if (name)
    return `Posts run in Node, not in a browser, and Node ${nodeVersion} has no \`${name}\`. Define it or import it from a package, or ${SKIP_IT}.`;
  return statement < 0
    ? "This happened while the post's imports were loading. Check that they are installed and work in Node."
    : "Mend the code. To show this error in the post, put /*** throws ***/ before its block.";
}

export const didNotThrow = (span: Span): Problem =>
  errorAt(
    "did-not-throw",
    span,
    "The block after this `throws` did not throw.",
    "Remove the command, or await what should reject.",
  );
