// Runs before every test file.

import fc from "fast-check";
import { afterAll } from "vitest";
import { removeScratch } from "./command.ts";

// SEED and RUNS let a developer search further than the quick, repeatable default.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 150) });
afterAll(removeScratch);
