// Social cards and the line about the check, from a post's source to its page.
import { createHash } from "node:crypto";
import { readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { imageMeta } from "image-meta";
import { parseHTML } from "linkedom";
import { beforeAll, expect, test } from "vitest";
import { digest } from "../../src/base/text/digest.ts";
import { Builder } from "../../src/blog/builder.ts";
import { cardSvg } from "../../src/blog/cards/card-svg.ts";
import { readStamp, withTrailer } from "../../src/blog/freshness/trailer.ts";
import { blogWithTheme, page } from "../browser/search-blog.ts";
import { tsblog } from "../support/blog.ts";
import { listFiles, read, writeFiles } from "../support/files.ts";

const fence = (code, info = "ts") => `\n\n\`\`\`${info}\n${code}\n\`\`\``;
const post = (body, frontMatter = "") => page(`title: Tides\n${frontMatter}`, `Text.${body}`);
const CODE = fence("const height = 6 * 7;");
const WRONG = "const depth: string = 1;";
const LENIENT = "tsblog: { checkFences: lenient }";
const POSTS = {
  plain: post(CODE),
  imports: post(fence('import {\n  EOL,\n} from "node:os";\n\nconst height = 6 * 7;')),
  spoiler: post(`${CODE}\n\n<details>${fence("const answer = 1;")}\n\n</details>`),
  hidden: post(`${CODE}\n\n{% if false %}${fence("const answer = 1;")}\n\n{% endif %}`),
  braces: page("{ title: Tides }", `Text.${CODE}`),
  indented: page("  title: Tides", `Text.${CODE}`),
  own: post(CODE, "image: https://example.com/own.png"),
  off: post(CODE, "tsblog: { cards: false }"),
  ran: post(fence("6 * 7; //=>")),
  prose: post(fence("echo", "sh")),
  nocheck: post(CODE + fence(WRONG, "ts nocheck")),
  silenced: post(CODE + fence(`// @noErrors\n${WRONG}`, "ts twoslash")),
  lenient: post(fence(WRONG), LENIENT),
  mixed: post(fence(WRONG) + fence("const a = 1;", "ts twoslash"), LENIENT),
  skipped: post(fence('import { a } from "not-installed";\na;', "ts twoslash"), LENIENT),
  unchecked: post(fence(WRONG), "tsblog: { checkFences: twoslash }"),
};
const sourceOf = (slug) => `code/2020-01-01-${slug}.md`;
const cardsIn = (root) => listFiles(root).filter((file) => /^public\/.*\.png$/.test(file));
const hashOf = (path) => createHash("sha256").update(readFileSync(path)).digest("hex").slice(0, 16);

const root = blogWithTheme(Object.fromEntries(Object.entries(POSTS).map(([slug, text]) => [sourceOf(slug), text])));
const pageOf = (slug) => parseHTML(read(root, `_site/2020/01/01/${slug}/index.html`)).document;
const imageOf = (slug) => pageOf(slug).querySelector('[property="og:image"]')?.getAttribute("content");
const cardOf = (slug) => imageOf(slug).replace("https://example.com/blog", join(root, "_site"));
beforeAll(() => expect(tsblog(root, "build", "--site", "_site").status).toBe(0));

test("og:image links a card, which has these bytes on every machine", () => {
  expect(imageMeta(readFileSync(cardOf("plain")))).toMatchObject({ type: "png", width: 1200, height: 630 });
  expect(hashOf(cardOf("plain"))).toBe("e97efe970ef468c5");
  expect([imageOf("own"), imageOf("off")]).toEqual(["https://example.com/own.png", undefined]);
});

test("imports, code that may be hidden, and the form of the front matter do not show", () => {
  for (const slug of ["imports", "spoiler", "hidden", "braces", "indented"])
    expect(hashOf(cardOf(slug)), slug).toBe(hashOf(cardOf("plain")));
  expect(hashOf(cardOf("ran"))).not.toBe(hashOf(cardOf("plain")));
});

test("a character that the font lacks is never drawn", () => {
  const svg = (title, text = "a", blogName = "") => cardSvg({ blogName, title, code: [[{ text }]] });
  for (const title of ["类型 in TypeScript", "שלום", "ภาษา"]) expect(svg(title, "a", title)).toBe(svg(""));
  expect(svg("Ship 👩‍🚀 it ✌️\u0007", '"你好\u001b"')).toBe(svg("Ship it", '"…"'));
  expect(svg("Типы <T> & Tiếng")).toContain("Типы &lt;T&gt; &amp; Tiếng");
});

test("the line under the title claims what was done, and no more", () => {
  const lineOf = (slug) =>
    pageOf(slug)
      .querySelector(".checked-with")
      ?.textContent.replace(/ TypeScript 7\.\d+$/, "");
  expect(Object.fromEntries(Object.keys(POSTS).map((slug) => [slug, lineOf(slug)]))).toMatchObject({
    plain: "Type-checked with",
    ran: "Type-checked and run with",
    nocheck: "Partly type-checked with",
    silenced: "Partly type-checked with",
    mixed: "Partly type-checked with",
    lenient: "Not checked for errors. Types from",
    prose: undefined,
    skipped: undefined,
    unchecked: undefined,
  });
});

test("a card is drawn again only when what it shows changes, and never ahead of a preview", async ({
  onTestFinished,
}) => {
  const blog = blogWithTheme({ [sourceOf("a")]: post(CODE) });
  const builder = new Builder(blog);
  onTestFinished(() => builder.close());
  const build = async (files = {}, options = {}) => {
    writeFiles(blog, files);
    const { diagnostics, written } = await builder.build(options);
    expect(diagnostics).toEqual([]);
    return { written, cards: cardsIn(blog).map((file) => `${file} ${statSync(join(blog, file)).mtimeMs}`) };
  };
  const { cards } = await build();
  expect((await build({ [sourceOf("a")]: post(`${CODE}\n\nMore.`) }, { force: true })).cards).toEqual(cards);
  const renamed = await build({ "_config.yml": read(blog, "_config.yml").replace("Harbour", "Quay") });
  expect([renamed.cards.length, renamed.cards[0] === cards[0]]).toEqual([1, false]);

  rmSync(join(blog, cardsIn(blog)[0]));
  expect(tsblog(blog, "check").stderr).toContain("is stale");
  expect((await build({}, { isWatching: true })).cards).toEqual([]);
  expect((await build({}, { isWatching: true })).written).toEqual([]);
  await build({ [sourceOf("a")]: post(fence("const later = 1;")) }, { isWatching: true });
  await expect.poll(() => cardsIn(blog), { timeout: 30_000 }).toHaveLength(1);
  expect(read(blog, "_posts/2020-01-01-a.html")).toContain(`image: /${cardsIn(blog)[0]}`);

  rmSync(join(blog, sourceOf("a")));
  expect((await build()).cards).toEqual([]);
});

test("a frozen post keeps its old compiler when its prose is edited", () => {
  const [file, frozen] = ["_posts/2020-01-01-a.html", "tsblog: { freeze: true }"];
  const blog = blogWithTheme({ [sourceOf("a")]: post(CODE, frozen) });
  tsblog(blog, "build");
  // As an earlier release would have left it.
  const memoFile = listFiles(blog).find((path) => path.startsWith(".tsblog/results/"));
  const memo = JSON.parse(read(blog, memoFile));
  const oldMemo = JSON.stringify({ ...memo, dependencies: { ...memo.dependencies, version: "0.0.1" } });
  const trailerOf = () => readStamp(readFileSync(join(blog, file))).trailer;
  const trailer = { ...trailerOf(), hash: undefined, compiler: "7.0.0", memo: digest(oldMemo) };
  const body = read(blog, file).split("<!-- tsblog ")[0];
  writeFiles(blog, { [memoFile]: `${oldMemo}\n`, [file]: withTrailer(body, trailer) });
  writeFiles(blog, { [sourceOf("a")]: post(`${CODE}\n\nMore.`, frozen) });
  expect(tsblog(blog, "build")).toMatchObject({ status: 0, stderr: "" });
  expect([read(blog, file).includes("More."), trailerOf().compiler]).toEqual([true, "7.0.0"]);
});
