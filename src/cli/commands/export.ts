// `tsblog export`
import { dirname, join, parse, resolve } from "node:path";
import { isFile, isFolder, statsOf } from "../../base/files/stats.ts";
import { exportFile } from "../../commands/export/export-file.ts";
import { FORMATS, isFormat, listFormats } from "../../commands/export/formats.ts";
import { isExport } from "../../commands/export/marks.ts";
import { publishedExport } from "../../commands/export/published.ts";
import { writeExport } from "../../commands/export/write-export.ts";
import { languageOf, postStem } from "../../document/names.ts";
import { UsageError } from "../arguments.ts";
import { blogRoot, type Invocation, type Status } from "../invocation.ts";

export async function run(invocation: Invocation): Promise<Status> {
  const { argument = "", flags, terminal } = invocation;
  const { to } = flags;
  if (!isFormat(to)) {
    const fault = to === undefined ? "`export` needs a format" : `There is no format \`${to}\``;
    throw new UsageError(`${fault}: write ${listFormats("--to ")}.`);
  }
  const root = flags.root === undefined ? undefined : blogRoot(invocation);
  const path = root && !isFile(argument) ? resolve(root, argument) : resolve(argument);
  const output = outputOf(flags.output, postStem(path) + FORMATS[to].ending);
  refuseToReplace(output, path);

  const { text, assets, diagnostics, remarks = [] } = await exportFile({ path, to, root, name: parse(output).name });
  if (text !== undefined && output !== flags.output) requireEarlierExport(output);
  const failures = text === undefined ? [] : writeExport(resolve(output), text, assets);
  terminal.report([...diagnostics, ...failures]);
  if (text === undefined || failures.length > 0) return 1;
  for (const file of [output, ...[...assets.keys()].map((asset) => join(dirname(output), asset))])
    terminal.say(`wrote ${file}`);
  for (const remark of remarks) terminal.say(remark);
  const published = await publishedExport(resolve(output));
  if (published?.warning) terminal.report([published.warning]);
  else if (published) terminal.say(`It is inside the blog, so it will be published at ${published.url}`);
  return 0;
}

function outputOf(given: string | true | undefined, usualName: string): string {
  if (typeof given !== "string") return usualName;
  return isFolder(given) || /[/\\]$/.test(given) ? join(given, usualName) : given;
}

function refuseToReplace(output: string, source: string): void {
  const [present, own] = [statsOf(resolve(output)), statsOf(source)];
  if (!present) return;
  // A link or another spelling of a name still leads to the same file.
  if ((languageOf(output) && !isExport(output)) || (present.ino === own?.ino && present.dev === own.dev))
    throw new UsageError(`${output} is a source, which is never overwritten. Name another file with -o.`);
  if (!present.isFile()) throw new UsageError(`${output} is not an ordinary file. Name another with -o.`);
}

/** The default output name could be that of one of the blog's pages, so only an earlier export is replaced. */
function requireEarlierExport(output: string): void {
  if (!isFile(output) || isExport(output)) return;
  throw new UsageError(
    `${output} is there already, and is not an export. Name another file with -o, or this one to replace it.`,
  );
}
