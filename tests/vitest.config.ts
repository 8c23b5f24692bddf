import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("..", import.meta.url));

const WITH_MOCKS = ["tests/analysis/radio-caches.test.ts", "tests/analysis/ground-plan.test.ts"];

export default defineConfig({
  root,
  resolve: { alias: { "@": root } },
  test: {
    projects: [
      // Files that follow each other in a process share its loaded code and the radio model's drops, which take seconds.
      { extends: true, test: { name: "shared", include: ["tests/**/*.test.ts"], exclude: WITH_MOCKS, isolate: false } },
      { extends: true, test: { name: "mocked", include: WITH_MOCKS } },
    ],
    setupFiles: ["tests/support/setup.ts"],
    // Most tests wait for a process of their own, so no core is kept free.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
