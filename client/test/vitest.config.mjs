import { defineConfig } from "vitest/config";

// Tests in real editors. Each starts one, which is all that a small machine can hold at a time.
export default defineConfig({
  test: {
    include: ["client/test/**/*.test.ts"],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 90_000, interval: 200 } },
  },
});
