import { expect, test } from "vitest";
import { MARK, SANDBOX } from "../../src/engine/interactive/program/marks.ts";
import { obstacleIn } from "../../src/engine/interactive/program/obstacles.ts";
import { slice } from "../../src/engine/interactive/program/slice.ts";

/** Each block is its role and then its statements. The last is the one to run. A statement's origin is its number. */
function sliced(blocks, options = {}) {
  let origin = 0;
  const code = blocks
    .flatMap(([, ...statements], block) => statements.map((each) => `${MARK}(${block},${origin++});${each}\n`))
    .join("");
  const roles = blocks.map(([role]) => role);
  return slice({ code, roles, target: blocks.length - 1, obstacleTo: (each) => obstacleIn({}, each), ...options });
}

/** What the slice passes to `say`, and the hooks that it calls. */
function said(blocks, options) {
  const { code, obstacles } = sliced(blocks, options);
  expect(obstacles).toEqual([]);
  const calls = [];
  const hooks = { begin() {}, enterDemo: () => calls.push("enter"), leaveDemo: () => calls.push("leave") };
  new Function(SANDBOX, "say", `"use strict";${code}`)(hooks, (value) => calls.push(structuredClone(value)));
  return calls;
}

const READ = 'import { readFileSync, writeFileSync } from "node:fs";';

test.each([
  ["a push in a loop", ["const a = [];", "for (const n of [1, 2]) a.push(n);"], [1, 2]],
  ["an assignment", ["let a = 1;", "a += 2;"], 3],
  ["destructuring", ["let a;", "({ a } = { a: 4 });"], 4],
  ["a function that is called", ["const a = [];", "function fill() { a[0] = 5; }", "fill();"], [5]],
  ["a function that gets it", ["const a = [];", "const fill = (list) => list.push(6);", "fill(a);"], [6]],
  ["an alias", ["const a = [];", "const b = { a };", "b.a.push(7);"], [7]],
  ["a loop variable", ["const a = [{ n: 1 }];", "for (const each of a) each.n++;"], [{ n: 2 }]],
  ["a closure", ["const next = ((n) => () => ++n)(0);", "next();", "const a = next();"], 2],
  ["a static field", ["const a = [];", "class A { static n = a.push(8); }"], [8]],
  ["a method of an instance", ["const a = [];", "class A { add() { a.push(9); } }", "new A().add();"], [9]],
])("a demo sees a value that was changed by %s", (_, statements, value) => {
  expect(
    said([
      ["run", ...statements],
      ["live", "say(a);"],
    ]),
  ).toEqual([value]);
});

test("what the demo does not need is left out, even with a parameter of the same name", () => {
  const earlier = [READ, 'const data = readFileSync("x");', 'say("earlier");', "const twice = (data) => data * 2;"];
  expect(
    said([
      ["run", ...earlier],
      ["live", "say(twice(2));"],
    ]),
  ).toEqual([4]);
});

test("a function that is declared further down is there", () => {
  const blocks = [
    ["live", "say(later());"],
    ["run", "function later() { return 1; }", 'say("no");'],
  ];
  expect(said(blocks, { target: 0 })).toEqual([1]);
});

test("a block that is not run gives its declarations, and changes nothing", () => {
  expect(
    said([
      ["skip", "const a = [];", "a.push(1);"],
      ["live", "say(a);"],
    ]),
  ).toEqual([[]]);
});

test("a block that throws does not stop the demo", () => {
  expect(
    said([
      ["throws", "const a = [];", "a.push(1), null.x;"],
      ["live", "say(a);"],
    ]),
  ).toEqual([[1]]);
});

test("what comes from an earlier demo is fenced in, so that it can be cleared away", () => {
  expect(
    said([
      ["live", "const a = 1;", 'say("first");'],
      ["live", "say(a);"],
    ]),
  ).toEqual(["enter", "leave", 1]);
});

test.each([
  ["an import", [READ, 'const a = readFileSync("x");'], { origin: 0, subject: "node:fs" }],
  ["a certain change", [READ, "const a = [];", 'a.push(readFileSync("x"));'], { origin: 0, subject: "node:fs" }],
  ["a dynamic import", ['const a = await import("path");'], { origin: 0, subject: "path" }],
  ["a global", ["const b = 1;", "const a = process.pid;"], { origin: 1, subject: "process" }],
])("the demo needs Node through %s", (_, statements, obstacle) => {
  expect(
    sliced([
      ["run", ...statements],
      ["live", "say(a);"],
    ]).obstacles,
  ).toMatchObject([obstacle]);
});

test("a call that sets up a module is kept when the demo uses that module", () => {
  const earlier = ['import { draw, setUp } from "a";', 'import { other } from "b";', "setUp(1);", "other(2);"];
  const { code } = sliced(
    [
      ["run", ...earlier],
      ["live", "draw();"],
    ],
    { obstacleTo: () => undefined },
  );
  expect(code.match(/\w+\(\d\)/g)).toEqual(["setUp(1)"]);
});

test("code that tests for Node does not need it", () => {
  expect(sliced([["live", 'say(typeof process === "object" ? process.pid : 0);']]).obstacles).toEqual([]);
});

test("a statement that needs Node is a doubt only if it may change what the demo uses", () => {
  const doubts = (statement) =>
    sliced([
      ["run", READ, "const a = [];", "function load(to) { to.push(readFileSync(0)); }", statement],
      ["live", "say(a);"],
    ]).doubts;
  expect(doubts("load(a);")).toMatchObject([{ origin: 3, name: "a" }]);
  expect(doubts('writeFileSync("x", JSON.stringify(a));')).toEqual([]);
});
