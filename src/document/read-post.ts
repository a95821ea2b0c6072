// Parses a source file into a post: its front matter, its script and its prose.

import type { Token } from "markdown-it";
import { errorAt, hasErrors, type Problem, warningAt } from "../base/diagnostics/diagnostic.ts";
import { atOrigin, mappedAt } from "../base/text/mapped-text.ts";
import type { Part, Post, Request } from "../engine/model/code.ts";
import type { Parser } from "../engine/model/syntax.ts";
import { readFencedScript } from "../engine/read/script/fenced-script.ts";
import { readOtherFences } from "../engine/read/script/other-fences.ts";
import { readScript, type Script } from "../engine/read/script/read-script.ts";
import { checkFrontMatter } from "./front-matter/check.ts";
import { findFrontMatter } from "./front-matter/find.ts";
import { inferFrontMatter } from "./front-matter/infer.ts";
import { parseFrontMatter } from "./front-matter/parse.ts";
import { DEFAULT_OPTIONS, type Options } from "./options.ts";
import { nonceFor, type ProseDocument, parseDocument, weaveDocument } from "./prose/document.ts";
import { finishProse, withoutRepeatedWarnings } from "./prose/finish.ts";
import { withHeadingLinks } from "./prose/headings.ts";

export interface PostText {
  readonly text: string;
  /** The file's path. */
  readonly path?: string;
  readonly language: "ts" | "tsx" | "md";
  /** The blog's options, which front matter overrides. */
  readonly options: Partial<Options>;
}

/** Problems have offsets in the author's text. There is no post when one of them is an error. */
export async function readPost(input: PostText, parse: Parser): Promise<{ post?: Post; problems: Problem[] }> {
  const { text, language } = input;
  const found = findFrontMatter(text, language === "md");
  const unreadable = found.problem ?? binaryProblem(text);
  if (unreadable) return { problems: [unreadable] };
  const front = found.delimited && checkFrontMatter(parseFrontMatter(found.delimited));
  const options = { ...DEFAULT_OPTIONS, ...input.options, ...front?.options };
  const problems = [...(front?.problems ?? [])];
  const nonce = nonceFor(text);
  const slots = new Map<Token, readonly Part[]>();
  const source = mappedAt(found.body, 0);

  let document: ProseDocument;
  let script: Script;
  if (language === "md") {
    document = parseDocument(source, { nonce, options }, problems);
    script = await readFencedScript(document.fences, { ...options, path: input.path }, slots, parse);
  } else {
    const regions = [{ start: 0, end: text.length }];
    script = await readScript(
      { source, language, regions, path: input.path, prose: options.prose, frontMatterAt: found.start },
      parse,
    );
    document = weaveDocument(script.parts.flat(), { nonce, options }, slots, problems);
  }
  const fences = await readOtherFences(document.fences, slots, parse, options, problems);
  for (const token of slots.keys()) Object.assign(token, { type: "slot", children: null });
  const liquid = finishProse(document, slots, { nonce, text }, problems);
  const all = [
    ...withoutRepeatedWarnings(problems),
    ...script.problems,
    ...lateFrontMatter(script),
    ...(options.run ? [] : notRun(script)),
  ];
  if (hasErrors(all)) return { problems: all };

  const head = front
    ? { frontMatter: front.yaml.text, frontMatterSource: front.yaml, data: front.data, document: document.tokens }
    : inferFrontMatter(document.tokens, nonce, input.path);
  const requests: readonly Request[] = options.run ? script.requests : [];
  const post = {
    ...head,
    document: withHeadingLinks(head.document, nonce),
    frontMatterOpener:
      found.delimited && atOrigin(found.delimited.text, { start: 0, end: found.delimited.opener.length }),
    options,
    slots,
    liquid,
    script: script.program,
    fences: [...fences, ...script.included.flatMap(({ part }) => (part.kind === "code" ? part.program : []))],
    includedFiles: new Map(script.included.map(({ path, text }) => [path, text])),
    requests,
  };
  return { post, problems: all };
}

function binaryProblem(text: string): Problem | undefined {
  const start = text.indexOf("\0");
  const remedy = "Save it as UTF-8 text. In a string, write the character as `\\0`.";
  return start < 0
    ? undefined
    : errorAt(
        "binary-source",
        { start, end: start + 1 },
        "This file holds a NUL character, so it is not text.",
        remedy,
      );
}

function lateFrontMatter({ parts }: Script): Problem[] {
  return parts.flat().flatMap((part) => {
    if (part.kind !== "raw" && part.kind !== "prose") return [];
    const match = /^\s*---\n[a-z][\w-]*:.*\n(?:.+\n)*---/.exec(part.text.text);
    if (!match) return [];
    const start = match[0].indexOf("-");
    const span = atOrigin(part.text, { start, end: start + 3 });
    return [
      errorAt(
        "late-front-matter",
        span,
        "Front matter must open the file.",
        "Move this comment above everything else.",
      ),
    ];
  });
}

function notRun({ requests, program }: Script): Problem[] {
  const message = "This result is left out, since the option `run` is false.";
  const remedy = "Remove the request, or let the post run.";
  return requests
    .slice(0, 1)
    .map((request) => warningAt("run-disabled", atOrigin(program.source, request), message, remedy));
}
