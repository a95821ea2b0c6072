// Chromium and Firefox behind one interface. Playwright drives only its own build of Firefox, so this uses Puppeteer.
import puppeteer from "puppeteer-core";
import { expect } from "vitest";
import { findTool } from "../support/tools.ts";

export const BROWSERS = ["chromium", "firefox-esr"];

const CHROMIUM_FLAGS = ["--disable-gpu", "--disable-quic", "--disable-component-update"];

export async function launchBrowser(tool) {
  const executablePath = findTool(tool);
  if (tool === "firefox-esr") {
    // A headless Firefox otherwise reports that it has no mouse.
    const extraPrefsFirefox = {
      "dom.events.testing.asyncClipboard": true,
      "ui.primaryPointerCapabilities": 6,
      "ui.allPointerCapabilities": 6,
    };
    return puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 120_000 });
  }
  // Chromium refuses to start as root with its sandbox on.
  const args = [...CHROMIUM_FLAGS, ...(process.getuid?.() === 0 ? ["--no-sandbox"] : [])];
  return puppeteer.launch({ executablePath, args, timeout: 120_000 });
}

export const eventually = (read) => expect.poll(read, { timeout: 10_000 });

/** What a reader does on a page with generated code. */
export function readerOf(page) {
  const texts = (selector) => page.$$eval(selector, (all) => all.map((each) => each.textContent));
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const pressWith = async (modifier, key) => {
    await page.keyboard.down(modifier);
    await press(key);
    await page.keyboard.up(modifier);
  };
  const signature = async () => (await texts(".tsb-signature")).join();
  return {
    texts,
    press,
    pressWith,
    signature,
    focused: () => page.evaluate(() => document.activeElement.textContent),
    /** Hovers over the last use of a name, and waits for its tooltip. */
    async hover(name) {
      await press("Escape");
      await page.mouse.move(1, 1);
      const names = await page.$$("[data-t]");
      await names[(await texts("[data-t]")).lastIndexOf(name)].hover();
      await eventually(() => texts(".tsb-current")).toEqual([name]);
      await page.waitForFunction(() => document.querySelector(".tsb-tooltip").style.top);
      return signature();
    },
    /** Pastes, since reading the clipboard directly needs a permission. */
    async clipboard() {
      await page.evaluate(() =>
        document.body.appendChild(document.createElement("textarea")).focus({ preventScroll: true }),
      );
      await pressWith("Control", "v");
      return page.$eval("textarea", (area) => {
        area.remove();
        return area.value;
      });
    },
  };
}
