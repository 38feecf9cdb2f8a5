// Writes the counting of steps. The code does not count each instruction, but each path from one join of
// control flow to the next, so a pass of a loop without branches costs one increment.

import { EMPTY_PATH, type Path, type Script } from "./script.ts";

export class CountWriter {
  /** The paths that have a counter, which is named by its position here. */
  readonly counted: Path[] = [];

  /** The counters of a function that calls others lie in the typed array `runs`, which they all share. */
  constructor(
    private readonly script: Script,
    private readonly areShared: boolean,
  ) {}

  /** Adds the instruction being written to the path. It is counted at its first step, which may be a call. */
  arrive(): void {
    const { path, index } = this.script;
    this.script.path = { ...path, instructions: [...path.instructions, index] };
  }

  step(): void {
    const { path } = this.script;
    this.script.path = { ...path, steps: path.steps + 1 };
  }

  /** Counts the path. This must come before every place where two paths meet, and before every call. */
  join(): void {
    const { script } = this;
    const { path } = script;
    if (path.instructions.length > 0) {
      const counter = this.#counter(this.counted.push(path) - 1);
      script.emit(`${counter} = (${counter} + 1) | 0;`);
    }
    if (path.steps > 0) script.emit(`left = (left - ${path.steps}) | 0;`);
    script.path = EMPTY_PATH;
  }

  /** The number of steps that are done. */
  steps(): string {
    return `until - left + ${this.script.path.steps}`;
  }

  /** How often an instruction that is not on the path has run. */
  runsOf(index: number): string {
    // Some of the paths through the instruction are not written yet.
    return this.script.temporary(() => {
      const counters = this.counted.flatMap((path, at) => (path.instructions.includes(index) ? this.#counter(at) : []));
      return [`counts[${index}]`, ...counters].join(" + ");
    });
  }

  declarations(): string {
    return this.areShared ? "" : this.counted.map((_, at) => `let n${at} = 0;`).join(" ");
  }

  /** The statements after which `runs` holds every counter. */
  saves(): string {
    return this.areShared ? "" : this.counted.map((_, at) => `runs[${at}] = n${at};`).join(" ");
  }

  #counter(at: number): string {
    return this.areShared ? `runs[${at}]` : `n${at}`;
  }
}
