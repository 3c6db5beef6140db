import { defineConfig } from "vitest/config";

const BROWSER_TESTS = "test/browser/**/*.test.{ts,tsx}";

// The timeouts only catch hangs. No test measures speed.
const timeouts = { testTimeout: 120_000, hookTimeout: 180_000 };

export default defineConfig({
  oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
  test: {
    // Real Rails and Chromium each take a core and about a gigabyte.
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        test: { name: "unit", include: ["test/**/*.test.{ts,tsx}"], exclude: [BROWSER_TESTS], ...timeouts },
      },
      {
        extends: true,
        test: { name: "browser", include: [BROWSER_TESTS], expect: { poll: { timeout: 30_000 } }, ...timeouts },
      },
    ],
  },
});
