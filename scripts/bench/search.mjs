// Measures the theme's search in Chromium: the size of its data, and the time to the first and to each later result.
// Run by itself, it first builds the benchmark's blog of 500 posts.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { chromium } from "playwright-core";
import sirv from "sirv";
import { makeBlog } from "./make-blog.mjs";
import { median } from "./measure.mjs";

const project = fileURLToPath(new URL("../..", import.meta.url));
const cli = join(project, "dist/cli.js");
const THEME =
  "_config.yml templates public/style.css public/search.css public/search.js pages/search.html pages/zz-search.json";
/** Each is typed a letter at a time: words that every post has, a name in code, a typo, and a title. */
const QUERIES = ["glacier reaches", "getFullYear", "lantren", "notes on a kiln 42"];
const LOADS = 5;

const chromiumPath = () =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);

/** From the start of the navigation until the frame with the first result, and until every text is indexed. */
async function loadTimes(browser, url) {
  const page = await browser.newPage();
  await page.addInitScript(() => {
    const timeUntil = (isReady) =>
      new Promise((resolve) => {
        const afterFrame = () => requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
        new MutationObserver(() => isReady() && afterFrame()).observe(document, {
          childList: true,
          subtree: true,
        });
      });
    window.loadTimes = Promise.all([
      timeUntil(() => document.querySelector("#search-results li")),
      timeUntil(() => document.querySelector("#search-status")?.textContent.includes("results for")),
    ]);
  });
  await page.goto(`${url}?q=glacier`);
  await page.getByText("results for").waitFor();
  const [first, all] = await page.evaluate(() => window.loadTimes);
  await page.close();
  return { first, all };
}

/** For each key, the time to search, build the results and lay them out. */
async function keystrokesMs(browser, url) {
  const page = await browser.newPage();
  await page.goto(`${url}?q=glacier`);
  await page.getByText("results for").waitFor();
  return page.$eval(
    "#search-query",
    async (field, queries) => {
      const times = [];
      for (const query of queries) {
        for (let length = 1; length <= query.length; length++) {
          await new Promise((resolve) => setTimeout(resolve, 60));
          const start = performance.now();
          field.value = query.slice(0, length);
          field.dispatchEvent(new Event("input"));
          document.body.getBoundingClientRect();
          times.push(performance.now() - start);
        }
        if (!document.querySelector("#search-results li")) throw new Error(`Nothing was found for ${query}.`);
      }
      return times;
    },
    QUERIES,
  );
}

/** `blog` is a blog's folder whose posts are built. It is copied and given the theme's search, and stays unchanged. */
export async function measureSearch(blog) {
  const executablePath = chromiumPath();
  if (!executablePath) throw new Error("Chromium must be on PATH to measure the search.");
  const work = mkdtempSync(join(tmpdir(), "tsblog-bench-search-"));
  const server = createServer(sirv(join(work, "_site"), { dev: true }));
  let browser;
  try {
    cpSync(blog, work, { recursive: true });
    for (const path of THEME.split(" ")) cpSync(join(project, path), join(work, path), { recursive: true });
    execFileSync(process.execPath, [cli, "build", "--site", "_site"], { cwd: work, stdio: ["ignore", "ignore", 2] });
    const data = readFileSync(join(work, "_site/search.json"));
    await new Promise((ready) => server.listen(0, "127.0.0.1", ready));
    const url = `http://127.0.0.1:${server.address().port}/search/`;
    browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
    const loads = [];
    for (let load = 0; load < LOADS; load++) loads.push(await loadTimes(browser, url));
    const keystrokes = await keystrokesMs(browser, url);
    return {
      entries: JSON.parse(data).length,
      dataKilobytes: data.length / 1000,
      gzippedKilobytes: gzipSync(data).length / 1000,
      firstResultMs: median(loads.map(({ first }) => first)),
      allIndexedMs: median(loads.map(({ all }) => all)),
      medianKeystrokeMs: median(keystrokes),
      slowestKeystrokeMs: Math.max(...keystrokes),
    };
  } finally {
    await browser?.close();
    server.close();
    rmSync(work, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const blog = mkdtempSync(join(tmpdir(), "tsblog-bench-"));
  process.on("exit", () => rmSync(blog, { recursive: true, force: true }));
  writeFileSync(join(blog, "tsconfig.json"), '{ "compilerOptions": { "strict": true, "target": "esnext" } }');
  // The posts are built by the same command that builds the site.
  makeBlog(blog, 500, "script");
  const measures = Object.entries(await measureSearch(blog));
  console.log(measures.map(([name, value]) => `${name}: ${Math.round(value)}`).join("\n"));
}
