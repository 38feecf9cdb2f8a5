// Finds the lines to change, by making many small changes and seeing which of them help.

import { hasClaims } from "../counterexamples/coverage.ts";
import type { FailingRun, TestResult } from "../counterexamples/result.ts";
import { withoutReference } from "../counterexamples/run.ts";
import type { Tester } from "../counterexamples/test.ts";
import type { Code } from "../runtime/code.ts";
import { type Pause, steered, type Task } from "../runtime/task.ts";
import { createSource } from "../source/source.ts";
import { parseProgram } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import type { Block } from "../syntax/tree.ts";
import type { Sample } from "./bench.ts";
import { applyChange, type Change, linesOf } from "./change.ts";
import { additions, deletions, formChanges, guarded, moves } from "./commands.ts";
import { expressionChanges, OMISSIONS, SLIPS } from "./expressions.ts";
import type { Suspect, Suspects } from "./result.ts";
import { type Samples, samplesFor } from "./samples.ts";
import { Stock } from "./stock.ts";
import { applyPatch, type Patch, patchesFor, shapeOf } from "./text.ts";

const MOST_SUSPECTS = 3;
/** In steps, for all the short runs together. */
const MOST_WORK = 12_000_000;
const MOST_WHOLE_TESTS = 6;

/** The failure that a change of the program could mend. A proof that is too weak is mended in the claims. */
export function mendableFailure(result: TestResult): FailingRun | undefined {
  if (result.kind !== "failed" && result.kind !== "undecided") return undefined;
  return result.failure.edit || result.failure.error.kind === "not-inductive" ? undefined : result.failure;
}

/** `tester` is the one that found the failure. A changed program `passes` if it finds none in that. */
export function* findSuspects(tester: Tester, program: Program, failure: FailingRun): Task<Suspects> {
  if (!hasClaims(program)) return { found: [], end: "no-claims" };
  const pause = { requested: false };
  return yield* steered(searching(tester, program, failure, pause), (asked) => (pause.requested ||= asked));
}

function* searching(tester: Tester, program: Program, failure: FailingRun, pause: Pause): Task<Suspects> {
  const samples = yield* samplesFor(tester, withoutReference(program), failure);
  if (pause.requested || !samples?.failing.length) return { found: [], end: pause.requested ? "paused" : "work" };
  return yield* new Search(tester, program, samples, pause).run();
}

/** In the order in which ties are decided. */
function* changesOf(stock: Stock): Generator<Change> {
  yield* expressionChanges(stock, SLIPS);
  yield* formChanges(stock);
  yield* moves(stock);
  yield* deletions(stock);
  yield* additions(stock);
}

type Score = Pick<Suspect, "mends" | "breaks">;

interface Written {
  readonly program: Program;
  readonly patch: Patch;
}

class Search {
  /** The best change of each line so far. */
  readonly #best = new Map<number, Suspect>();
  /** All samples, with the one that last showed a change wrong in front. */
  readonly #gauntlet: Sample[];
  #wholeTests = 0;

  constructor(
    private readonly tester: Tester,
    private readonly program: Program,
    private readonly samples: Samples,
    private readonly pause: Pause,
  ) {
    this.#gauntlet = [...samples.failing, ...samples.passing, ...samples.rest];
  }

