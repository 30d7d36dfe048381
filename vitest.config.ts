import { defineConfig } from "vitest/config";

// A test is fast if it is under test/analyzers/ or test/inventory/, or its name ends in .fast.test.ts. Fast tests work
// in memory: they start no process and need no build. They share loaded modules, so they must not mock any.
const FAST = ["test/{analyzers,inventory}/**/*.test.ts", "test/**/*.fast.test.ts"];
const E2E = ["test/e2e/**/*.test.ts"];

const common = { chaiConfig: { truncateThreshold: 300 }, testTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { ...common, name: "fast", include: FAST, isolate: false, setupFiles: "test/support/no-processes.ts" } },
      { test: { ...common, name: "unit", include: ["test/**/*.test.ts"], exclude: [...FAST, ...E2E] } },
      { test: { name: "e2e", include: E2E, testTimeout: 600_000, hookTimeout: 600_000 } },
    ],
  },
});
