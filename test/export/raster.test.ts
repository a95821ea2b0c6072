import { expect, test } from "vitest";
import { rasterOf } from "../../src/commands/export/raster.ts";
import { jpeg, png } from "./support.ts";

test.each([
  ["jpg", jpeg],
  ["png", png],
])("reads the width and the height of a %s", (extension, make) => {
  expect(rasterOf(make(300, 20))).toEqual({ extension, width: 300, height: 20 });
});
