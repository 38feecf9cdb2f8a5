// What all subcommands share: exit codes, and one way of ending on an error.

import { Failure, type GivenValues, type InputOptions, printable, Refusal } from "../src/entry/language.ts";
import { report, stderr, stdout } from "./output.ts";

export const EXIT = { ok: 0, wrongProgram: 1, wrongUsage: 2, interrupted: 130, terminated: 143 } as const;

export interface ReadOptions extends InputOptions {
  readonly dialect?: string;
  /** The path of a contract or a reference solution. */
  readonly spec?: string;
}

/** An edit of the memory on the way, by which `impdb test --inductive` names a state that no run need reach. */
export interface EditOptions {
  readonly at?: number;
  readonly edit?: GivenValues;
}

/** Shows a `Failure` or a `Refusal`, or a fault of the system, and gives the exit code that goes with it. */
export function complain(thrown: unknown): number {
  if (thrown instanceof Failure) {
    report([thrown.diagnostic]);
    return EXIT.wrongProgram;
  }
  const { message, code } = thrown as NodeJS.ErrnoException;
  const lead = thrown instanceof Refusal || code ? "" : "internal error: ";
  stderr.lines([`impdb: ${lead}${printable(message)}`]);
  return EXIT.wrongUsage;
}

export function subcommand<Args extends unknown[]>(
  main: (...args: Args) => number | Promise<number>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    try {
      process.exitCode = await main(...args);
      stdout.flush();
    } catch (thrown) {
      process.exitCode = complain(thrown);
    }
  };
}
