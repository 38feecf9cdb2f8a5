import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** Each has a folder in test, and a script of its own. */
const SLOW = ["limits", "web", "editors", "install", "latex"];

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: SLOW.map((name) => `test/${name}/**`),
          setupFiles: ["test/support/setup.ts"],
          // Many tests wait for a process, so one worker more than there are cores keeps them all busy.
          maxWorkers: availableParallelism() + 1,
          // Starting a worker takes longer than most files do. The set-up file keeps them apart instead.
          isolate: false,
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
          expect: { requireAssertions: name === "limits", poll: { timeout: 30_000, interval: 100 } },
        },
      })),
    ],
  },
});
