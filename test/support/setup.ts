// Runs before every test file.

import fc from "fast-check";
import { afterAll, vi } from "vitest";
import { removeScratch, renewScratch } from "./command.ts";

// SEED and RUNS search further than the quick, repeatable default.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });

// The files of a worker share the modules that they import, so that V8 optimizes the engine only once.
renewScratch();
afterAll(() => {
  removeScratch();
  vi.restoreAllMocks();
  vi.useRealTimers();
});
