// Parses a source file into a post: its front matter, its script and its prose.

import type { Token } from "markdown-it";
import { errorAt, hasErrors, type Problem } from "../base/diagnostics/diagnostic.ts";
import type { MappedText } from "../base/text/mapped-text.ts";
import { atOrigin, mappedAt } from "../base/text/mapped-text.ts";
import type { Engine } from "../engine/engine.ts";
import type { Code, Part } from "../engine/model/code.ts";
import type { Fence, Layout, Prose, Slot } from "../engine/model/document.ts";
import { readFenceInfo } from "../engine/read/fence-info.ts";
import { checkFrontMatter } from "./front-matter/check.ts";
import { findFrontMatter } from "./front-matter/find.ts";
import { inferFrontMatter } from "./front-matter/infer.ts";
import { parseFrontMatter } from "./front-matter/parse.ts";
import type { Language } from "./names.ts";
import { DEFAULT_OPTIONS, type Options } from "./options.ts";
import type { Post } from "./post.ts";
import { nonceFor, type ProseDocument, parseDocument, weaveDocument } from "./prose/document.ts";
import { findInlineCode } from "./prose/fences.ts";
import { finishProse, withoutRepeatedWarnings } from "./prose/finish.ts";
import { withHeadingLinks } from "./prose/headings.ts";
import { sourceOf } from "./prose/tokens.ts";

export interface PostText {
  readonly text: string;
  /** Absolute. */
  readonly path: string;
  readonly language: Language;
  /** The blog's options, which front matter overrides. */
  readonly options: Partial<Options>;
  readonly keepsRemovedLines?: boolean;
  /** Gives the code of half-typed text too, for an editor's questions. */
  readonly isTolerant?: boolean;
}

export interface PostReading {
  /** Missing when one of the problems is an error. */
  readonly post?: Post;
  /** Also there in spite of errors, unless the file cannot be read at all. */
  readonly code?: Code;
  /** With offsets in the author's text. They include those of the code. */
  readonly problems: readonly Problem[];
}

export async function readPost(input: PostText, engine: Pick<Engine, "read">): Promise<PostReading> {
  const { text, language, path, keepsRemovedLines, isTolerant } = input;
  const found = findFrontMatter(text, language === "md");
  const unreadable = found.problem ?? binaryProblem(text);
  if (unreadable && !isTolerant) return { problems: [unreadable] };
  const front = found.delimited && checkFrontMatter(parseFrontMatter(found.delimited));
  const options = { ...DEFAULT_OPTIONS, ...input.options, ...front?.options };
  const problems = [...(front?.problems ?? [])];
  const nonce = nonceFor(text);
  const runs = new Map<Token, readonly Part[]>();
  let document = parseDocument(mappedAt(language === "md" ? found.body : "", 0), { nonce, options }, problems);
  const arrange = (parts: readonly (Part | Prose)[]): Layout => {
    problems.push(...lateFrontMatter(parts));
    document = weaveDocument(parts, { nonce, options }, runs, problems);
    return { slots: [...slotsOf(document, runs).values()], inlines: inlinesOf(document) };
  };
  const code = await engine.read(
    language === "md"
      ? {
          path,
          text,
          options,
          keepsRemovedLines,
          isTolerant,
          fences: [...document.fences.values()].filter((fence) => !isDiagram(fence)),
          inlines: inlinesOf(document),
        }
      : {
          path,
          text,
          options,
          keepsRemovedLines,
          isTolerant,
          language,
          body: found.body,
          proseAt: found.start,
          arrange,
        },
  );
  const slots = new Map([...slotsOf(document, runs).keys()].map((token, index) => [token, code.slots[index] ?? []]));
  // Headings take their words from the content.
  for (const [index, token] of findInlineCode(document.tokens).entries())
    Object.assign(token, { content: code.inlines[index]?.code.text, meta: { ...token.meta, inline: index } });
  const diagrams = new Map([...document.fences].filter(([, fence]) => isDiagram(fence)));
  for (const token of [...slots.keys(), ...diagrams.keys()]) Object.assign(token, { type: "slot", children: null });
  const liquid = finishProse(document, slots, { nonce, text }, problems);
  const all = [
    ...withoutRepeatedWarnings(problems),
    ...code.problems,
    ...(language === "md" ? lateFrontMatter(code.slots.flat()) : []),
  ];
  if (hasErrors(all)) return { code, problems: all };
  const head = front
    ? { frontMatter: front.yaml.text, frontMatterSource: front.yaml, data: front.data, document: document.tokens }
    : inferFrontMatter(document.tokens, nonce, path);
  const post = {
    ...head,
    document: withHeadingLinks(head.document, nonce),
    frontMatterOpener:
      found.delimited && atOrigin(found.delimited.text, { start: 0, end: found.delimited.opener.length }),
    options,
    code,
    slots,
    diagrams,
    liquid,
  };
  return { post, code, problems: all };
}

/** Markdown has turned each line break in them into a space. */
const inlinesOf = ({ tokens }: ProseDocument): MappedText[] =>
  findInlineCode(tokens).map((token) => ({ ...sourceOf(token), text: token.content }));

const isDiagram = ({ info }: Fence): boolean => readFenceInfo(info).language === "mermaid";

/** The engine's slots by their tokens, in the order of the page. */
function slotsOf({ tokens, fences }: ProseDocument, runs: ReadonlyMap<Token, readonly Part[]>): Map<Token, Slot> {
  const slots = new Map<Token, Slot>();
  for (const token of tokens) {
    const slot = runs.get(token) ?? fences.get(token);
    if (slot && !("info" in slot && isDiagram(slot))) slots.set(token, slot);
  }
  return slots;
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

function lateFrontMatter(parts: readonly (Part | Prose)[]): Problem[] {
  return parts.flatMap((part) => {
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
