import { afterAll, beforeAll, expect, test } from "vitest";
import { scratch } from "../support/files.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { exported, harbour, openFile, TIDES } from "./support.ts";

const deckOf = (text) => exported(scratch({ "a.md": `---\ntitle: Talk\n---\n\n${text}` }), "a.md", "slides");
const wordsOf = (node) => node.textContent.trim().replace(/\s+/g, " ");

/** A list for each column of slides. */
const shapeOf = ({ all }) =>
  all(".slides > section").map((column) => [...column.querySelectorAll(".tsb-slide")].map(wordsOf));

test("starts a slide at *** and one below it at ---, and then not at headings", () => {
  const deck = deckOf(
    "a\n\n## b\n\n***\n\nc\n\n---\n\nd\n\n___\n\n> e\n>\n> ***\n\n* * *\n\n***\n\n<section>f</section>\n\n***\n",
  );
  expect(shapeOf(deck)).toEqual([["Talk"], ["a b"], ["c", "d e"], ["f"]]);
  expect(deck.all(".tsb-slide section")).toEqual([]);
});

test("starts a slide at each second-level heading when there is no rule", () => {
  expect(shapeOf(deckOf("## a\n\n### b\n\n```text\n***\n```\n\n## c"))).toEqual([["Talk"], ["a b ***"], ["c"]]);
});

test("keeps speaker notes off the slide, and footnotes on theirs", () => {
  const deck = deckOf(
    "Note: Hello.\n\n## a[^x]\n\nNote: Say *this*.\n\nA Note: stays.\n\n## b[^y]\n\n[^x]: Ex.\n[^y]: Why.",
  );
  expect(shapeOf(deck)).toEqual([["Talk"], ["a1 A Note: stays. Ex."], ["b2 Why."]]);
  expect(deck.all(".slides > section").map((slide) => slide.querySelector("aside.notes")?.innerHTML)).toEqual([
    "<p>Hello.</p>",
    "<p>Say <em>this</em>.</p>",
    undefined,
  ]);
});

test("takes the rest of a slide for notes after reveal.js's labels, and says where", () => {
  const deck = deckOf(
    [
      "## a\n\nNotes: one[^p]\n\ntwo",
      "## b\n\n- shown\nNote:\n- three\n\n```text\nfour\n```",
      "## c\n\nShown.\nNote: five\n\n**Note:** bold\n\n> Notes: quoted\n\n- Note: item\n\nWraps at a\nnote: here",
      "## d\n\nnotes:\n\n- six\n\n[^p]: private",
    ].join("\n\n"),
  );
  expect(shapeOf(deck).flat().slice(1)).toEqual([
    "a",
    "b shown",
    "c Shown. Note: bold Notes: quoted Note: item Wraps at a note: here",
    "d",
  ]);
  expect(deck.all("section > aside.notes").map(wordsOf)).toEqual(["one1 two private", "three four", "five", "six"]);
  expect(deck.stdout.match(/^a\.md:\d+: Th\S+ \w+/gm)).toEqual([
    "a.md:7: The rest",
    "a.md:14: The rest",
    "a.md:24: This paragraph",
    "a.md:37: The rest",
  ]);
  expect(deck.stderr).toBe("");
});

test("warns when one rule puts several sections on a slide", () => {
  expect(deckOf("## a\n\n## b\n\n## c\n\n---\n\nThanks.").stderr).toMatch(/^a\.md:11:1: warning: .* 3 sections share/);
});

