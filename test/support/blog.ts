// Scratch blogs, and the real command line run on them.
import { spawn, spawnSync } from "node:child_process";
import { join } from "node:path";
import { parseHTML } from "linkedom";
import { numberedNames } from "../../src/browser/reader/post-data.ts";
import { projectRoot, read, scratch } from "./files.ts";

export const cli = join(projectRoot, "dist/cli.js");

export function tsblog(root, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], { cwd: root, encoding: "utf8" });
  return { status, stdout, stderr };
}

/** `output` grows as the command prints, and `ended` gives its status. */
export function startTsblog(root, ...args) {
  const child = spawn(process.execPath, [cli, ...args], { cwd: root });
  const started = { child, output: "", ended: new Promise((resolve) => child.on("close", resolve)) };
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (chunk) => {
      started.output += chunk;
    });
  }
  return started;
}

export const header = (lines = "") => `/*** raw\n---\nlayout: post\ntitle: T\n${lines}---\n***/\n\n`;
export const markdownHeader = (lines = "") => `---\nlayout: post\ntitle: T\n${lines}---\n\n`;

export const withoutTrailer = (text) => text.slice(0, text.lastIndexOf("<!-- tsblog "));

/** The summary, which Jekyll prints in the excerpt and leaves out of the page. */
const EXCERPT_ONLY = /\{% if page\.id contains "#excerpt".*?\{% endif %\}/s;

/** What a reader gets from a generated post, or from a page that holds one. */
export function inspectPost(text) {
  const body = text.replace(/^---\n[\s\S]*?---\n/, "").replace(EXCERPT_ONLY, "");
  const { document } = parseHTML(`<html><body>${body}</body></html>`);
  const all = (selector, within = document) => [...within.querySelectorAll(selector)];
  const texts = (selector, within) => all(selector, within).map((node) => node.textContent);
  const [, entries] = JSON.parse(document.querySelector("script.tsb-tips")?.textContent ?? "[1,[]]");
  const numbered = all(".tsb-block").flatMap((block) => [...numberedNames(block)]);
  const names = numbered.map(([node, { tip, symbol }]) => {
    const [signature, doc, expanded] = [entries[tip]].flat();
    return {
      name: node.textContent,
      signature,
      docs: (typeof doc === "number" ? entries[doc][1] : doc) || undefined,
      expanded,
      symbol: String(symbol),
      declares: node.hasAttribute("data-d"),
    };
  });
  return {
    text,
    document,
    texts,
    names,
    tip: (name, nth = 0) => names.filter((each) => each.name === name).at(nth),
    code: all(".tsb-block").map((block) => texts("pre > code", block).join("")),
    outputs: texts(".tsb-output samp"),
    notes: all(".tsb-note").map((note) => note.textContent.trim()),
  };
}

/**
 * Builds many posts with one command. A key with no slash is a slug, dated for you, and is a script unless it has an
 * extension; any other key is a path in the blog.
 */
export function buildPosts(entries) {
  const pathOf = (key) => (key.includes("/") ? key : `code/2026-01-05-${key}${key.includes(".") ? "" : ".ts"}`);
  const root = scratch(Object.fromEntries(Object.entries(entries).map(([key, text]) => [pathOf(key), text])));
  const result = tsblog(root, "build");
  const reports = result.stderr.split(/\n\n(?=\S)/);
  const about = (key) => reports.filter((report) => report.startsWith(`${pathOf(key)}:`)).join("\n\n");
  const post = (key) => {
    if (about(key).includes(": error: ")) throw new Error(about(key));
    return inspectPost(read(root, `_posts/2026-01-05-${key.replace(/\.\w+$/, "")}.html`));
  };
  return { root, ...result, about, post };
}

/** A Markdown post. Each fence is its code, or its info string and its code. */
export const article = (...fences) =>
  markdownHeader() +
  fences
    .map((fence) => (Array.isArray(fence) ? fence : ["ts", fence]))
    .map(([info, code]) => `Text.\n\n\`\`\`${info}\n${code}\n\`\`\`\n`)
    .join("\n");
