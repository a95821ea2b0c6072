// Where two things look alike, the engine keeps them apart, or takes the first.
import { expect, test } from "vitest";
import { Transcript } from "../../src/engine/run/transcript.ts";
import { writeFiles } from "../support/files.ts";
import { engineIn, outputs } from "./support.ts";

const namesOf = ({ figures }, spelling) =>
  figures
    .flat()
    .flatMap(({ lines = [] }) => lines.flatMap(({ pieces }) => pieces))
    .flatMap(({ text, name }) => (text === spelling && name) || []);

test("a memo keeps apart two tooltips that differ only when expanded", async () => {
  const { process } = engineIn();
  const code = ["wide", "tall"].map((member) => `{\n  interface Box { ${member}: 1 }\n  let box: Box;\n}`);
  const { memo } = await process(code);
  const again = await process(code, {
    earlier: { memo: JSON.parse(JSON.stringify(memo)), readAsset: () => undefined },
  });
  expect(namesOf(again, "box").map(({ tooltip }) => tooltip.expanded)).toEqual(
    ["wide", "tall"].map((member) => expect.stringContaining(member)),
  );
});

test("a frozen memo holds until a file that the document shows has changed", async () => {
  const { root, engine, process } = engineIn({ "notes/data.txt": "one" });
  const code = [
    'import { readFileSync } from "node:fs";\nconsole.log(readFileSync("data.txt", "utf8"));\n/*** include-output ***/',
    "/*** include-file: data.txt ***/",
  ];
  const earlier = { memo: (await process(code)).memo, readAsset: () => undefined, isFrozen: true };
  writeFiles(root, { "notes/data.txt": "two" });
  engine.invalidate();
  expect(outputs(await process(code, { earlier })).join()).toContain("two");
});

test("of a name's several declarations, its uses lead to the first", async () => {
  const { process } = engineIn();
  const made = await process(["interface Box { a: 1 }\ninterface Box { b: 2 }\nlet box: Box;"]);
  expect(namesOf(made, "Box").map(({ isDeclaration }) => isDeclaration)).toEqual([true, false, false]);
});

test("a cut that starts inside another is an error at the first", async () => {
  const { process } = engineIn();
  const { diagnostics } = await process([
    "// ---cut-start---\nlet a;\n// ---cut-start---\nlet b;\n// ---cut-end---\nlet c;",
  ]);
  expect(diagnostics).toMatchObject([{ code: "unbalanced-cut", line: 2 }]);
});

test("of two failures in a run, the first is reported", () => {
  const transcript = new Transcript();
  for (const text of ["the cause", "its aftermath"]) transcript.frame({ type: "failure", cause: "threw", text });
  expect(transcript.failure.text).toBe("the cause");
});
