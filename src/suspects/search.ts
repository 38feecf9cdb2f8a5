// Finds the lines to change, by making many small changes and seeing which of them help.

import { hasClaims } from "../counterexamples/coverage.ts";
import type { FailingRun, TestResult } from "../counterexamples/result.ts";
import { withoutReference } from "../counterexamples/run.ts";
import type { Tester } from "../counterexamples/test.ts";
import { type Pause, steered, type Task } from "../runtime/task.ts";
import { createSource } from "../source/source.ts";
import { parseProgram } from "../syntax/parse.ts";
import type { Program } from "../syntax/program.ts";
import { additions, guarded, inventions } from "./additions.ts";
import type { Sample } from "./bench.ts";
import { applyChange, type Change, linesOf } from "./change.ts";
import { deletions, formChanges, moves } from "./commands.ts";
import { expressionChanges, OMISSIONS, SLIPS } from "./expressions.ts";
import { Ranking, type Score } from "./ranking.ts";
import { relevantPart } from "./relevance.ts";
import type { Suspects } from "./result.ts";
import { type Samples, samplesFor } from "./samples.ts";
import { Stock } from "./stock.ts";
import { applyPatch, type Patch, patchesFor, shapeOf } from "./text.ts";

/** In steps, for all the short runs together. */
const MOST_WORK = 8_000_000;
const MOST_WHOLE_TESTS = 6;
/** To parse a character is as much work as this many steps. */
const PARSE_WORK = 10;
/** So many of the commands that help most by coming or going are also tried under conditions. */
const GUARDED = 20;
/** Beside a change that leaves no failure, one that is worth no more than this would only distract. */
const RUNNER_UP = 0.5;

/** The failure that a change of the program could mend. A proof that is too weak is mended in the claims. */
export function mendableFailure(result: TestResult): FailingRun | undefined {
  if (result.kind !== "failed" && result.kind !== "undecided") return undefined;
  return result.failure.edit || result.failure.error.kind === "not-inductive" ? undefined : result.failure;
}

/** A changed program `passes` if `tester` finds no failure in it. */
export function* findSuspects(tester: Tester, program: Program, failure: FailingRun): Task<Suspects> {
  if (!hasClaims(program)) return { found: [], end: "no-claims" };
  const pause = { requested: false };
  return yield* steered(searching(tester, program, failure, pause), (asked) => (pause.requested ||= asked));
}

function* searching(tester: Tester, program: Program, failure: FailingRun, pause: Pause): Task<Suspects> {
  const samples = yield* samplesFor(tester, withoutReference(program), failure);
  if (pause.requested || !samples?.failing.length) return { found: [], end: pause.requested ? "paused" : "work" };
  return yield* new Search(tester, program, samples, pause).run(relevantPart(samples.bench.code.program, failure));
}

/** In the order in which ties are decided. */
function* usualChanges(stock: Stock): Generator<Change> {
  yield* expressionChanges(stock, SLIPS);
  yield* formChanges(stock);
  yield* moves(stock);
  yield* deletions(stock);
  yield* additions(stock);
}

function* only(changes: Iterable<Change>, keeps: (change: Change) => boolean): Generator<Change> {
  for (const change of changes) if (keeps(change)) yield change;
}

class Search {
  readonly #stock: Stock;
  readonly #ranking: Ranking;
  /** All samples. A failing one stays in front, and after it comes the one that last showed a change wrong. */
  readonly #gauntlet: Sample[];
  /** The changes that have mended the sample in front, but are no cure. */
  readonly #promising: Change[] = [];
  /** The changes that add or delete a command, and mend something. */
  readonly #helpful: { readonly change: Change; readonly mends: number }[] = [];
  #wholeTests = 0;
  #isCut = false;

  constructor(
    private readonly tester: Tester,
    private readonly program: Program,
    private readonly samples: Samples,
    private readonly pause: Pause,
  ) {
    const { failing, passing, rest } = samples;
    this.#stock = new Stock(samples.bench.code.program);
    this.#ranking = new Ranking(failing.length, passing.length);
    // The very cheapest input, such as an empty list, is mended by too many changes that mend nothing else.
    const front = failing[failing.length >> 2] as Sample;
    this.#gauntlet = [...new Set([front, ...failing, ...passing, ...rest])];
  }

