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
import {
  findSuspects,
  mendableFailure,
  Tester,
  type TesterOptions,
  type TestResult,
  untestable,
} from "../../src/entry/testing.ts";
import { parseFile } from "../files.ts";
import { whenHeapFills } from "../heap.ts";
import { interruptibly } from "../interrupt.ts";
import { progressLine } from "../progress.ts";
import { debugCommand, proofCommand } from "./debugCommand.ts";
import type { ReportOptions, Tested } from "./reports.ts";
import type { Submission } from "./submissions.ts";

export interface BatchOptions extends Omit<TesterOptions, "first" | "progress">, ReportOptions {
  readonly dialect?: string;
  readonly spec?: string;
}

export class Batch {
  /** The signal that has asked the batch to stop. A grader's time limit sends SIGTERM. */
  signal: "SIGINT" | "SIGTERM" | undefined;
  readonly #tester: Tester;
  #pause: Pause = { requested: false };
  #shortage: string | undefined;
  #done = 0;
  #tried = 0;
  #isSuspecting = false;
  readonly #progress = progressLine({
    status: () => {
      const file = this.count > 1 ? `file ${grouped(this.#done + 1)} of ${grouped(this.count)}, ` : "";
      return file + (this.#isSuspecting ? "looking for the line to change" : `input ${grouped(this.#tried + 1)}`);
    },
  });

  /** A file that is named `alone` and cannot be read is a slip in the command, and no result. */
  constructor(
    private readonly options: BatchOptions,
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

  /** Gives a result only if the spec's own solution fails. */
  async testSpec(): Promise<Tested | undefined> {
    const { spec } = this;
    const result = spec && (await this.#run(this.#tester.testReference(spec)));
    if (this.#shortage) throw new Refusal(this.#shortage);
    return result && this.#tested(this.options.spec as string, spec, result);
  }

  async test({ path: file, lack }: Submission, done: number): Promise<Tested> {
    // A signal is only heard when the event loop turns, which a short test never lets it do.
    if (done > 0) await new Promise(setImmediate);
    [this.#done, this.#tried, this.#shortage, this.#isSuspecting] = [done, 0, undefined, false];
    this.#pause = { requested: this.signal !== undefined };
    const refused = (error: Diagnostic): Tested => ({
      file,
      source: error.source,
      result: untestable(error, this.spec),
    });
    const about = (kind: Diagnostic["kind"], message: string): Tested =>
      refused({ severity: "error", kind, message, source: createSource(file, ""), span: { start: 0, end: 0 } });
    if (lack) return about("syntax", lack);
    let program: Program;
    try {
      const parsed = parseFile(file, { dialect: this.options.dialect, set: this.options.set });
      if (!parsed.ok) return refused(parsed.errors[0]);
      program = withSpec(parsed.program, this.spec);
    } catch (thrown) {
      if (this.alone || !(thrown instanceof Refusal)) throw thrown;
      return about("syntax", thrown.message);
    }
    try {
      const result = await this.#run(this.#tester.test(program));
      if (this.#shortage) return about("limit", this.#shortage);
      return { ...this.#tested(file, program, result), suspects: await this.#suspects(program, result) };
    } catch (thrown) {
      // The system had no memory left for a collection.
      if (!(thrown instanceof RangeError)) throw thrown;
      return about("limit", `the program needs more memory than there is (${thrown.message})`);
    }
  }

  async #suspects(program: Program, result: TestResult): Promise<Tested["suspects"]> {
    const { suspects, showChange } = this.options;
    const failure = (this.alone || suspects || showChange) && mendableFailure(result);
    if (!failure) return undefined;
    this.#isSuspecting = true;
    return await this.#run(findSuspects(this.#tester, program, failure));
  }

  #run<T>(task: Task<T>): Promise<T> {
    this.#progress.show();
    return interruptibly(task, this.#progress.show, this.#pause).finally(this.#progress.clear);
  }

  #tested(file: string, program: Program, result: TestResult): Tested {
    const { spec, dialect } = this.options;
    const tested = { file, source: program.source, result };
    switch (result.kind) {
      case "untestable":
        return tested;
      case "passed":
        return result.coverage.offersProof
          ? { ...tested, proof: proofCommand({ file, spec, dialect }, this.options) }
          : tested;
      case "faulty-reference":
        return { ...tested, file: spec as string, command: debugCommand({ file: spec as string }, result.failure) };
      case "failed":
      case "undecided": {
        const warnings = runWarnings(program, result.failure.inputs);
        return { ...tested, warnings, command: debugCommand({ file, spec, dialect }, result.failure) };
      }
    }
  }
}
