// Turns a failed run into an error at the line of the post that caused it.
import { errorAt, type Problem } from "../diagnostics/diagnostic.ts";
import type { Post } from "../post/types.ts";
import { atOrigin } from "../text/mapped-text.ts";
import { overlapping, type Span, textOf } from "../text/spans.ts";
import type { ProcessEnding } from "./process.ts";
import { statementsOf } from "./rewrite/statement-text.ts";
import type { StackMapper } from "./stack-mapper.ts";
import type { Transcript } from "./transcript.ts";
import type { RunFailure } from "./types.ts";

export function explainFailure(
  post: Post,
  path: string,
  transcript: Transcript,
  ending: ProcessEnding,
  positions: StackMapper,
): Problem | undefined {
  if (transcript.failure) return explain(post, path, transcript.failure, positions);
  if (transcript.isFinished && ending.kind !== "flood") return undefined;
  const { script, options } = post;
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

function explain(
  { script, requests }: Post,
  path: string,
  failure: RunFailure,
  positions: StackMapper,
): Problem | undefined {
  const { cause, text } = failure;
  const statements = statementsOf(script);
  const stack = positions.inStack(failure.stack ?? "");
  const own = stack.find(({ module }) => module.path === path);
  const known: Span = requests[failure.request ?? -1] ??
    statements[failure.statement] ??
    statements[0] ?? { start: 0, end: 0 };
  const word = own && /^(?:new\s+)?[\w$.]*/.exec(own.module.original.slice(own.offset, own.offset + 80))?.[0];
  const span = own
    ? { start: own.offset, end: own.offset + (word?.length || 1) }
    : atOrigin(script.source, { start: known.start, end: known.end });
  const [inner] = stack;
  const from = inner && inner !== own ? `\n    at ${inner.module.path}:${inner.line}:${inner.column}` : "";
  switch (cause) {
    case "exited": {
      const last = statements.at(-1);
      const isLastLine = last && known === last && /^process\.exit\b/.test(textOf(script.checked, last));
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
        "Settle the promise, or put /*** do-not-eval ***/ before this block.",
      );
    case "did-not-throw":
      return errorAt(
        "did-not-throw",
        span,
        "The block after this `throws` did not throw.",
        "Remove the command, or await what should reject.",
      );
    case "cannot-show":
      return errorAt("cannot-show", span, text, "Change the expression, or show it with `include-value`.");
    case "rejected":
      return errorAt("unhandled-rejection", span, `Unhandled rejection: ${text}${from}`, "Await or catch the promise.");
    case "threw": {
      const remedy = /^ReferenceError: \S+ is not defined/.test(text)
        ? "A name that is only declared, or that comes from a `do-not-eval` block, has no value. Define it, or put /*** do-not-eval ***/ before this block."
        : "Mend the code. To show this error in the post, put /*** throws ***/ before its block.";
      return errorAt("run-threw", span, `The post threw ${text.replace(/^Uncaught /, "")}${from}`, remedy);
    }
  }
}
