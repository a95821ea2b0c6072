import { describe, expect, test } from "vitest";
import { buildPosts, header, withoutTrailer } from "../support/blog.ts";
import { listFiles, read } from "../support/files.ts";

const yaml = "# why this order\ntitle: Héllo\nlayout: post\ntags:\n  - a\n";
const body = "\n/**\nProse “quoted” for 5 €.\n*/\n\nconst a = 1;\n";
const clean = `/*** raw\n---\n${yaml}---\n***/\n${body}`;
const prefixed = (prefix) => `---\n${yaml}---`.replace(/^/gm, prefix);
const forms = {
  prose: `/**\n---\n${yaml}---\n*/\n${body}`,
  gutter: `/**\n${prefixed(" * ")}\n */\n${body}`,
  "same-comment": `/**\n---\n${yaml}---\nProse “quoted” for 5 €.\n*/\n\nconst a = 1;\n`,
  bare: `---\n${yaml}---\n${body}`,
  marker: `/*** raw ***/\n---\n${yaml}---\n${body}`,
  shebang: `#!/usr/bin/env node\n\n\n${clean}`,
  dashes: `/*** raw\n---\n${yaml}-----\n***/\n${body}`,
  dots: `/*** raw\n---  \n${yaml}...\n***/\n${body}`,
  crlf: clean.replaceAll("\n", "\r\n"),
  bom: `\uFEFF${clean}`,
  utf16le: Buffer.from(`\uFEFF${clean.replaceAll("\n", "\r\n")}`, "utf16le"),
  utf16be: Buffer.from(`\uFEFF${clean}`, "utf16le").swap16(),
  "utf16-no-mark": Buffer.from(clean, "utf16le"),
  windows: Buffer.from(clean.replace("“", "\x93").replace("”", "\x94").replace("€", "\x80"), "latin1"),
  "one-stray-byte": Buffer.concat([
    Buffer.from(clean.split("€")[0]),
    Buffer.of(0x80),
    Buffer.from(clean.split("€")[1]),
  ]),
  "upper.TS": clean,
  "twin.md": `---\n${yaml}---\n\nProse “quoted” for 5 €.\n\n\`\`\`ts\nconst a = 1;\n\`\`\`\n`,
};

describe("front matter and encodings", () => {
  const blog = buildPosts({
    clean,
    ...forms,
    none: "/**\n# Maps: a `tour`\n\nText.\n*/\n",
    colon: "/*** raw\n---\nlayout: post\ntitle: TS: a tour\n---\n***/\n",
    empty: "",
    tab: "---\ntags:\n\t- a\n---\n",
    unclosed: "/*** raw\n---\ntitle: x\n***/\n",
    late: `const a = 1;\n${header()}`,
    option: header("tsblog:\n  lineNumber: false\n"),
    value: header("tsblog:\n  timeout: soon\n"),
    script: "---js\n{ title: process.exit(7) }\n---\n",
    traps: header('draft: true\npublished: "false"\ndate: 2999-01-01\n'),
    february: header("date: 2026-02-30\n"),
    fragment: "---\ntitle: x\n---\n",
    generic: "---\nlayout: post\ntitle: Why Promise<T>\n---\n",
    unnumbered: `${header("tsblog:\n  lineNumbers: false\n")}const a = 1;\n`,
  });

  test("it reaches the post as typed", () => {
    expect(blog.post("clean").text.startsWith(`---\n${yaml}---\n<link`)).toBe(true);
  });

  test.each(Object.keys(forms))("the form %s gives the same post", (form) => {
    expect(withoutTrailer(blog.post(form).text)).toBe(withoutTrailer(blog.post("clean").text));
  });

  test("only Windows-1252 gets a warning", () => {
    expect(Object.keys(forms).filter(blog.about)).toEqual(["windows", "one-stray-byte"]);
    expect(blog.about("one-stray-byte")).toContain(":12:22: warning");
    expect(blog.about("windows")).toMatch(/:4:9: warning: .*Windows-1252/);
  });

  test("with none, the first heading is the title", () => {
    expect(blog.post("none").text).toMatch(/^---\nlayout: post\ntitle: 'Maps: a tour'\n---\n/);
    expect(blog.post("none").texts("h1")).toEqual([]);
  });

  test.each([
    ["colon", /:4:\d+: error: .*YAML[\s\S]*title: "TS: a tour"/],
    ["tab", /:3:\d+: error: .*YAML[\s\S]*Indent with spaces/],
    ["unclosed", /:2:1: error: This front matter is never closed/],
    ["late", /:3:1: error: Front matter must open the file/],
    ["option", /:6:3: error: .*lineNumber[\s\S]*Did you mean `lineNumbers`/],
    ["value", /:6:3: error: [\s\S]*a number of seconds/],
    ["script", /: error: /],
    ["february", /:5:1: error: This is not a date/],
    ["traps", /:5:1: warning: .*draft[\s\S]*:6:1: warning: [\s\S]*:7:1: warning: .*future/],
    ["empty", /warning: This file is empty/],
    ["fragment", /:1:1: warning: This post has no layout/],
    ["generic", /:3:1: warning: Feeds and many themes take `<T>` for HTML[\s\S]*title: "Why Promise‹T›"/],
  ])("%s is reported", (slug, report) => {
    expect(blog.about(slug)).toMatch(report);
  });

  test("lineNumbers: false", () => {
    expect(blog.post("unnumbered").text).not.toContain("tsb-numbered");
    expect(blog.post("clean").text).toContain("tsb-numbered");
  });
});

describe("which files are posts", () => {
  const blog = buildPosts({
    "code/2026-1-5-short.ts": header(),
    "code/series/2026-01-06-inner.tsx": header(),
    "code/2026-01-07-ünï côde.md": "Text.\n",
    "code/by-date.ts": header("date: 2026-03-04 23:30:00 -0800\n"),
    "code/helper.ts": "/**\n---\nA banner\n---\n*/\nexport const a: string = 1;\n",
    "code/README.md": "# Notes\n",
    "code/2026-01-08-data.csv": "a,b\n",
    "code/_drafts/later.ts": header(),
    "code/.#2026-01-05-lock.ts": "!",
    "code/undated.ts": header(),
    "code/2026-02-30-leap.ts": header(),
    "code/2026_01_05-under.ts": header(),
    "code/2026-01-05.ts": header(),
    "code/2026-01-09-plain.js": "",
    "code/2026-01-10-twice.ts": header(),
    "code/2026-1-10-twice.md": "Text.\n",
  });

  test("the sound ones are written", () => {
    expect(listFiles(`${blog.root}/_posts`)).toEqual([
      "2026-01-05-short.html",
      "2026-01-07-ünï côde.html",
      "2026-03-04-by-date.html",
      "series/2026-01-06-inner.html",
    ]);
    expect(read(blog.root, "public/tsblog/tsblog.css")).toContain(".tsb-block");
    expect(blog.status).toBe(1);
  });

  test.each([
    ["code/undated.ts", "Name it YYYY-MM-DD-undated.ts"],
    ["code/2026-02-30-leap.ts", "not a day in the calendar"],
    ["code/2026_01_05-under.ts", "Name the file 2026-01-05-under.ts"],
    ["code/2026-01-05.ts", "Name the file 2026-01-05-slug.ts"],
    ["code/2026-01-09-plain.js", "warning: This file is dated like a post"],
    ["code/2026-01-10-twice.ts", "would both become"],
  ])("%s is not skipped silently", (file, report) => {
    expect(blog.about(file)).toContain(report);
  });
});
