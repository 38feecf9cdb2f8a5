import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

/** Each has a folder in test, and a script of its own. */
const SLOW = ["limits", "web", "editors", "install", "latex"];

/** Most of these tests start the command or the terminal UI in a process of its own. */
const TERMINAL = ["test/{cli,tui}/**/*.test.ts"];

const SHORT = {
  setupFiles: ["test/support/setup.ts"],
  // Many tests wait for a process, so one worker more than there are cores keeps them all busy.
  maxWorkers: availableParallelism() + 1,
  testTimeout: 180_000,
  expect: { requireAssertions: true, poll: { timeout: 15_000, interval: 15 } },
};

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...SHORT,
          name: "unit",
          // Starting a worker takes longer than most files do. The set-up file keeps them apart instead.
          isolate: false,
          // These are run after every edit, so they try fewer cases of each property. CI asks for the full number.
          env: { RUNS: process.env.RUNS ?? "20" },
          include: ["test/**/*.test.ts"],
          exclude: [...TERMINAL, ...SLOW.map((name) => `test/${name}/**`)],
        },
      },
      { test: { ...SHORT, name: "terminal", include: TERMINAL } },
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
