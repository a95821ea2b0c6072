// The real programs that tests drive. Without one, its tests skip with a reason; in CI that is a failure.
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { describe, test } from "vitest";

export const findTool = (name) =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

const succeeds = (program, ...args) => spawnSync(program, args, { stdio: "ignore" }).status === 0;

/** What the tests' sites ask of Jekyll, beside Jekyll itself. */
const JEKYLL_GEMS = `minima kramdown-parser-gfm jekyll-feed jekyll-seo-tag jekyll-sitemap jekyll-paginate
  jekyll-redirect-from jekyll-gist jekyll-default-layout jekyll-optional-front-matter jekyll-readme-index
  jekyll-relative-links jekyll-titles-from-headings jekyll-include-cache`.split(/\s+/);
const TEX_PACKAGES = "lmodern geometry amssymb mathtools pifont booktabs xcolor parskip hyperref bookmark".split(" ");

const INSTALLS = process.env.TSBLOG_RUNTIMES ?? join(homedir(), ".cache/tsblog-ci");
/** Astro 7 needs a newer Node than tsblog does. */
export const HOST_NODE = join(INSTALLS, "node-22/node_modules/.bin/node");
/** The node_modules of one of test/hosts/installs/. */
export const hostFolder = (name) => [join(INSTALLS, "hosts", name, "node_modules")].find(existsSync);

let gems: string[] | undefined;

function hasGem(name) {
  gems ??= spawnSync("ruby", ["-e", "puts Gem::Specification.stubs.map(&:name)"], { encoding: "utf8" }).stdout?.split(
    "\n",
  );
  return gems?.includes(name);
}

/** A tool is a program, `host:NAME`, `gem:NAME` or `python:MODULE`. A program counts only with the add-ons that the tests use. */
function lacking(tool) {
  const [kind, name] = tool.split(":");
  if (kind === "host") return hostFolder(name) && existsSync(HOST_NODE) ? [] : [`${name} (.ci/install-hosts)`];
  if (kind === "gem") return hasGem(name) ? [] : [`the gem ${name}`];
  // Debian's own Python, which is the one that sees its packages.
  if (kind === "python") return succeeds("/usr/bin/python3", "-c", `import ${name}`) ? [] : [`Python's ${name}`];
  if (!findTool(tool)) return [tool];
  if (tool === "jekyll") return JEKYLL_GEMS.flatMap((gem) => lacking(`gem:${gem}`));
  const hasPackages = tool !== "pdflatex" || succeeds("kpsewhich", ...TEX_PACKAGES.map((each) => `${each}.sty`));
  return hasPackages ? [] : [`LaTeX's ${TEX_PACKAGES.join(", ")}`];
}

export function describeWith(tools, name, body) {
  const missing = tools.flatMap(lacking);
  if (missing.length === 0) return describe(name, body);
  const reason = `${missing.join(" and ")} must be installed`;
  test(name, ({ skip }) => {
    if (process.env.CI) throw new Error(reason);
    skip(reason);
  });
}

export function jekyllBuild(source, destination, ...flags) {
  const args = ["build", "--disable-disk-cache", "-s", source, "-d", destination, ...flags];
  const env = { ...process.env, TZ: "UTC", LANG: "C.UTF-8", JEKYLL_NO_BUNDLER_REQUIRE: "true" };
  const result = spawnSync("jekyll", args, { cwd: source, encoding: "utf8", env });
  if (result.status !== 0) throw new Error(`jekyll failed:\n${result.stdout}${result.stderr}`);
  return result.stdout + result.stderr;
}

export const launchChromium = () =>
  chromium.launch({ executablePath: findTool("chromium"), args: ["--disable-gpu", "--disable-quic"] });
