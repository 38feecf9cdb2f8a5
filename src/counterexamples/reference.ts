// The runs of a reference solution, kept so that a whole class is compared with one run for each input.

import type { Task } from "../runtime/task.ts";
import type { Program } from "../syntax/program.ts";
import type { Attempt } from "./domain.ts";
import type { Ended } from "./run.ts";
import type { Space } from "./space.ts";

/** A kept run takes about as much memory as this many cells, besides its own. */
const RUN_CELLS = 400;
const KEPT_CELLS = 5_000_000;

export type Expectation = (attempt: Attempt) => Task<Ended>;

export class Reference {
  /** By the names of the inputs, and then by their values. */
  readonly #runs = new Map<string, Map<string, Ended>>();
  #cells = 0;

  constructor(
    readonly program: Program,
    private readonly run: Expectation,
  ) {}

  /** Gives a way to run the reference solution on the inputs of a space. */
  on(space: Space): Expectation {
    const names = space.map(({ name }) => name).join();
    const runs = this.#runs.get(names) ?? new Map<string, Ended>();
    this.#runs.set(names, runs);
    return (attempt) => this.#remembered(runs, attempt);
  }

  *#remembered(runs: Map<string, Ended>, attempt: Attempt): Task<Ended> {
    const known = runs.get(attempt.key);
    if (known) return known;
    const run = ownedByReference(yield* this.run(attempt));
    const { memory, output } = run.state;
    const cells = this.#cells + RUN_CELLS + memory.cells + memory.start.read.length + output.kept.length;
    if (run.kind !== "paused" && cells <= KEPT_CELLS) {
      runs.set(attempt.key, run);
      this.#cells = cells;
    }
    return run;
  }
}

function ownedByReference(run: Ended): Ended {
  return run.kind === "ended" || run.kind === "paused"
    ? run
    : { ...run, failure: { ...run.failure, ofReference: true } };
}
