// Scratch blogs that can import the project's own packages, and a reader who plays with a page.
import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";
import { markdownHeader } from "../support/blog.ts";
import { projectRoot, scratch } from "../support/files.ts";

export function blogWith(files, packages = []) {
  const root = scratch(files);
  for (const name of packages) {
    const link = join(root, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(projectRoot, "node_modules", name), link, "junction");
  }
  return root;
}

export const EDITABLE = "tsblog:\n  editable: true\n";
export const fence = (info, code) => `\`\`\`${info}\n${code}\n\`\`\`\n\n`;
export const markdownPost = (options, ...fences) => `${markdownHeader(options)}Some prose.\n\n${fences.join("")}`;

export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** The texts of the elements that are shown. */
export const shownTexts = (within, selector) =>
  within.$$eval(selector, (all) => all.filter((each) => each.checkVisibility()).map((each) => each.textContent.trim()));

/** Scrolls to a demo, and returns a function that evaluates in its current frame. */
export async function demoOf(page, index) {
  const demo = (await page.$$(".tsb-demo[data-src]"))[index];
  await demo.evaluate((element) => element.scrollIntoView({ block: "center" }));
  await demo.waitForSelector("iframe");
  const frame = async () => (await demo.$("iframe")).contentFrame();
  return {
    element: demo,
    frame,
    evaluate: async (read) => (await frame()).evaluate(read),
    text: async () => (await frame()).evaluate(() => document.body.textContent),
    height: () => demo.$eval(".tsb-stage", (stage) => stage.clientHeight),
    printed: () => shownTexts(demo, ".tsb-printed samp"),
  };
}

/** Presses the Edit button of a block, and waits for its first check. */
export async function editorOf(page, index) {
  const block = (await page.$$(".tsb-block[data-edit]"))[index];
  const press = async (label) => (await block.waitForSelector(`button[aria-label="${label}"]`)).click();
  const status = () => block.$eval(".tsb-status", (each) => each.textContent);
  const withControl = async (key) => {
    await page.keyboard.down("Control");
    await page.keyboard.press(key);
    await page.keyboard.up("Control");
  };
  await press("Edit");
  await eventually(status).toMatch(/^(?:No|\d+) errors?$/);
  return {
    block,
    press,
    status,
    withControl,
    notes: (kind) => shownTexts(block, `.cm-editor .tsb-note[data-kind="${kind}"]`),
    lines: () => shownTexts(block, ".cm-line"),
    /** Pastes over everything. */
    async replace(code) {
      await (await block.$(".cm-content")).focus();
      await withControl("a");
      await block.$eval(
        ".cm-content",
        (content, text) => {
          const clipboardData = { getData: () => text };
          content.dispatchEvent(
            Object.assign(new Event("paste", { bubbles: true, cancelable: true }), { clipboardData }),
          );
        },
        code,
      );
    },
    async run() {
      // Not with the mouse, since the button moves when the check of an edit adds a note.
      await block.$eval(".tsb-run", (button) => button.click());
      await eventually(status).not.toBe("Running");
    },
  };
}

/** What shows in and under a block, up to the next. `authors` counts the boxes that are the published ones. */
export const resultsOf = (block) =>
  block.evaluate((start) => {
    const below = [];
    for (let next = start.nextElementSibling; next && !next.matches(".tsb-block"); next = next.nextElementSibling)
      below.push(next, ...next.querySelectorAll("*"));
    const shown = (all, selector) => [...all].filter((each) => each.matches(selector) && each.checkVisibility());
    const texts = (...query) =>
      shown(...query).map((each) =>
        (each.rows ? [...each.querySelectorAll("th, td")] : [each]).map((part) => part.textContent.trim()).join("|"),
      );
    return {
      values: texts(start.querySelectorAll("*"), "samp"),
      boxes: texts(below, ".tsb-output:not(.tsb-notice, .tsb-stage), table"),
      notices: texts(below, ".tsb-notice"),
      authors: shown(below, "[data-result]").length,
    };
  });
