// The tests of `npm run test:quick`. They need only Node, and together take under a minute on two cores.
import { defineConfig } from "vitest/config";
import all from "../vitest.config.ts";

export default defineConfig({
  test: {
    ...all.test,
    include: [
      "test/architecture.test.ts",
      "test/engine/*.test.ts",
      "test/compiler/{batches,sharing,redeclarations}.test.ts",
      "test/run/{blocks,failures,modules}.test.ts",
      "test/post/{commands,notations}.test.ts",
      "test/blog/{staleness,changing-inputs,links}.test.ts",
      "test/hosts/second-build.test.ts",
    ],
  },
});
