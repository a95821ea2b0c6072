import { expect, test } from "vitest";
import { isMapping, parseYaml } from "../../src/jekyll/conventions/yaml.ts";

test.for([
  ["a: [no, off, y, n, 010]", { a: [false, false, "y", "n", 8] }],
  ["a: 1\na: 2", { a: 2 }],
  ["a: &base { b: 1 }\nc: { <<: *base }", { a: { b: 1 }, c: { b: 1 } }],
  ['a: "one\ntwo"\nb: 1', { a: "one two", b: 1 }],
  ["a: [\n  one,\ntwo\n]", { a: ["one", "two"] }],
  ['a: "one"# note', { a: "one" }],
  ["a: !binary aGk=\nb: !ruby/object:Post\n  c: !own d", { a: "hi", b: { c: "d" } }],
  ["a: 1\n---\nb: 2", { a: 1 }],
  ["# only a comment", null],
])("%j reads as in Ruby", ([text, value]) => expect(parseYaml(text)).toEqual({ value }));

test("a fault keeps its place after lines that only Ruby accepts", () => {
  const text = "a: [\n1\n]\nb: c: d\n";
  expect(parseYaml(text).fault.offset).toBe(text.lastIndexOf(":"));
});

test("a quote that is never closed is reported near its start", () => {
  expect(parseYaml('a: "one\nb: 1\nc: 2\n').fault).toEqual({
    reason: "a quote or a bracket is never closed",
    offset: 8,
  });
});

test("only a hash is a mapping", () => {
  expect(["a: 1", "[a]", "2020-01-02", "~"].map((text) => isMapping(parseYaml(text).value))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
