// Demos as a reader meets them, and the page's scripts on content that comes and goes.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { projectRoot } from "../support/files.ts";
import { describeInBrowsers } from "./in-browsers.ts";
import { demoOf, EDITABLE, editorOf, eventually, fence, markdownPost, shownTexts } from "./support.ts";

const demo = (markup, code = "") => fence("ts live", `document.body.innerHTML = \`${markup}\`;\n${code}`);
const onClick = (code) => `document.querySelector("button")!.onclick = () => ${code};`;
const toggling = onClick('document.querySelector("#it")!.toggleAttribute("hidden")');
const LINES = "<p>One<p>Two<p>Three<p>Four<p>Five";
const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 3 1"/>')}`;

const FLOATS = {
  dropdown: demo(
    `<div style="position:relative"><button>Menu</button><div id="it" hidden style="position:absolute">${LINES}</div></div>`,
    toggling,
  ),
  dialog: demo(
    `<button>Open</button><dialog id="it">${LINES}</dialog>`,
    onClick('((it) => (it.open ? it.close() : it.showModal()))(document.querySelector("dialog")!)'),
  ),
  popover: demo(`<button popovertarget="it">Open</button><div id="it" popover>${LINES}</div>`),
  "box on a backdrop": demo(
    `<button>Open</button><aside hidden><div style="position:fixed;inset:0;display:flex;align-items:center"><div id="it">${LINES}</div></div></aside>`,
    onClick('document.querySelector("aside")!.toggleAttribute("hidden")'),
  ),
};

const workers = (number) => `import { start } from "./start.ts";
for (const worker of [new Worker(new URL("./work.ts", import.meta.url), { type: "module" }), start()]) {
  worker.onmessage = ({ data }) => console.log(data);
  worker.postMessage(${number});
}`;

const again = (number) => `import { twice } from "./twice.ts";
class User { static table = this.name.toLowerCase() + "s"; }
const n = 0; // [!code --]
const n = twice(${number}), make = () => ({ n, twice });
document.body.append(\`\${User.table} \${make} \${make().n}\`);`;

const files = {
  "code/2026-01-05-floats.md": markdownPost(
    "",
    ...Object.values(FLOATS),
    demo(`<p style="margin:0">Text</p><div style="position:fixed;top:100%">${LINES}</div>`),
  ),
  "code/2026-01-05-links.md": markdownPost(
    "",
    demo(
      '<a href="#/active">A</a> <a href="#/done" onclick="event.stopPropagation()">B</a> <a href="#no" onclick="return false">C</a><form><button>Send</button></form>',
      'addEventListener("hashchange", () => console.log(location.hash));\naddEventListener("submit", () => console.log("sent"));',
    ),
  ),
  "code/2026-01-05-wide.md": markdownPost(
    "",
    demo(
      `<svg width="600" height="50"><circle cx="575" cy="25" r="25"/></svg><img alt="" width="600" height="200" src="${PICTURE}"><img alt="" style="width:600px;height:200px" src="${PICTURE}"><canvas width="600" height="200"></canvas>`,
    ),
  ),
  "code/twice.ts": "export const twice = (n: number): number => n * 2;",
  "code/work.ts": 'import { twice } from "./twice.ts";\nonmessage = ({ data }) => postMessage("é" + twice(data));',
  "code/start.ts": 'const url = new URL("work.js", import.meta.url);\nexport const start = () => new Worker(url.href);',
  "code/2026-01-05-workers.md": markdownPost(EDITABLE, fence("ts live", workers(1))),
  "code/2026-01-05-again.md": markdownPost(EDITABLE, fence("ts live", again(1)), fence("ts live", again(2))),
  "code/2026-01-05-first.md": markdownPost(EDITABLE, demo("First"), fence("ts", "1 + 1; //=>")),
  "code/2026-01-05-second.md": markdownPost(EDITABLE, demo("Second")),
};

/** A post that an earlier release stored, beside today's scripts. */
function afterBuild(root) {
  for (const folder of ["_posts", "public"])
    cpSync(join(projectRoot, "test/fixtures/format-2", folder), join(root, folder), { recursive: true });
}

