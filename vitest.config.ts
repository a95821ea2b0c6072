import { tmpdir } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    maxWorkers: 2,
    // Git may use only local repositories, so no test downloads a theme or reads the user's cached ones.
    env: { GIT_ALLOW_PROTOCOL: "file", XDG_CACHE_HOME: join(tmpdir(), "tsblog-test-cache") },
  },
});
