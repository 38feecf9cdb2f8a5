// The file that was launched, and whether it still holds the text that is being debugged.

import { statSync } from "node:fs";
import { Failure, type InputOptions, type Program, Refusal } from "../src/entry/language.ts";

/** Throws a `Refusal` for a file that cannot be read, and a `Failure` for one that does not parse. */
export type Load = (path: string, options: LoadOptions) => Program;

interface LoadOptions extends InputOptions {
  readonly dialect?: string | undefined;
  readonly spec?: string | undefined;
}

export class ProgramFile {
  readonly program: Program;
  #stamp: string | undefined;
  #differs = false;

  constructor(
    readonly path: string,
    private readonly options: LoadOptions,
    private readonly load: Load,
  ) {
    this.#stamp = stampOf(path);
    this.program = load(path, options);
  }

  /** Saving the same text again is no change. */
  get changed(): boolean {
    const stamp = stampOf(this.path);
    if (stamp !== undefined && stamp !== this.#stamp) [this.#stamp, this.#differs] = [stamp, !this.#isIntact()];
    return this.#differs;
  }

  #isIntact(): boolean {
    try {
      return (
        this.load(this.path, { set: this.options.set, dialect: this.program.dialect.id }).source.text ===
        this.program.source.text
      );
    } catch (thrown) {
      if (thrown instanceof Failure || thrown instanceof Refusal) return false;
      throw thrown;
    }
  }
}

/** Nothing for what cannot be read a second time: a pipe, or a file that is gone. */
function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : undefined;
  } catch {
    return undefined;
  }
}
