// `tsblog init`

import { mkdirSync, realpathSync } from "node:fs";
import { relative, resolve } from "node:path";
import { messageOf } from "../../base/diagnostics/diagnostic.ts";
import { candidateRoots } from "../../commands/scaffold/existing-site.ts";
import { initBlog } from "../../commands/scaffold/init-blog.ts";
import { UsageError } from "../arguments.ts";
import type { Invocation, Status } from "../invocation.ts";

export async function run({ argument, flags, terminal }: Invocation): Promise<Status> {
  const given = resolve(typeof flags.root === "string" ? flags.root : ".", argument ?? ".");
  try {
    mkdirSync(given, { recursive: true });
  } catch (thrown) {
    throw new UsageError(`${given} cannot be the blog's folder (${messageOf(thrown)}). Name another.`);
  }
  const [folder = given, ...others] = candidateRoots(given);
  if (others.length > 0) {
    const names = [folder, ...others].map((site) => quoted(relative(process.cwd(), site)));
    throw new UsageError(
      `There are several sites here: ${names.join(", ")}. Name one, as in \`tsblog init ${names[0]}\`.`,
    );
  }
  if (folder !== given) terminal.say(`Found a site in ${relative(given, folder)}/.`);
  const { wasSite, created, kept, advice, install, tsblog, diagnostics } = await initBlog(realpathSync(folder));
  for (const file of created) terminal.say(`created ${file}`);
  for (const file of kept) terminal.say(`kept ${file}, which was there`);
  terminal.report(diagnostics);
  if (diagnostics.length > 0) return 1;
  const added = created.length > 0 ? "tsblog is added to the site" : "Nothing was missing from the site";
  terminal.say(`\n${wasSite ? added : "The blog is ready"} in ${folder}.`);
  for (const paragraph of advice) terminal.print(`\n${paragraph}`);
  if (wasSite && (await hasOlderTheme(folder)))
    terminal.say(`\nThere is a newer theme. \`${tsblog} theme\` shows what it would change.`);
  if (created.length > 0)
    terminal.say(
      `\nFor errors, types and completion in posts as you write, add tsblog to VS Code after the install:\n  code --install-extension node_modules/tsblog/dist/tsblog.vsix\nFor Neovim, see node_modules/tsblog/editors/nvim/tsblog.lua. Other editors can start \`${tsblog} lsp\`.`,
    );
  const way = relative(process.cwd(), folder);
  const commands = [
    way && `cd ${quoted(way.startsWith("..") || way.startsWith("-") ? folder : way)}`,
    install,
    `${tsblog} serve${created.some((file) => file.startsWith("code/_drafts/")) ? " --drafts" : ""}`,
  ];
  terminal.say(["\nNext:", ...commands.filter(Boolean)].join("\n  "));
  return 0;
}

async function hasOlderTheme(root: string): Promise<boolean> {
  const { compareTheme, isWaiting } = await import("../../commands/theme/compare.ts");
  const comparison = await compareTheme(root);
  return "files" in comparison && comparison.files.some(isWaiting);
}

/** For the author to paste into a shell. */
function quoted(path: string): string {
  if (/^[\p{L}\p{N}_./-]+$/u.test(path)) return path;
  return process.platform === "win32" ? `"${path}"` : `'${path.replaceAll("'", "'\\''")}'`;
}
