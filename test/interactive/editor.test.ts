// What the editor says when the reader's code is wrong, and how it looks on a phone.
import { expect, test } from "vitest";
import { describeInBrowsers } from "./in-browsers.ts";
import { EDITABLE, editorOf, eventually, fence, markdownPost, resultsOf, shownTexts } from "./support.ts";

const SETUP = `/**
 * Adds **two** numbers, see [the manual](https://example.com/add) and {@link users}.
 *
 * - a list
 * @param a - The \`first\`.
 * @example
 * add(1, 2);
 */
const add = (a: number, b: number) => a + b;
const users: { name: string; "first-seen"?: string }[] = [{ name: "Ann" }];`;

const post = markdownPost(
  EDITABLE,
  fence("ts", SETUP),
  fence("ts", 'users.push({ name: "Cy" });\nlet rate = 2;\nrate = 3;'),
  fence("ts", "console.log(rate);\nusers.length; //=> 2\nadd(1, rate); //=>\n/*** include-output ***/"),
  fence(
    "ts",
    "const price = 10;\n// ---cut-start---\nconst taxed = price * 1.2;\n// ---cut-end---\nconsole.log(taxed);\n/*** include-output ***/",
  ),
  fence(
    "ts",
    "function half(n: number) {\n  // ---cut-start---\n  const by = n / 2;\n  // ---cut-end---\n  return by;\n}\nhalf(4); //=>",
  ),
);

const mistakes = markdownPost(
  EDITABLE,
  fence("ts", '// @errors: 1005\nconst bad = Number.parseInt("1" 10);'),
  fence("ts", "// @errors: 2451\nconst twice = 1;\nconst twice = 2;"),
  fence("ts", "declare const absent: string;\nabsent.length;"),
  fence("ts", "console.log(1 + 1);"),
  fence("ts", "// @errors: 1005\nfunction open() {"),
);

const files = { "code/2026-01-05-post.md": post, "code/2026-01-05-mistakes.md": mistakes };