  /** Each round may go on until a share of the work is done. Those after the first are for when no cure is known. */
  *run(isRelevant: (change: Change) => boolean): Task<Suspects> {
    const [cure, score] = [this.#tryAsCure.bind(this), this.#score.bind(this)];
    const [stock, ranking] = [this.#stock, this.#ranking];
    const relevant = (changes: Iterable<Change>): Iterable<Change> => only(changes, isRelevant);
    yield* this.#round(relevant(usualChanges(stock)), 0.6, cure);
    if (!ranking.hasCure) yield* this.#round(relevant(expressionChanges(stock, OMISSIONS)), 0.7, cure);
    if (!ranking.hasCure) yield* this.#round(relevant(inventions(stock)), 0.75, cure);
    if (!ranking.hasCure)
      yield* this.#round(
        only(usualChanges(stock), (change) => !isRelevant(change)),
        0.8,
        cure,
      );
    if (ranking.hasCure) yield* this.#round(this.#promising, 1, score);
    else {
      yield* this.#round(relevant(usualChanges(stock)), 0.9, score);
      yield* this.#round(relevant(inventions(stock)), 0.95, score);
      const helpful = this.#helpful.sort((a, b) => b.mends - a.mends).slice(0, GUARDED);
      for (const { change } of helpful) yield* this.#round(guarded(stock, change), 1, cure);
    }
    const end = this.pause.requested ? "paused" : this.#isCut && !ranking.isFinal ? "work" : "done";
    return { found: ranking.top, end };
  }

  *#round(changes: Iterable<Change>, share: number, attempt: (change: Change) => Task<void>): Task<void> {
    for (const change of changes) {
      if (this.#ranking.isFinal || (yield)) return;
      if (this.samples.bench.work > MOST_WORK * share) {
        this.#isCut = true;
        return;
      }
      if (this.#stock.isFair(change)) yield* attempt(change);
    }
  }

  /** Gives a way to tell whether the changed program may be right on a sample. */
  #judgeOf(change: Change): (sample: Sample) => boolean {
    const { bench, rest } = this.samples;
    const code = bench.compile(applyChange(bench.code.program.body, change));
    return (sample) => {
      const { kind } = bench.run(code, sample);
      return kind === "passed" || (kind === "out-of-steps" && rest.includes(sample));
    };
  }

  /** Most changes cost one run here, since a change is dropped at the first input that it gets wrong. */
  *#tryAsCure(change: Change): Task<void> {
    const [gauntlet, lines] = [this.#gauntlet, linesOf(this.program.source, change)];
    const perfect = { mends: this.samples.failing.length, breaks: 0, passes: true };
    if (!this.#ranking.admits(lines, perfect)) return;
    const isRight = this.#judgeOf(change);
    if (!isRight(gauntlet[0] as Sample)) return;
    for (let at = 1; at < gauntlet.length; at++) {
      if (yield) return;
      if (isRight(gauntlet[at] as Sample)) continue;
      gauntlet.splice(1, 0, ...gauntlet.splice(at, 1));
      this.#promising.push(change);
      return;
    }
    const written = this.#written(change);
    if (!written) return;
    this.#isCut ||= this.#wholeTests === MOST_WHOLE_TESTS;
    const result = this.#wholeTests++ < MOST_WHOLE_TESTS ? yield* this.tester.test(written.program) : undefined;
    this.#rank(change, written.patch, { ...perfect, passes: result?.kind === "passed" && !this.pause.requested });
  }

  *#score(change: Change): Task<void> {
    const { failing, passing } = this.samples;
    const [ranking, lines] = [this.#ranking, linesOf(this.program.source, change)];
    const score = { mends: failing.length, breaks: 0, passes: false };
    const canRank = (): boolean =>
      ranking.admits(lines, score) && (!ranking.hasCure || ranking.worth(score) > RUNNER_UP);
    const mayBeGuarded = !ranking.hasCure && (change.kind === "missing" || change.kind === "extra");
    const isRight = this.#judgeOf(change);
    for (const sample of failing) {
      if ((yield) || !(mayBeGuarded || canRank())) return;
      if (!isRight(sample)) score.mends--;
    }
    if (mayBeGuarded && score.mends > 0) this.#helpful.push({ change, mends: score.mends });
    for (const sample of passing) {
      if ((yield) || !canRank()) return;
      if (!isRight(sample)) score.breaks++;
    }
    const written = canRank() && this.#written(change);
    if (written) this.#rank(change, written.patch, score);
  }

  /** The program whose text has the change, if the dialect can write it. */
  #written(change: Change): { readonly program: Program; readonly patch: Patch } | undefined {
    const { source, dialect, spec } = this.program;
    const { bench } = this.samples;
    const given = new Set(Object.keys(this.tester.options.set ?? {}));
    const shape = shapeOf(applyChange(bench.code.program.body, change));
    for (const patch of patchesFor(this.program, change)) {
      bench.work += source.text.length * PARSE_WORK;
      const parsed = parseProgram(createSource(source.name, applyPatch(source, patch)), dialect, { given });
      const program = parsed.ok && { ...parsed.program, spec };
      if (program && shapeOf(bench.bodyOf(program)) === shape) return { program, patch };
    }
    return undefined;
  }

  #rank(change: Change, patch: Patch, score: Score): void {
    const [lines, of] = [linesOf(this.program.source, change), this.samples.failing.length];
    const added = change.kind === "missing" ? change.commands.length : 0;
    this.#ranking.add({ kind: change.kind, lines, added, ...score, of, patch });
  }
}