describeWith(["chromium"], "an exported deck", () => {
  let browser = null;
  let deck = null;
  beforeAll(async () => {
    deck = exported(harbour(), TIDES, "slides");
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  async function open(url, width = 1280, height = 720) {
    const { tab, faults } = await openFile(browser, url, { viewport: { width, height } });
    await tab.waitForSelector(".reveal.ready");
    const heading = () => tab.locator("section.present :is(h1, h2)").textContent();
    const name = (text) => tab.locator("[data-t]:visible", { hasText: text }).first();
    return { tab, faults, heading, name, tooltip: tab.getByRole("tooltip") };
  }

  test("turns its slides offline", async () => {
    const { tab, faults, heading } = await open(deck.url);
    expect(await heading()).toBe("Tides & types: 100% <checked>");
    await tab.keyboard.press("ArrowRight");
    expect(await tab.getByAltText("A buoy").isVisible()).toBe(true);
    expect(await tab.getByText("Welcome everyone first.").isVisible()).toBe(false);
    await tab.keyboard.press("Space");
    expect(await heading()).toBe("The model");
    expect([deck.stderr, faults]).toEqual(["", []]);
  });

  test("shows the notes in the speaker's view", async () => {
    const { tab } = await open(`${deck.url}#/1`);
    const [speaker] = await Promise.all([tab.waitForEvent("popup"), tab.keyboard.press("s")]);
    await expect
      .poll(() => speaker.locator(".speaker-controls-notes").textContent(), { timeout: 60_000 })
      .toContain("Welcome everyone first.");
  });

  test.for([
    [700, 420],
    [2400, 1400],
    [390, 780],
  ])("puts a tooltip right under its name at %i by %i", async ([width, height]) => {
    const { name, tooltip } = await open(`${deck.url}#/2`, width, height);
    await name("height").hover();
    const word = await name("height").boundingBox();
    await expect.poll(async () => Math.abs((await tooltip.boundingBox()).y - word.y - word.height - 4)).toBeLessThan(2);
    const box = await tooltip.boundingBox();
    expect([box.x <= word.x + 1, box.x + box.width > word.x, box.x + box.width <= width]).toEqual([true, true, true]);
  });

  test("leaves the keys to the code while it has the focus, and to the deck otherwise", async () => {
    const { tab, heading, name, tooltip } = await open(`${deck.url}#/2`);
    for (const key of ["Tab", "ArrowRight", "ArrowRight"]) await tab.keyboard.press(key);
    expect(await tooltip.textContent()).toContain("hours: number");
    await tab.keyboard.press("Escape");
    expect([await tooltip.count(), await tab.locator(".reveal.overview").count(), await heading()]).toEqual([
      0,
      0,
      "The model",
    ]);
    await tab.keyboard.press("PageDown");
    expect(await heading()).toBe("Mistakes");
    await name("console").hover();
    await tooltip.waitFor();
    await tab.keyboard.press("ArrowRight");
    expect([await heading(), await tooltip.count()]).toEqual(["The day's table", 0]);
  });

  test("turns to the slide that holds a declaration", async () => {
    const { tab, heading, name } = await open(`${deck.url}#/3`);
    await name("height").hover();
    await tab.getByRole("link", { name: "Go to declaration" }).click();
    expect(await heading()).toBe("The model");
    expect(await name("height").evaluate((node) => node === document.activeElement)).toBe(true);
    await tab.getByRole("tooltip").waitFor();
  });

  test("goes down to a slide below, and finds a declaration there", async () => {
    const { url } = deckOf("## A\n\n---\n\n## B\n\n```ts\nconst one = 1;\n```\n\n***\n\n## C\n\n```ts\none;\n```");
    const { tab, name } = await open(`${url}#/1`);
    const shown = () => tab.locator("h2:visible").allTextContents();
    await tab.keyboard.press("ArrowDown");
    expect(await shown()).toEqual(["B"]);
    await tab.keyboard.press("ArrowRight");
    await name("one").hover();
    await tab.getByRole("link", { name: "Go to declaration" }).click();
    expect(await shown()).toEqual(["B"]);
  });

  test("shrinks a crowded slide and a long line until they fit", async () => {
    const lines = Array.from({ length: 20 }, (_, index) => `line ${index}`).join("\n");
    const { url } = deckOf(
      `## Tall\n\n\`\`\`text\n${lines}\n\`\`\`\n\n## Wide\n\n\`\`\`text\n${"x".repeat(110)}\n\`\`\``,
    );
    const { tab } = await open(`${url}#/1`);
    const spill = (selector) =>
      tab
        .locator(`section.present ${selector}`)
        .evaluate((box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth);
    expect(await spill(".tsb-slide")).toBeLessThanOrEqual(1);
    await tab.keyboard.press("ArrowRight");
    expect(await spill("pre")).toBeLessThanOrEqual(1);
  });
});