describeInBrowsers("demos", { files, afterBuild }, (open) => {
  test("menus and dialogs get room while they show, and a closed drawer gets none", async () => {
    const page = await open("floats", 360);
    for (const [index, name] of Object.keys(FLOATS).entries()) {
      const { height, evaluate } = await demoOf(page, index);
      const press = () => evaluate(() => document.querySelector("button").click());
      await eventually(height).toBeLessThan(70);
      await press();
      const isWhole = () => {
        const { top, bottom, height } = it.getBoundingClientRect();
        return height > 150 && top >= 0 && bottom <= innerHeight && it.scrollHeight <= it.clientHeight + 1;
      };
      await expect.poll(() => evaluate(isWhole), { timeout: 30_000, message: name }).toBe(true);
      await press();
      await eventually(height).toBeLessThan(70);
    }
    await eventually((await demoOf(page, Object.keys(FLOATS).length)).height).toBe(48);
  });

  test("links to a hash and forms stay in the demo", async () => {
    const page = await open("links");
    const { frame, printed, text, height } = await demoOf(page, 0);
    await eventually(height).toBeLessThan(100);
    const click = async (selector) => (await frame()).$eval(selector, (found) => found.click());
    await click('[href="#/active"]');
    await eventually(printed).toEqual(["#/active"]);
    for (const selector of ["button", '[href="#no"]', '[href="#/done"]']) await click(selector);
    await eventually(printed).toEqual(["#/active\nsent\n#/done"]);
    expect(await text()).toBe("A B CSend");
  });

  test("wide pictures keep their shape, and all of them can be reached", async () => {
    const { evaluate } = await demoOf(await open("wide", 360), 0);
    const shapes = () => [...document.querySelectorAll("img, canvas")].map((each) => each.width / each.offsetHeight);
    await eventually(async () => (await evaluate(shapes)).length).toBe(3);
    const boxes = await evaluate(() => {
      scrollTo(1000, 0);
      const all = [...document.querySelectorAll("circle, img, canvas")].map((each) => each.getBoundingClientRect());
      return all.map(({ width, height, right }) => [Math.round((width / height) * 10) / 10, right <= innerWidth]);
    });
    expect(boxes).toEqual([1, 3, 3, 3].map((ratio) => [ratio, true]));
  });

  test("a worker starts from a file, in the demo, in a helper and after an edit", async () => {
    const page = await open("workers");
    const { printed } = await demoOf(page, 0);
    await eventually(printed).toEqual(["é2\né2"]);
    const editor = await editorOf(page, 0);
    await editor.replace(workers(4));
    await editor.run();
    await eventually(printed).toEqual(["é8\né8"]);
    await editor.replace("for (;;) console.log(1);");
    await editor.run();
    await eventually(async () => (await printed()).at(-1)).toMatch(/A loop was stopped/);
  });

  test("a name that is declared again is the author's, and a removed line is not in the editor", async () => {
    const page = await open("again");
    await eventually((await demoOf(page, 0)).text).toBe("users () => ({ n, twice }) 2");
    const { text } = await demoOf(page, 1);
    await eventually(text).toBe("users () => ({ n, twice }) 4");
    const editor = await editorOf(page, 1);
    const lines = again(2).split("\n").toSpliced(2, 1);
    expect([await editor.lines(), await editor.status()]).toEqual([lines, "No errors"]);
    await editor.replace(lines.join("\n").replace("twice(2)", "twice(3)"));
    await editor.run();
    await eventually(text).toBe("users () => ({ n, twice }) 6");
  });

  test("content that is replaced without a load is set up once, and what left is stopped", async () => {
    const page = await open("first");
    await page.evaluate(() => {
      const { terminate } = Worker.prototype;
      Worker.prototype.terminate = function () {
        window.ended = (window.ended ?? 0) + 1;
        terminate.call(this);
      };
    });
    await eventually((await demoOf(page, 0)).text).toBe("First");
    await editorOf(page, 1);
    const counts = () =>
      page.evaluate(() => ["iframe", ".tsb-tools", ".cm-editor"].map((each) => document.querySelectorAll(each).length));
    await page.evaluate(async () => {
      const next = new DOMParser().parseFromString(await (await fetch("../second/")).text(), "text/html");
      window.kept = [...document.querySelector(".post-content").children];
      document.querySelector(".post-content").innerHTML = next.querySelector(".post-content").innerHTML;
      for (const _ of [1, 2]) document.dispatchEvent(new Event("tsblog:refresh"));
    });
    await eventually((await demoOf(page, 0)).text).toBe("Second");
    expect([await counts(), await page.evaluate(() => ended)]).toEqual([[1, 1, 0], 1]);

    // Hydration keeps an element, and puts back the children that it knows.
    await page.evaluate(() => {
      document.querySelector(".post-content").replaceChildren(...kept);
      document.dispatchEvent(new Event("tsblog:refresh"));
      document.querySelector(".tsb-tools").remove();
      document.querySelector(".tsb-demo").replaceChildren();
    });
    await eventually((await demoOf(page, 0)).text).toBe("First");
    expect(await counts()).toEqual([1, 2, 0]);
    const editor = await editorOf(page, 1);
    await editor.replace("2 + 3; //=>");
    await editor.run();
    expect(await editor.lines()).toEqual(["2 + 3; //=> 5"]);
  });

  test("a post in format 2 still shows its demo, and can be edited and run", async () => {
    const page = await open("frozen");
    const { text } = await demoOf(page, 0);
    await eventually(text).toBe("A demo of 2");
    const editor = await editorOf(page, 0);
    await editor.replace("const unit = 5;\nunit * 3; //=>");
    await editor.run();
    expect(await shownTexts(page, ".cm-line samp")).toEqual(["15"]);
    await (await editorOf(page, 1)).run();
    await eventually(text).toBe("A demo of 5");
  });
});