describeInBrowsers("the editor", { files }, (open) => {
  const ran = async (editor, code) => {
    if (code !== undefined) await editor.replace(code);
    await editor.run();
    return resultsOf(editor.block);
  };

  test("a run says where it stopped, and leaves no value that the code did not give", async () => {
    const page = await open("post");
    const [earlier, editor] = [await editorOf(page, 1), await editorOf(page, 2)];
    await earlier.replace('let rate = 2;\nthrow new Error("boom");');
    expect(await ran(editor)).toEqual({
      values: [],
      boxes: ["Error: boom"],
      notices: ['This block was not reached. The run stopped at line 12 of an earlier block: throw new Error("boom");'],
      authors: 0,
    });
    expect((await editor.lines())[1]).toBe("users.length; //=>");

    await earlier.replace("let rate = 2;\nconst fail = () => {\n  return users[9]!.name;\n};");
    expect(await ran(editor, "1; //=> 1\nsetTimeout(fail);\nawait new Promise(() => {});\n2; //=> 2")).toMatchObject({
      boxes: [expect.stringMatching(/^TypeError/)],
      notices: ["The run stopped at line 13 of an earlier block: return users[9]!.name;"],
    });
    expect((await editor.lines()).filter((line) => line.includes("//=>"))).toEqual(["1; //=> 1", "2; //=>"]);
    expect((await ran(editor, "\nthrow 5;")).notices).toEqual(["The run stopped at line 15 of this block: throw 5;"]);

    for (const refused of ["const = ;", "/* open", "const text = `open", "console.log(process.pid);", "let rate = 1;"])
      expect(await ran(editor, refused), refused).toMatchObject({
        boxes: [],
        authors: 0,
        notices: [expect.stringMatching(/syntax error|cannot run/)],
      });
    expect((await ran(editor, "for (;;) console.log(1);")).notices).toEqual([
      expect.stringMatching(/^Stopped.*\n.*line 14/),
    ]);
  });

  test("an open bracket is marked where it is, and cut lines find their place again", async () => {
    const page = await open("post");
    const [editor, next] = [await editorOf(page, 1), await editorOf(page, 3)];
    const marked = () =>
      editor.block.$$eval(".tsb-wrong", (all) =>
        all
          .filter((each) => each.getBoundingClientRect().width > 3)
          .map((each) => [each.textContent, each.closest(".cm-line").textContent.trim()]),
      );
    for (const [code, mark] of [
      ["function f() {\n  if (users) {\n    f();\n}", ["{", "if (users) {"]],
      ["const text = `a\nb", ["`", "const text = `a"]],
      ["add(1,\n2", ["(", "add(1,"]],
    ]) {
      await editor.replace(`let rate = 1;\n${code}`);
      await eventually(async () => (await marked())[0]).toEqual(mark);
      expect([await editor.status(), await next.status()]).toEqual(["1 error", "No errors"]);
    }
    await editor.press("Reset");

    for (const [code, printed] of [
      ["const other = 1;\nconst price = 20;\nconsole.log(taxed + other);", "25"],
      ["let price = 5; console.log(taxed)", "6"],
      ["console.log(7);", "7"],
      ["const price = 1, taxed = 8;\nconsole.log(taxed);", "8"],
    ]) {
      expect((await ran(next, code)).boxes).toEqual([printed]);
      await eventually(next.status).toBe("No errors");
    }
    expect(
      (await ran(await editorOf(page, 4), "0;\nfunction half(n = 0) {\n  return by + 1;\n}\nhalf(8); //=>")).values,
    ).toEqual(["5"]);
  });

  test("mistakes that the author shows do not stop a valid block", async () => {
    const page = await open("mistakes");
    expect(await ran(await editorOf(page, 3))).toMatchObject({ boxes: ["2"], notices: [] });
    expect((await ran(await editorOf(page, 0))).notices).toEqual([expect.stringContaining("syntax error")]);
  });

  test("on a phone: docs are formatted, quoted keys complete, Run stays free, and Reset can be undone", async () => {
    const page = await open("post", 360);
    const editor = await editorOf(page, 2);
    const options = () => shownTexts(page, "[role=option] .cm-completionLabel");
    const freeButtons = () =>
      editor.block.$$eval(".tsb-tool", (all) =>
        all.map((button) => {
          const { x, y, width, height } = button.getBoundingClientRect();
          return (
            Math.min(width, height) >= 44 &&
            [2, height - 2].every((down) => document.elementFromPoint(x + width / 2, y + down) === button)
          );
        }),
      );
    for (const [typed, completed] of [
      ["users[0]!.fir", 'users[0]!["first-seen"]'],
      ['users[0]!["fir', 'users[0]!["first-seen"]'],
      ["users.push({ fir", 'users.push({ "first-seen"})'],
      ['users.push({ "first-', 'users.push({ "first-seen"})'],
    ]) {
      await editor.replace(" ");
      await editor.block.evaluate((block) => block.scrollIntoView({ block: "center" }));
      await page.keyboard.type(typed);
      await eventually(options).toEqual(["first-seen"]);
      await eventually(freeButtons).toEqual([true, true]);
      await eventually(async () => {
        await page.evaluate(() =>
          document.querySelector("[role=option]")?.dispatchEvent(new MouseEvent("mousedown", { bubbles: true })),
        );
        return editor.lines();
      }).toEqual([completed]);
    }

    await editor.replace("console.log(9);\nadd");
    await page.keyboard.press("ArrowLeft");
    const height = () => editor.block.evaluate((block) => block.offsetHeight);
    await eventually(editor.status).toBe("No errors");
    const before = await height();
    await editor.withControl("i");
    await eventually(() => shownTexts(page, ".tsb-hover :is(strong, a, li, em, .tsb-example)")).toEqual([
      "two",
      "the manual",
      "a list",
      "@param",
      "@example",
      "add(1, 2);",
    ]);
    expect(await page.$eval(".tsb-hover .tsb-docs", (docs) => docs.textContent)).not.toMatch(/[*`{[]/);
    expect(await height()).toBe(before);
    await eventually(freeButtons).toEqual([true, true]);

    await editor.run();
    await editor.press("Reset");
    expect((await resultsOf(editor.block)).boxes).toEqual(["3"]);
    await editor.press("Undo reset");
    await eventually(async () => (await resultsOf(editor.block)).boxes).toEqual(["9"]);
    expect(await editor.lines()).toEqual(["console.log(9);", "add"]);
  });
});
