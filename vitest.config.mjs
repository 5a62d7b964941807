import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["server/test/**/*.test.ts"],
    setupFiles: ["server/test/support/seed.ts"],
    // Generous on purpose: speed is judged by the benchmarks, never by a test.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
