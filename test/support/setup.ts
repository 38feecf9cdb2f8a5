// Runs before every test file.

import fc from "fast-check";
import { afterAll, vi } from "vitest";
import { removeScratch } from "./command.ts";

// SEED and RUNS search further than the quick, repeatable default.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });

// The next file in this worker loads the project's modules afresh, and so gets a scratch folder of its own.
afterAll(() => {
  removeScratch();
  vi.restoreAllMocks();
  vi.useRealTimers();
  vi.resetModules();
});
