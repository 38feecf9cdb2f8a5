// Tests one file after another, so that what goes wrong with one is only that file's result.

import {
  createSource,
  type Diagnostic,
  grouped,
  type Program,
  Refusal,
  runWarnings,
  withSpec,
} from "../../src/entry/language.ts";
import type { Pause, Task } from "../../src/entry/running.ts";
import { Tester, type TesterOptions, type TestResult } from "../../src/entry/testing.ts";
import { parseFile } from "../files.ts";
import { whenHeapFills } from "../heap.ts";
import { interruptibly } from "../interrupt.ts";
import { progressLine } from "../progress.ts";
import { debugCommand } from "./debugCommand.ts";
import type { Tested } from "./reports.ts";
import type { Submission } from "./submissions.ts";

export interface BatchOptions extends Omit<TesterOptions, "first" | "progress"> {
  readonly dialect?: string;
  readonly spec?: string;
}

export class Batch {
  /** The signal that has asked the batch to stop. A grader's time limit sends SIGTERM. */
  signal: "SIGINT" | "SIGTERM" | undefined;
  readonly #tester: Tester;
  #pause: Pause = { requested: false };
  #shortage: string | undefined;
  #referenceTested = false;
  #done = 0;
  #tried = 0;
  readonly #progress = progressLine({
    status: () => {
      const file = this.count > 1 ? `file ${grouped(this.#done + 1)} of ${grouped(this.count)}, ` : "";
      return `${file}input ${grouped(this.#tried + 1)}`;
    },
  });

  /** A file that is named `alone` and cannot be read is a slip in the command, and no result. */
  constructor(
    readonly options: BatchOptions,
    private readonly spec: Program | undefined,
    private readonly count: number,
    private readonly alone: boolean,
  ) {
    const progress = (tried: number): void => {
      this.#tried = tried;
    };
    this.#tester = new Tester({ ...options, progress });
    for (const signal of ["SIGINT", "SIGTERM"] as const) {
      process.on(signal, () => {
        [this.signal, this.#pause.requested] = [signal, true];
      });
    }
    whenHeapFills((shortage) => {
      [this.#shortage, this.#pause.requested] = [shortage, true];
    });
  }

  async test({ path: file, lack }: Submission, done: number): Promise<Tested> {
    // A signal is only heard when the event loop turns, which a short test never lets it do.
    if (done > 0) await new Promise(setImmediate);
    [this.#done, this.#tried, this.#shortage, this.#pause] = [
      done,
      0,
      undefined,
      { requested: this.signal !== undefined },
    ];
    const untestable = (error: Diagnostic): Tested => ({
      file,
      source: error.source,
      result: { kind: "untestable", tried: 0, error },
      command: undefined,
    });
    const about = (kind: Diagnostic["kind"], message: string): Tested =>
      untestable({ severity: "error", kind, message, source: createSource(file, ""), span: { start: 0, end: 0 } });
    if (lack) return about("syntax", lack);
    const { dialect, set, spec } = this.options;
    let program: Program;
    try {
      const parsed = parseFile(file, { dialect, set });
      if (!parsed.ok) return untestable(parsed.errors[0]);
      program = withSpec(parsed.program, this.spec);
    } catch (thrown) {
      if (this.alone || !(thrown instanceof Refusal)) throw thrown;
      return about("syntax", thrown.message);
    }
    let result: TestResult;
    this.#progress.show();
    try {
      result = await interruptibly(this.#search(program), this.#progress.show, this.#pause);
    } catch (thrown) {
      // The system had no memory left for a collection.
      if (thrown instanceof RangeError)
        return about("limit", `the program needs more memory than there is (${thrown.message})`);
      throw thrown;
    } finally {
      this.#progress.clear();
    }
    if (this.#shortage) return about("limit", this.#shortage);
    const opening = result.kind === "faulty-reference" ? { file: spec as string } : { file, spec, dialect };
    const command =
      result.kind === "failed" || result.kind === "faulty-reference"
        ? debugCommand(opening, result.failure)
        : undefined;
    const warnings = result.kind === "failed" ? runWarnings(program, result.failure.inputs) : [];
    return { file, source: program.source, result, warnings, command };
  }

  *#search(program: Program): Task<TestResult> {
    const due = this.count > 1 && !this.#referenceTested && this.spec;
    this.#referenceTested = true;
    return (due && (yield* this.#tester.testReference(due))) || (yield* this.#tester.test(program));
  }
}
