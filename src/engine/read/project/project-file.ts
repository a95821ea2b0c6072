// Reads a `file=` fence as a program of its own.

import { posix } from "node:path";
import type { Problem } from "../../../base/diagnostics/diagnostic.ts";
import { errorAt } from "../../../base/diagnostics/diagnostic.ts";
import { atOrigin } from "../../../base/text/mapped-text.ts";
import { applyEdits } from "../../../base/text/spans.ts";
import type { Program } from "../../model/code.ts";
import type { CodeOptions } from "../../model/options.ts";
import { codeExtensionOf } from "../../model/syntax.ts";
import { uncheckedValues } from "../commands/inline-values.ts";
import { readCommand } from "../commands/read-command.ts";
import type { ReadFence } from "../fence-options.ts";
import type { ProgramSettings } from "../notations/flags.ts";
import { appearanceOf, applyFenceMarks } from "../notations/line-marks.ts";
import type { NotationContext } from "../notations/read-notations.ts";
import { readNotations } from "../notations/read-notations.ts";
import type { Reader } from "../reader.ts";
import { readWithoutRemovedLines } from "../script/removed-lines.ts";
import { lexed } from "../script/twoslash-fence.ts";
import type { ProjectFile } from "./project.ts";

export async function readProjectFile(
  { code: source, info, origin }: ReadFence,
  options: CodeOptions,
  reader: Reader,
  problems: Problem[],
): Promise<ProjectFile> {
  const name = posix.normalize(info.file ?? "");
  const { program, found } = await readWithoutRemovedLines(reader, async (parse, removed) => {
    const { text } = source;
    const extension = codeExtensionOf(name);
    const syntax = extension ? await parse(text, extension) : lexed(text, 0);
    const found: Problem[] = [];
    for (const comment of syntax.comments) {
      const command = text.startsWith("/***", comment.start) && readCommand(text, comment);
      const remedy = "Import the file from a plain `ts` fence, and put the command there.";
      if (command && !("severity" in command))
        found.push(errorAt("misplaced-command", comment, "Commands do not work in a `file=` fence.", remedy));
    }
    const settings: ProgramSettings = { compilerOptions: [], hasTooltips: true, keepsNotations: false };
    const context: NotationContext = { text, syntax, isFence: false, settings, blanked: [], problems: found };
    const whole = { start: 0, end: text.length };
    const { lines, notations } = readNotations(whole, context);
    applyFenceMarks(lines, info);
    // Under the other values of `checkFences`, only `twoslash` fences are held to compile.
    if (options.checkFences !== "all" && !notations.some(({ kind }) => kind.includes("error")))
      notations.push({ ...whole, kind: "no-errors", codes: [] });
    const program: Program = {
      isFence: false,
      projectFile: { name, path: "" },
      language: extension ?? "json",
      source,
      compilerText: applyEdits(text, [...removed, ...context.blanked]),
      files: [{ ...whole, syntax }],
      blocks: [
        { ...whole, ...appearanceOf(info), title: info.title, isShown: true, evaluation: "skip", lines, notations },
      ],
      compilerOptions: settings.compilerOptions,
      hasTooltips: settings.hasTooltips,
    };
    return { program, found: [...found, ...uncheckedValues(program, syntax.comments, [])] };
  });
  problems.push(...found.map((problem) => atOrigin(source, problem)));
  return { name, origin: origin.start, program };
}
