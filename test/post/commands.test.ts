import { expect, test } from "vitest";
import { buildPosts, header, markdownHeader, withoutTrailer } from "../support/blog.ts";

const script = (text) => `${header()}${text}\n`;
const fence = (code, info = "ts") => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
const misuses = {
  "/*** hdie ***/": "Did you mean /*** hide ***/",
  "/*** include-ouput ***/": "Did you mean /*** include-output ***/",
  "/*** include output ***/": "Did you mean /*** include-output ***/",
  "/*** Hide ***/": "Did you mean /*** hide ***/",
  "/*** titel: a.ts ***/": "Did you mean /*** title: text ***/",
  "/*** define setup ***/": "needs a colon",
  "/*** define ***/": "needs an argument",
  "/*** hide: all ***/": "takes no argument",
  "/*** include: nothing ***/": "No block is named `nothing`",
  "/*** include-output ***/": "No code comes before",
  "/*** throws ***/ /*** do-not-eval ***/": "cannot throw",
  "/*** title: a ***/ /*** title: b ***/": "already has a `title`",
};
const banners =
  "/*** Types ***/\n/*** Rows ***/\n/*** Show the results ***/\n/*****/\n/*** raw data follows ***/\nconst a = 1;";

const blog = buildPosts({
  hide: script(
    "/*** hide ***/\n/** Secret docs. */\nconst secret = 1;\nconst shared = 2;\n/*** show ***/\nconst open = shared;",
  ),
  moved: script(
    "/*** include: end ***/\nconst first = 1;\n/*** define: end ***/\n/*** title: <b>&.ts ***/\nconst second = first;\n/**\nProse.\n*/\n\nconst third = second;",
  ),
  raw: script('/*** raw\n<div class="x">\n\n  *as is* {{ page.title }}\n</div>\n***/'),
  banners: script(banners),
  dangling: script("const a = 1;\n/*** hide ***/"),
  unused: script("/*** define: lost ***/\nconst a = 1;"),
  ...Object.fromEntries(
    Object.keys(misuses).map((command, index) => [`misuse-${index}`, script(`${command}\nconst a = 1;`)]),
  ),
  script: script(
    "/**\nFirst.\n*/\n\n/*** hide ***/\nconst base = 2;\n/*** show ***/\n/*** title: a.ts ***/\nconst twice = base * 2;\n//    ^?\n\n/**\nSecond.\n*/\n\nconsole.log(twice);\n/*** include-output ***/\ntwice + 1; //=>",
  ),
  "twin.md": `${markdownHeader()}First.\n\n${fence("/*** hide ***/\nconst base = 2;")}${fence("const twice = base * 2;\n//    ^?", 'ts title="a.ts"')}Second.\n\n${fence("console.log(twice);\n/*** include-output ***/\ntwice + 1; //=>")}`,
  "nested.md": `${markdownHeader()}1. Item\n\n   \`\`\`typescript {2}\n   const a = 1;\n   const b = a;\n   //    ^?\n   \`\`\`\n\n> ~~~ts\n> const c = [b];\n> ~~~\n\n${fence("const free: string = 1;", "ts nocheck")}`,
  "wrong.md": `${markdownHeader()}> - Item\n>\n>   \`\`\`ts\n>   const a = 1;\n>   const b: string = a;\n>   \`\`\`\n`,
});

test("a hidden block is checked, and neither it nor its tooltips are in the post", () => {
  const post = blog.post("hide");
  expect(post.code).toEqual(["const open = shared;"]);
  expect(post.tip("shared").signature).toBe("const shared: 2");
  expect(post.text).not.toMatch(/secret/i);
});

test("define and include move a block, and lines are numbered as they are shown", () => {
  const post = blog.post("moved");
  expect(post.code).toEqual(["const second = first;", "const first = 1;", "const third = second;"]);
  expect(post.texts(".tsb-title")).toEqual(["<b>&.ts"]);
  expect(post.text.match(/--n:\d/g)).toEqual(["--n:0", "--n:1", "--n:2"]);
});

test("raw text is untouched after the excerpt, and never cuts it open", () => {
  expect(blog.post("raw").text).toContain('<div class="x">\n \n  *as is* {{ page.title }}\n</div>');
});

test("banners are ordinary comments", () => {
  expect(blog.post("banners").code).toEqual([banners]);
});

test.each(Object.entries(misuses).map((entry, index) => [...entry, index]))("%s is an error", (_, report, index) => {
  expect(blog.about(`misuse-${index}`)).toMatch(/:8:\d+: error: /);
  expect(blog.about(`misuse-${index}`)).toContain(report);
});

test("a command with no block, and a block that is never included, are reported", () => {
  expect(blog.about("dangling")).toContain(":9:1: error: No code follows");
  expect(blog.about("unused")).toContain(":8:1: warning: The block `lost` is never included");
});

test("a Markdown post and its script twin give the same HTML, results included", () => {
  expect(withoutTrailer(blog.post("twin.md").text)).toBe(withoutTrailer(blog.post("script").text));
  expect(blog.post("twin.md").outputs).toEqual(["4"]);
});

test("fences in lists and quotes share one scope", () => {
  const post = blog.post("nested.md");
  expect(post.texts("li pre > code")).toEqual(["const a = 1;\nconst b = a;"]);
  expect(post.texts(".tsb-highlight")).toEqual(["const b = a;"]);
  expect(post.texts("blockquote pre")).toEqual(["const c = [b];"]);
  expect(post.tip("c").signature).toBe("const c: number[]");
  expect(post.tip("free")).toBeUndefined();
});

test("an error in a nested fence has the Markdown file's position", () => {
  expect(blog.about("wrong.md")).toMatch(/:10:11: error: Type 'number'[\s\S]*nocheck/);
});
