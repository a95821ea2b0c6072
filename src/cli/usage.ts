// The commands and their flags: what `--help` prints, and what the parser accepts.
import { listFormats } from "../commands/export/formats.ts";

export interface FlagSpec {
  readonly about: string;
  /** The name of its value. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
}

export interface CommandSpec {
  readonly about: string;
  /** As usage shows it: `<required>` or `[optional]`. */
  readonly argument?: string;
  readonly flags: Readonly<Record<string, FlagSpec>>;
}

export const COMMON_FLAGS: CommandSpec["flags"] = {
  root: { value: "DIR", about: "The blog (default: the nearest folder upward with code/ or _config.yml)" },
  quiet: { short: "q", about: "Print only errors and warnings" },
  help: { short: "h", about: "Show help" },
};

const REFRESH_THEME: FlagSpec = { about: "Download the site's theme again" };

export const COMMANDS = {
  init: { argument: "[dir]", about: "Make a blog, or add tsblog to a Jekyll site", flags: {} },
  new: {
    argument: "<title>",
    about: "Start a post dated today",
    flags: { draft: { about: "Put it in code/_drafts" }, md: { about: "Write it in Markdown" } },
  },
  build: {
    about: "Bring _posts up to date",
    flags: {
      force: { about: "Rebuild all that is not frozen, and replace edited posts" },
      watch: { about: "Build again at each change" },
      site: { value: "DIR", about: "Also write the whole site, as GitHub Pages would" },
      "refresh-theme": REFRESH_THEME,
    },
  },
  check: { about: "Check and run every post and render the site, writing nothing", flags: {} },
  diff: {
    argument: "[post]",
    about: "Show what readers would see change after a build, writing nothing",
    flags: { all: { about: "Also run the posts that are up to date, to find results that vary" } },
  },
  serve: {
    about: "Preview the blog live, and keep _posts current (alias: dev)",
    flags: {
      port: { value: "N", about: "The port (default: 4000, or the next that is free)" },
      host: { value: "H", about: "The address to listen on (default: 127.0.0.1)" },
      open: { about: "Open a browser" },
      drafts: { about: "Also show drafts and future posts" },
      "refresh-theme": REFRESH_THEME,
    },
  },
  publish: {
    argument: "[message]",
    about: "Build, check the site, commit and push",
    flags: {
      "dry-run": { about: "Say what would be done, and change nothing" },
      "no-push": { about: "Commit, but do not push" },
    },
  },
  export: {
    argument: "<post>",
    about: "Write one post in another form",
    flags: {
      to: { value: "FORMAT", about: listFormats() },
      output: { value: "FILE", short: "o", about: "Where to write it (default: the post's name, in this folder)" },
    },
  },
  theme: {
    argument: "[file]",
    about: "Show what a newer theme would change, and take it",
    flags: {
      diff: { about: "Show the changes to every file" },
      take: { about: "Take the file, or all files, keeping your edits" },
      keep: { about: "Leave the file as it is, and stop listing it" },
    },
  },
  lsp: {
    about: "Serve an editor: errors, types and completion while you write",
    flags: { stdio: { about: "Changes nothing. Some editors pass it" } },
  },
} satisfies Record<string, CommandSpec>;

export type CommandName = keyof typeof COMMANDS;

const table = (rows: readonly (readonly [string, string])[]): string =>
  rows.map(([left, right]) => `  ${left.padEnd(20)}${right}`).join("\n");

function flagRows(flags: CommandSpec["flags"]): [string, string][] {
  return Object.entries(flags).map(([name, { short, value, about }]) => [
    `${short ? `-${short}, ` : ""}--${name}${value ? ` ${value}` : ""}`,
    about,
  ]);
}

const synopsis = (name: string, { argument }: CommandSpec): string => (argument ? `${name} ${argument}` : name);

export function helpText(name?: CommandName): string {
  if (name) {
    const spec: CommandSpec = COMMANDS[name];
    return `Usage: tsblog ${synopsis(name, spec)} [options]\n\n${spec.about}.\n\nOptions:\n${table(flagRows({ ...spec.flags, ...COMMON_FLAGS }))}`;
  }
  const commands = Object.entries(COMMANDS).map(([each, spec]) => [synopsis(each, spec), spec.about] as const);
  return [
    "Usage: tsblog <command> [options]",
    "Turns TypeScript files in code/ into type-checked Jekyll posts with hover tooltips.",
    `Commands:\n${table(commands)}`,
    `Options:\n${table([...flagRows(COMMON_FLAGS), ["-v, --version", "Show the version"]])}`,
    "`tsblog <command> --help` lists a command's own options.",
  ].join("\n\n");
}
