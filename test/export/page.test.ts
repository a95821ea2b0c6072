import axe from "axe-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { scratch } from "../support/files.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { exported, harbour, openFile, png, TIDES } from "./support.ts";

const RESOURCES = `---
title: "</title><script>alert(1)</script>"
---

![near](<my plot.png>) ![root](/public/plot.png?v=2) ![own](https://harbour.example/blog/public/plot.png)

<picture><source srcset="https://elsewhere.example/a.webp"><img src="my%20plot.png" srcset="big.png 2x" alt="set"></picture>

![far](https://elsewhere.example/far.png)
![gone](gone.png)
![private](../_config.yml)

<iframe src="https://elsewhere.example/frame"></iframe>
<script src="//elsewhere.example/a.js"></script>
<link rel="stylesheet" href="https://elsewhere.example/a.css">
<video controls><source src="https://elsewhere.example/a.mp4"></video>
<style>@import "https://elsewhere.example/b.css";</style>
<div style="background: url(https://elsewhere.example/back.png)">Backed</div>

\`<img src="https://elsewhere.example/code.png">\`
`;

test("places a warning about what the run made at the command that shows it", () => {
  const text =
    'const host = "https://elsewhere.example";\n/*** include-html: `<img src="${host}/${1 + 1}.png">` ***/\n';
  expect(exported(scratch({ "a.ts": text }), "a.ts", "html").stderr).toMatch(/^a\.ts:2:\d+: warning: `https:.*2\.png`/);
});

describeWith(["chromium"], "an exported page", () => {
  let browser = null;
  let page = null;
  beforeAll(async () => {
    page = exported(harbour(), TIDES, "html");
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());

  test("has the post, its results and its tooltips, and loads nothing", async () => {
    const { tab, faults } = await openFile(browser, page.url);
    expect(page.stderr).toBe("");
    expect(await tab.title()).toBe("Tides & types: 100% <checked>");
    expect(await tab.locator(".tsb-byline").textContent()).toBe("The harbour office · 5 January 2026");
    expect(await tab.locator(".tsb-output").first().textContent()).toBe("High water: 6 m");
    expect(await tab.getByAltText("A buoy").evaluate((image) => image.naturalWidth)).toBe(240);
    await tab.locator("[data-t]", { hasText: "height" }).first().hover();
    expect(await tab.getByRole("tooltip").textContent()).toContain("const height: (hours: number) => number");
    expect(faults).toEqual([]);
  });

  test.for([
    ["light", 1280],
    ["dark", 360],
  ])("is accessible and fits, %s at %i px", async ([colorScheme, width]) => {
    const { tab } = await openFile(browser, page.url, { colorScheme, viewport: { width, height: 800 } });
    await tab.evaluate(axe.source);
    const { violations } = await tab.evaluate("axe.run()");
    expect(violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`)).toEqual([]);
    expect(await tab.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
  });

  test("holds its local images, and has a substitute and a warning for all else", async () => {
    const root = harbour({ "code/a.md": RESOURCES, "code/my plot.png": png(3, 3), "public/plot.png": png(5, 5) });
    const { url, stderr } = exported(root, "code/a.md", "html");
    const { tab, faults } = await openFile(browser, url);
    expect(await tab.locator("img").evaluateAll((images) => images.map((one) => one.naturalWidth))).toEqual([
      3, 5, 5, 3,
    ]);
    const substitutes = await tab.locator(".tsb-substitute:visible").allTextContents();
    expect(substitutes).toHaveLength(7);
    expect(substitutes[0]).toBe("Image left out: far (https://elsewhere.example/far.png)");
    expect(stderr.match(/(?<=^code\/a\.md:)\d+/gm).map(Number)).toEqual([9, 10, 11, 13, 14, 15, 16, 17, 18]);
    expect(await tab.locator("code").textContent()).toBe('<img src="https://elsewhere.example/code.png">');
    expect(await tab.locator("h1").textContent()).toBe("</title><script>alert(1)</script>");
    expect(faults).toEqual([]);
  });
});
