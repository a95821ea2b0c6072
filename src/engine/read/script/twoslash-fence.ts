// Reads a `twoslash` fence as a program of its own, with one file for each `@filename`.

import { errorAt, type Problem } from "../../../base/diagnostics/diagnostic.ts";
import { lexTypeScript } from "../../../base/highlight/lexer.ts";
import { atOrigin, type MappedText } from "../../../base/text/mapped-text.ts";
import { applyEdits, type Span, textOf } from "../../../base/text/spans.ts";
import type { Block, FenceInfo, Program, ProgramFile } from "../../model/code.ts";
import type { CodeOptions } from "../../model/options.ts";
import { codeExtensionOf, NO_SYNTAX, type Parser, type Syntax } from "../../model/syntax.ts";
import { uncheckedValues } from "../commands/inline-values.ts";
import { readCommand } from "../commands/read-command.ts";
import { type ProgramSettings, readFlag } from "../notations/flags.ts";
import { appearanceOf, applyFenceMarks } from "../notations/line-marks.ts";
import { type NotationContext, readNotations } from "../notations/read-notations.ts";

export async function readTwoslashFence(
  source: MappedText,
  info: FenceInfo,
  checkFences: CodeOptions["checkFences"],
  parse: Parser,
  removed: readonly Span[],
): Promise<{ program: Program; problems: Problem[] }> {
  const { text } = source;
  const problems: Problem[] = [];
  const files = await splitFiles(text, info.language, parse, problems);
  const syntax = {
    comments: files.flatMap((file) => [...(file.header ? [file.header] : []), ...file.syntax.comments]),
    names: files.flatMap((file) => file.syntax.names),
  };
  for (const comment of syntax.comments) {
    const command = text.startsWith("/***", comment.start) && readCommand(text, comment);
    if (!command || "severity" in command) continue;
    const remedy = "Make this code part of the post's script: in a Markdown post, remove `twoslash` from the fence.";
    problems.push(
      errorAt(
        "command-in-twoslash",
        comment,
        "Commands do not work in a `twoslash` fence, which is never run.",
        remedy,
      ),
    );
  }
  const settings: ProgramSettings = { compilerOptions: [], hasTooltips: true, keepsNotations: false };
  const context: NotationContext = { text, syntax, isFence: true, settings, blanked: [], problems };
  const whole = { start: 0, end: text.length };
  const { lines, notations } = readNotations(whole, context);
  applyFenceMarks(lines, info);
  const block: Block = {
    ...whole,
    ...appearanceOf(info),
    title: info.title,
    isShown: true,
    evaluation: "skip",
    lines,
    notations,
  };
  const { compilerOptions, hasTooltips, emit } = settings;
  const compilerText = applyEdits(text, [...removed, ...context.blanked]);
  const program: Program = {
    isFence: true,
    language: info.language,
    source,
    compilerText,
    files,
    blocks: [block],
    compilerOptions,
    hasTooltips,
    allowsStaleErrors: checkFences !== "all",
    allowsMissingPackages: checkFences === "lenient",
    emit,
  };
  problems.push(...uncheckedValues(program, syntax.comments, []));
  return { program, problems: problems.map((problem) => atOrigin(source, problem)) };
}

type FenceFile = ProgramFile & { readonly header?: Span };

async function splitFiles(text: string, language: string, parse: Parser, problems: Problem[]): Promise<FenceFile[]> {
  const whole = await parse(text, language);
  const headers = whole.comments.flatMap((comment) => {
    const flag = comment.start === 0 || text[comment.start - 1] === "\n" ? readFlag(textOf(text, comment)) : undefined;
    return flag?.name.toLowerCase() === "filename" ? [{ ...comment, name: flag.value ?? "" }] : [];
  });
  const first = headers[0];
  if (!first) return [{ start: 0, end: text.length, syntax: whole }];
  const named = headers.map(async ({ name: typed, ...header }, index): Promise<FenceFile> => {
    const name = typed.replaceAll("\\", "/").replace(/^(?:\.?\/)+/, "");
    if (!/^[^:*?"<>|]+\.\w+$/.test(name) || name.split("/").includes("..")) {
      problems.push(
        errorAt(
          "invalid-fence-file",
          header,
          `\`${typed}\` cannot be the name of a file in a fence.`,
          "Give a relative name with an extension and no `..`, such as `lib/a.ts`.",
        ),
      );
    }
    const span = { start: Math.min(text.length, header.end + 1), end: headers[index + 1]?.start ?? text.length };
    const extension = codeExtensionOf(name);
    const code = textOf(text, span);
    const syntax = extension ? await parse(code, extension, span.start) : lexed(code, span.start);
    return { ...span, name, header, syntax: { ...syntax, tokens: [{ ...header, kind: "c" }, ...syntax.tokens] } };
  });
  const lead = { start: 0, end: first.start, syntax: await parse(text.slice(0, first.start), language) };
  return [lead, ...(await Promise.all(named))];
}

/** For a file that is not code, such as a `package.json`. */
export function lexed(code: string, offset: number): Syntax {
  const tokens = lexTypeScript(code).map(({ start, end, kind }) => ({
    start: start + offset,
    end: end + offset,
    kind,
  }));
  return { ...NO_SYNTAX, tokens, comments: tokens.filter(({ kind }) => kind === "c") };
}
