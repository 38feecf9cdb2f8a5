import { defineConfig } from "vitest/config";

const SLOW = ["web", "editors", "install", "latex"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: SLOW.map((name) => `test/${name}/**`),
          setupFiles: ["test/support/setup.ts"],
          testTimeout: 60_000,
          expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 15 } },
        },
      },
      ...SLOW.map((name) => ({
        test: {
          name,
          include: [`test/${name}/*.test.ts`],
          setupFiles: ["test/support/setup.ts"],
          testTimeout: 300_000,
          hookTimeout: 900_000,
          fileParallelism: false,
          expect: { poll: { timeout: 30_000, interval: 100 } },
        },
      })),
    ],
  },
});