  *run(): Task<Suspects> {
    const stock = new Stock(this.samples.bench.code.program);
    const cure = (change: Change): Task<void> => this.#tryAsCure(change);
    let isDone = yield* this.#tryEach(changesOf(stock), MOST_WORK * 0.5, cure);
    if (this.#best.size === 0) {
      isDone = (yield* this.#tryEach(changesOf(stock), MOST_WORK * 0.8, (change) => this.#score(change))) && isDone;
      isDone = (yield* this.#tryEach(expressionChanges(stock, OMISSIONS), MOST_WORK, cure)) && isDone;
      const helpful = this.#helpful.filter(({ change }) => change.kind === "missing" || change.kind === "extra");
      for (const { change } of helpful.sort((a, b) => b.mends - a.mends).slice(0, 20)) {
        isDone = (yield* this.#tryEach(guarded(stock, change), MOST_WORK, cure)) && isDone;
      }
    }
    return { found: this.#ranked(), end: this.pause.requested ? "paused" : isDone ? "done" : "work" };
  }

  readonly #helpful: (Score & { readonly change: Change })[] = [];

  /** Says whether it came to the end of the changes that could rank. */
  *#tryEach(changes: Iterable<Change>, work: number, attempt: (change: Change) => Task<void>): Task<boolean> {
    for (const change of changes) {
      if (this.#ranked()[MOST_SUSPECTS - 1]?.passes) break;
      if ((yield) || this.samples.bench.work > work) return false;
      if (!linesOf(this.program.source, change).every((line) => this.#best.get(line)?.passes)) yield* attempt(change);
    }
    return true;
  }

  #ranked(): Suspect[] {
    return [...this.#best.values()].sort((a, b) => this.#worth(b) - this.#worth(a)).slice(0, MOST_SUSPECTS);
  }

  /** The share of the failing inputs that a change mends, less the share of the passing ones that it breaks. */
  #worth({ mends, breaks, passes }: Score & { readonly passes?: boolean }): number {
    const { failing, passing } = this.samples;
    return mends / failing.length - breaks / Math.max(1, passing.length) + (passes ? 1 : 0);
  }

  #passes(code: Code, sample: Sample): boolean {
    return this.samples.bench.run(code, sample).kind === "passed";
  }

  /** Most changes cost one run here, since a change is dropped at the first input that it gets wrong. */
  *#tryAsCure(change: Change): Task<void> {
    const { bench, failing } = this.samples;
    const body = applyChange(bench.code.program.body, change);
    const code = bench.compile(body);
    for (const [at, sample] of this.#gauntlet.entries()) {
      if (!this.#passes(code, sample)) return void this.#gauntlet.unshift(...this.#gauntlet.splice(at, 1));
      if (at % 16 === 15 && (yield)) return;
    }
    const written = this.#written(change, body);
    if (!written) return;
    const result = this.#wholeTests++ < MOST_WHOLE_TESTS ? yield* this.tester.test(written.program) : undefined;
    if (this.pause.requested) return;
    this.#note(change, written, { mends: failing.length, breaks: 0 }, result?.kind === "passed");
  }

  *#score(change: Change): Task<void> {
    if (yield) return;
    const { bench, failing, passing } = this.samples;
    const rivals = linesOf(this.program.source, change).map((line) => this.#best.get(line));
    const worthOf = (rival: Suspect | undefined): number => (rival ? this.#worth(rival) : 0);
    const bar = Math.max(worthOf(this.#ranked()[MOST_SUSPECTS - 1]), Math.min(...rivals.map(worthOf)));
    const body = applyChange(bench.code.program.body, change);
    const code = bench.compile(body);
    const mends = failing.filter((sample) => this.#passes(code, sample)).length;
    if (mends === 0) return;
    const score = { mends, breaks: passing.filter((sample) => !this.#passes(code, sample)).length };
    this.#helpful.push({ change, ...score });
    const written = this.#worth(score) > bar && this.#written(change, body);
    if (written) this.#note(change, written, score, false);
  }

  /** The program whose text has the change, if the dialect can write it. */
  #written(change: Change, body: Block): Written | undefined {
    const { source, dialect, spec } = this.program;
    const given = new Set(Object.keys(this.tester.options.set ?? {}));
    const shape = shapeOf(body);
    for (const patch of patchesFor(this.program, change)) {
      const parsed = parseProgram(createSource(source.name, applyPatch(source, patch)), dialect, { given });
      const program = parsed.ok && { ...parsed.program, spec };
      if (program && shapeOf(this.samples.bench.bodyOf(program)) === shape) return { program, patch };
    }
    return undefined;
  }

  #note(change: Change, { patch }: Written, score: Score, passes: boolean): void {
    const lines = linesOf(this.program.source, change);
    for (const line of lines) {
      const { kind } = change;
      const suspect = { line, kind, lines, ...score, of: this.samples.failing.length, passes, patch };
      const rival = this.#best.get(line);
      if (rival && this.#worth(rival) >= this.#worth(suspect)) continue;
      // Ties go to the change that was tried first, and a map keeps the order of its insertions.
      this.#best.delete(line);
      this.#best.set(line, suspect);
    }
  }
}
