// Every link in the docs, and every page of theirs that another file names, must exist.
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import markdownIt from "markdown-it";
import { expect, test } from "vitest";
import { listFiles, projectRoot, read } from "../support/files.ts";

const under = (folder) => listFiles(join(projectRoot, folder)).map((file) => `${folder}/${file}`);
const docs = under("docs").filter((file) => file.endsWith(".md"));
const tokensOf = (file) => markdownIt({ html: true }).parse(read(projectRoot, file), {});

/** By GitHub's rule. */
const anchorsOf = (file) =>
  tokensOf(file)
    .filter((_, at, all) => all[at - 1]?.type === "heading_open")
    .map(({ children }) => children.map(({ content }) => content).join(""))
    .map((text) => text.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, ""))
    .map((text) => text.replaceAll(" ", "-"));

function linksIn(file) {
  const tokens = tokensOf(file).flatMap((token) => token.children ?? token);
  const urls = tokens.flatMap((token) =>
    token.type.startsWith("html")
      ? [...token.content.matchAll(/(?:src|href)="(.*?)"/g)].map(([, url]) => url)
      : (token.attrGet("href") ?? token.attrGet("src") ?? []),
  );
  return urls
    .filter((url) => !/^\w+:/.test(url))
    .map((url) => (url.startsWith("#") ? file + url : relative(projectRoot, join(projectRoot, dirname(file), url))));
}

function isBroken(target) {
  const [file, anchor] = decodeURI(target).split("#");
  return !existsSync(join(projectRoot, file)) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
}

test.each(["README.md", "CONTRIBUTING.md", ...docs])("the links of %s lead somewhere", (file) => {
  expect(linksIn(file).filter(isBroken)).toEqual([]);
});

test("the README lists every page", () => {
  const listed = linksIn("README.md");
  expect(docs.filter((file) => !listed.includes(file))).toEqual([]);
});

test("the pages that the product names exist", () => {
  const files = [...["src", "scaffold", "templates", "code", "scripts"].flatMap(under), "editors/vscode/README.md"];
  const named = files.flatMap(
    (file) => read(projectRoot, file).match(/(?<![\w/])docs\/[\w/-]+\.md(?:#[\w-]+)?/g) ?? [],
  );
  expect(named).toContain("docs/editor.md");
  expect(named.filter(isBroken)).toEqual([]);
});
