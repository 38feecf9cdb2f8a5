// Writes the counting of steps. The code does not count each instruction, but each path from one join of
// control flow to the next, so a pass of a loop without branches costs one increment.

import type { FlatLoop } from "../code.ts";
import type { Script } from "./script.ts";

const NONE = -1;

/** The instructions that have run since the last join, and are not counted yet. */
interface Path {
  readonly last: number;
  readonly length: number;
}

const EMPTY: Path = { last: NONE, length: 0 };

export class CountWriter {
  /** The path to the code being written. Both branches of a test go on from the same one. */
  path = EMPTY;
  /** For each instruction, counted from the loop's first, the one before it on its path. */
  readonly #previous: Int32Array;
  /** The paths that have a counter, which is named by its position here. */
  readonly #counted: Path[] = [];

  constructor(
    private readonly script: Script,
    private readonly loop: FlatLoop,
  ) {
    this.#previous = new Int32Array(loop.end - loop.first);
  }

  /** Starts an instruction. */
  begin(index: number): void {
    this.script.index = index;
    this.#previous[index - this.loop.first] = this.path.last;
  }

  /** Adds the instruction that was begun to the path. */
  finish(): void {
    this.path = { last: this.script.index, length: this.path.length + 1 };
  }

  /** Counts the path. This must come before every place where two paths meet. */
  join(): void {
    if (this.path.length === 0) return;
    const counter = `n${this.#counted.push(this.path) - 1}`;
    this.script.emit(`${counter} = (${counter} + 1) | 0; left = (left - ${this.path.length}) | 0;`);
    this.path = EMPTY;
  }

  /** The number of steps that are done. */
  steps(): string {
    return `until - left + ${this.path.length}`;
  }

  /** How often an instruction that is not on the path has run. */
  runsOf(index: number): string {
    // Some of the paths through the instruction are not written yet.
    return this.script.temporary(() => {
      const counters = this.#counted.flatMap(({ last }, at) => (this.#upTo(last).includes(index) ? `n${at}` : []));
      return [`counts[${index}]`, ...counters].join(" + ");
    });
  }

  declarations(): string {
    return this.#counted.map((_, at) => `let n${at} = 0;`).join(" ");
  }

  /** The statements that bring the state's counts up to date, with the unfinished path to `pc` too. */
  settlement(): string {
    const credits = this.#counted.map(({ last }, at) => `credit(counts, ${last}, n${at});`);
    return `${credits.join(" ")} left -= credit(counts, previous[pc - ${this.loop.first}], 1);`;
  }

  /** What `settlement` calls. `credit` adds to the count of each instruction of a path, and gives its length. */
  helpers(): Record<string, unknown> {
    const [previous, { first }] = [this.#previous, this.loop];
    const credit = (counts: Float64Array, last: number, runs: number): number => {
      let length = 0;
      for (let at = last; at !== NONE; at = previous[at - first] as number, length++) {
        counts[at] = (counts[at] as number) + runs;
      }
      return length;
    };
    return { previous, credit };
  }

  #upTo(last: number): number[] {
    const path: number[] = [];
    for (let at = last; at !== NONE; at = this.#previous[at - this.loop.first] as number) path.push(at);
    return path;
  }
}
