// The packed extension in real VS Code, which code-server serves to Chromium.
import { execFileSync, spawn } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { article, header } from "../support/blog.ts";
import { projectRoot, scratch } from "../support/files.ts";
import { descendantsOf, isAlive } from "../support/processes.ts";
import { describeWith, launchChromium } from "../support/tools.ts";
import { blogWith, eventually } from "./client.ts";

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "security.workspace.trust.startupPrompt": "never",
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "typescript.disableAutomaticTypeAcquisition": true,
  "telemetry.telemetryLevel": "off",
  "files.autoSave": "off",
};

const SCRIPT = `${header()}/**
# A heading

Some **bold** words.
*/
/*** title: Shown ***/
// @errors: 2322
const shown: 1 = 2;
nope;
`;

describeWith(["code-server", "chromium"], "VS Code", () => {
  let server;
  let browser;
  let page;

  const servers = () => descendantsOf(server.pid).filter(({ command }) => /cli\.js lsp$/.test(command));
  async function pick(words) {
    await page.keyboard.press("F1");
    await page.locator(".quick-input-box input").fill(words);
    await page
      .locator(".quick-input-list .monaco-list-row", { hasText: words.replace(">", "") })
      .first()
      .click();
  }
  const problems = () => page.locator(".markers-panel .marker-message-details-container").allInnerTexts();
  const drawn = (words) =>
    page
      .locator(".view-line span span", { hasText: words })
      .first()
      .evaluate((node) => ({ colour: getComputedStyle(node).color, weight: getComputedStyle(node).fontWeight }));

  beforeAll(async () => {
    const root = blogWith({
      "code/2026-01-05-a.md": article(
        "const total = 1;\n//    ^?",
        '/*** hide ***/\nconst total = "x";',
        "total.absent;",
      ),
      "code/2026-01-05-b.ts": SCRIPT,
      "code/2026-01-06-c++ & more.md": `${article("1;")}\nThe page of the third post.\n`,
      "code/lib.ts": "export const wrong: 1 = 2;\n",
    });
    symlinkSync(projectRoot, join(root, "node_modules/tsblog"));
    const home = scratch({ "data/User/settings.json": JSON.stringify(SETTINGS) });
    // With no gallery, it asks nothing of the network.
    const env = { ...process.env, XDG_CONFIG_HOME: home, XDG_DATA_HOME: home, EXTENSIONS_GALLERY: "{}" };
    const folders = ["--user-data-dir", join(home, "data"), "--extensions-dir", join(home, "extensions")];
    execFileSync("code-server", [...folders, "--install-extension", join(projectRoot, "dist/tsblog.vsix")], { env });
    const flags = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-telemetry", "--disable-update-check"];
    server = spawn("code-server", [...folders, ...flags], { env, stdio: ["ignore", "pipe", "ignore"] });
    let printed = "";
    server.stdout.on("data", (chunk) => {
      printed += chunk;
    });
    await vi.waitUntil(() => printed.includes("listening on http"), 60_000);
    browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    page.setDefaultTimeout(60_000);
    const payload = JSON.stringify([["openFile", `vscode-remote://${join(root, "code/2026-01-05-a.md")}`]]);
    await page.goto(`${/listening on (http\S+)/.exec(printed)[1]}?${new URLSearchParams({ folder: root, payload })}`);
    await page.locator(".view-line", { hasText: "absent" }).waitFor();
  });

  afterAll(async () => {
    await browser?.close();
    const pids = server ? [server.pid, ...descendantsOf(server.pid).map(({ pid }) => pid)] : [];
    for (const pid of pids) {
      try {
        process.kill(pid, "SIGKILL");
      } catch {
        // It went with its parent.
      }
    }
    await vi.waitUntil(() => !pids.some(isAlive), 60_000);
  });

  test("the server starts only once the folder is trusted", async () => {
    await pick(">tsblog: Open the Preview at This Post");
    await page.locator(".notification-list-item-message", { hasText: "needs a trusted folder" }).waitFor();
    expect(servers()).toEqual([]);
    await page.locator(".statusbar-item", { hasText: "Restricted Mode" }).click();
    await page.locator(".workspace-trust-editor .monaco-button", { hasText: /^Trust$/ }).click();
    await eventually(() => servers().length).toBe(1);
    await page.keyboard.press("Escape");
  });

  test("a Markdown post has its errors, its pinned type, hovers and completion", async () => {
    await pick("2026-01-05-a.md");
    await pick(">Problems: Focus on Problems View");
    await eventually(problems).toEqual([expect.stringMatching(/'absent' does not exist on type '"x"'/)]);
    await page.locator(".view-line", { hasText: /\^\?.*const.total:.1/ }).waitFor();
    expect((await drawn("hide")).colour).not.toBe((await drawn("/***")).colour);
    await page.locator(".view-line", { hasText: "absent" }).getByText("total").hover();
    await page.locator(".monaco-hover", { hasText: 'const total: "x"' }).waitFor();
    await page.locator(".view-line").getByText("absent").dblclick();
    await page.keyboard.press("Backspace");
    await page.keyboard.press("Backspace");
    await page.keyboard.type(".toUp");
    await page.locator(".suggest-widget .monaco-list-row.focused", { hasText: "toUpperCase" }).waitFor();
    await page.keyboard.press("Tab");
    await eventually(problems).toEqual([]);
  });

  test("a script shows each error once and no false one, while a helper stays with TypeScript", async () => {
    await pick("lib.ts");
    await eventually(problems).toEqual([expect.stringMatching(/not assignable.*ts\s+2322/s)]);
    await pick("2026-01-05-b.ts");
    await page.locator(".statusbar-item", { hasText: "TypeScript post" }).waitFor();
    await eventually(async () => (await problems()).filter((each) => each.includes("nope"))).toHaveLength(1);
    // TypeScript has looked at all open files by the time that it reports a later edit.
    await pick("lib.ts");
    await page.locator(".view-line", { hasText: "wrong" }).click();
    await page.keyboard.press("Control+End");
    await page.keyboard.type("later;");
    await eventually(async () => (await problems()).join()).toContain("'later'");
    expect(await problems()).toHaveLength(3);
  });

  test("commands and the Markdown in a script's comments are coloured", async () => {
    await pick("2026-01-05-b.ts");
    await eventually(async () => (await drawn("bold")).weight).toBe("700");
    const colours = await Promise.all(
      ["heading", "words", "raw", "/***"].map(async (words) => (await drawn(words)).colour),
    );
    expect(new Set(colours).size).toBe(4);
    expect((await drawn("const")).colour).not.toBe(colours[1]);
  });

  test("the preview opens at the current post", async () => {
    await pick("2026-01-06-c++ & more.md");
    await page.locator(".view-line", { hasText: "third" }).waitFor();
    const opening = page.context().waitForEvent("page");
    await pick(">tsblog: Open the Preview at This Post");
    const preview = await opening;
    await preview.getByText("The page of the third post.").waitFor({ timeout: 60_000 });
  });
});
