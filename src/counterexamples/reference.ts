// The runs of a reference solution, kept so that a whole class is compared with one run for each input.

import type { Inputs } from "../inputs/given.ts";
import type { Task } from "../runtime/task.ts";
import type { Program } from "../syntax/program.ts";
import { type Ended, runOnce } from "./run.ts";
import type { Space } from "./space.ts";

/** A kept run takes about as much memory as this many cells, besides its own. */
const RUN_CELLS = 400;
const KEPT_CELLS = 5_000_000;

/** The program's spec, if that has commands. */
export function referenceOf({ spec }: Program): Program | undefined {
  return spec?.body.length ? spec : undefined;
}

export class Reference {
  /** By the names of the inputs, and then by their values. */
  readonly #runs = new Map<string, Map<string, Ended>>();
  #cells = 0;

  constructor(
    readonly program: Program,
    private readonly maxSteps: number,
  ) {}

  /** Gives a way to run it on the inputs of a space, each with its candidate's key. */
  on(space: Space): (inputs: Inputs, key: string) => Task<Ended> {
    const names = space.map(({ name }) => name).join();
    const runs = this.#runs.get(names) ?? new Map<string, Ended>();
    this.#runs.set(names, runs);
    return (inputs, key) => this.#run(runs, inputs, key);
  }

  *#run(runs: Map<string, Ended>, inputs: Inputs, key: string): Task<Ended> {
    const known = runs.get(key);
    if (known) return known;
    const run = ownedByReference(yield* runOnce(this.program, inputs, this.maxSteps));
    const cells = this.#cells + RUN_CELLS + run.state.memory.cells + run.state.output.kept.length;
    if (run.kind !== "paused" && cells <= KEPT_CELLS) {
      runs.set(key, run);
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
