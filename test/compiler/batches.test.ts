import { expect, test } from "vitest";
import { nextBatch } from "../../src/engine/compiler/process/batches.ts";

const numbered = (count, prefix) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
const queueOf = (filesOf) =>
  numbered(30, "post").map((post) => ({ unit: { key: "", files: new Map(filesOf(post).map((path) => [path, ""])) } }));

test.each([
  ["one file each", 25, (post) => [post]],
  ["twenty fences each", 5, (post) => numbered(20, `${post}.part`)],
  ["more fences than a batch has room for", 2, (post) => numbered(200, `${post}.part`)],
  ["many helpers in common", 25, (post) => [post, ...numbered(200, "helper")]],
])("posts with %s come %i to a batch", (_, expected, filesOf) => {
  expect(nextBatch(queueOf(filesOf), 25)).toHaveLength(expected);
});

test("a larger batch has room for more files", () => {
  expect(
    nextBatch(
      queueOf((post) => numbered(20, `${post}.part`)),
      100,
    ),
  ).toHaveLength(17);
});

test("units that give one file different texts are not batched together", () => {
  const queue = ["old", "new", "old"].map((text) => ({ unit: { key: "", files: new Map([["helper", text]]) } }));
  expect(nextBatch(queue)).toEqual([queue[0], queue[2]]);
});
