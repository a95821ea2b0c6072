// What an editable post costs a reader, in Chromium: the bytes before and after Edit, and the waits for diagnostics.
// `node scripts/bench/editor.mjs` prints the measures as JSON. It needs `chromium` on PATH.
import { execFileSync, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import { median } from "./measure.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));
const cli = join(project, "dist/cli.js");
const POSTS = { plain: "2026-12-17-teaching-types", withPackages: "2026-12-18-posts-to-play-with" };

/**
 * Measures two of the project's own posts: one that imports nothing, and one with Zod and Preact. Sizes are in kB,
 * gzipped, and leave out the page, its theme and what every post loads. Times are medians, in ms, over loopback.
 */
export async function measureEditor({ runs = 5 } = {}) {
  const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
  const root = makeBlog();
  const server = spawn(process.execPath, [cli, "serve", "--port", "0", "--quiet"], {
    cwd: root,
    stdio: ["ignore", "pipe", "inherit"],
  });
  let browser;
  try {
    const site = await new Promise((resolve, reject) => {
      server.stdout.once("data", (line) => resolve(/http\S+/.exec(line)[0]));
      server.on("exit", () => reject(new Error("serve ended")));
    });
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    const measures = {};
    for (const [name, post] of Object.entries(POSTS)) {
      const visits = [];
      for (let run = 0; run < runs; run++) visits.push(await visit(browser, new URL(`${post.slice(11)}/`, site).href));
      const keys = Object.keys(visits[0]);
      measures[name] = Object.fromEntries(
        keys.map((key) => [key, Math.round(median(visits.map((one) => one[key])) * 10) / 10]),
      );
    }
    return measures;
  } finally {
    await browser?.close();
    server.kill();
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  }
}

function makeBlog() {
  const root = mkdtempSync(join(tmpdir(), "tsblog-bench-editor-"));
  for (const name of ["templates", "public/style.css", "public/icon.svg", "tsconfig.json"])
    cpSync(join(project, name), join(root, name), { recursive: true });
  for (const post of Object.values(POSTS)) cpSync(join(project, `code/${post}.md`), join(root, `code/${post}.md`));
  const config = readFileSync(join(project, "_config.yml"), "utf8").replace(/^permalink:.*$/m, "");
  writeFileSync(join(root, "_config.yml"), `${config}\npermalink: /:title/\ntsblog:\n  editable: true\n`);
  writeFileSync(join(root, "package.json"), '{ "type": "module" }');
  mkdirSync(join(root, "node_modules"));
  for (const name of ["zod", "preact"])
    symlinkSync(join(project, "node_modules", name), join(root, "node_modules", name), "junction");
  execFileSync(process.execPath, [cli, "build"], { cwd: root, stdio: ["ignore", "ignore", "inherit"] });
  return root;
}

/** One reader, with an empty cache. */
async function visit(browser, url) {
  const context = await browser.newContext();
  const requested = new Set();
  context.on("request", (request) => requested.add(request.url()));
  const page = await context.newPage();
  await page.goto(url);
  await sleep(500);
  const before = [...requested];
  const firstDiagnosticsMs = await timeUntilStatus(page, "click", "No errors", () =>
    page.locator(".tsb-edit").first().click(),
  );
  const after = [...requested].filter((each) => !before.includes(each));
  await page.keyboard.press("Control+End");
  await page.keyboard.type("\nconst typed: 1 = 1");
  const keystrokes = [];
  for (let turn = 0; turn < 6; turn++) {
    await sleep(1500);
    const [key, status] = turn % 2 ? ["Backspace", "No errors"] : ["2", "1 error"];
    keystrokes.push(await timeUntilStatus(page, "keydown", status, () => page.keyboard.press(key)));
  }
  await context.close();
  return {
    beforeEditKb: await weigh(before),
    afterEditKb: await weigh(after),
    firstDiagnosticsMs,
    keystrokeMs: median(keystrokes),
  };
}

/** By the page's own clock, from the event to the moment when the first block's status says `status`. */
async function timeUntilStatus(page, event, status, act) {
  await page.evaluate(
    ([type, wanted]) => {
      const shown = document.querySelector(".tsb-status");
      window.timing = new Promise((resolve) => {
        const start = ({ timeStamp }) =>
          new MutationObserver(() => shown.textContent === wanted && resolve(performance.now() - timeStamp)).observe(
            shown,
            {
              childList: true,
            },
          );
        addEventListener(type, start, { capture: true, once: true });
        setTimeout(() => resolve(Number.NaN), 120_000);
      });
    },
    [event, status],
  );
  await act();
  const milliseconds = await page.evaluate(() => window.timing);
  if (Number.isNaN(milliseconds)) throw new Error(`The editor never said "${status}".`);
  return milliseconds;
}

async function weigh(urls) {
  const own = urls.filter((url) => /\/public\/(?:generated\/|tsblog\/(?!tsblog\.))/.test(url));
  const sizes = await Promise.all(own.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length));
  return sizes.reduce((sum, size) => sum + size, 0) / 1000;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(JSON.stringify(await measureEditor(), null, 2));
