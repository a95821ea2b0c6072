// `new`: the name that a title gives, and the title that a build reads back.
import { join } from "node:path";
import { load, YAML11_SCHEMA } from "js-yaml";
import { expect, test } from "vitest";
import { tsblog } from "../support/blog.ts";
import { listFiles, read, scratch, writeFiles } from "../support/files.ts";

const blog = (config = "") => scratch({ "_config.yml": config });
const undated = (file) => file.replace(/^\d{4}-\d\d-\d\d-/, "");

const TITLES = [
  ['TS: "why" & {{how}} #1', "ts-why-how-1"],
  ["类型体操：入门", "类型体操-入门"],
  ["Crème brûlée isn't ガイド", "creme-brulee-isnt-ガイド"],
  ["Globs like **/*.ts", "globs-like-ts"],
  ["Write *\\/ for */", "write-for"],
  ["../../up\\down", "up-down"],
  ["- [x] 'done' *", "x-done"],
  ["no", "no"],
  ["1,000", "1-000"],
  ["2026-01-05", "2026-01-05"],
  ["CON", "con-post"],
  ["🎉", "post"],
  ["long words ".repeat(30).trim(), "long-words-".repeat(5).slice(0, -1)],
];

test.each([
  [[], "ts"],
  [["--md"], "md"],
])("with %j, odd titles give sound names and survive a build", (flags, extension) => {
  const root = blog();
  for (const [title] of TITLES) expect(tsblog(root, "new", title, ...flags).status).toBe(0);
  expect(listFiles(join(root, "code")).map(undated).sort()).toEqual(
    TITLES.map(([, slug]) => `${slug}.${extension}`).sort(),
  );
  expect(tsblog(root, "build")).toMatchObject({ status: 0, stderr: "" });
  const built = listFiles(join(root, "_posts")).map((file) => [
    load(read(root, "_posts", file).split(/^---$/m)[1], { schema: YAML11_SCHEMA }).title,
    undated(file).replace(".html", ""),
  ]);
  expect(built.sort()).toEqual([...TITLES].sort());
});

test("the day is the site's, so that the post is never in its future", () => {
  const [east, west] = ["Pacific/Kiritimati", "Pacific/Pago_Pago"].map((zone) => {
    const root = blog(`timezone: ${zone}`);
    tsblog(root, "new", "x");
    expect(tsblog(root, "build").stderr).toBe("");
    return listFiles(join(root, "code"))[0];
  });
  expect(east > west).toBe(true);
});

test("a draft has no date, and takes the layout that the site gives its posts", () => {
  const root = blog("defaults: [{ scope: { type: posts }, values: { layout: single } }]");
  expect(tsblog(root, "new", "Later", "--draft").stdout).toContain("serve --drafts");
  expect(read(root, "code/_drafts/later.ts")).toContain("layout: single\ntitle: Later\n");
});

test("it never overwrites, and starts no rival to a post in another form", () => {
  const root = blog();
  tsblog(root, "new", "Same");
  const [name] = listFiles(join(root, "code"));
  writeFiles(root, { [`code/${name}`]: "mine", [`_posts/${name.replace("same.ts", "plain.md")}`]: "mine" });
  for (const args of [["same!"], ["Same", "--md"], ["Plain"]])
    expect(tsblog(root, "new", ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("exists already"),
    });
  expect(listFiles(join(root, "code"))).toEqual([name]);
  expect(read(root, "code", name)).toBe("mine");
});

test("it refuses a title that is not one line of text, and a folder that is not a blog", () => {
  const root = scratch();
  for (const title of [" ", "a\nb"]) expect(tsblog(root, "new", title).status).toBe(2);
  expect(tsblog(root, "new", "x")).toMatchObject({ status: 1, stderr: expect.stringContaining("tsblog init") });
  expect(listFiles(root)).toEqual([]);
});
