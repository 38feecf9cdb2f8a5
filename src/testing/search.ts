// The search: it makes candidates until one fails, and then shrinks that one. It knows nothing of programs.

import type { Task } from "../runtime/task.ts";
import type { Int } from "../values/integer.ts";
import { randomCandidates } from "./random.ts";
import { SHRINKERS } from "./shrink.ts";
import { sizeOf, smallestFirst } from "./smallest.ts";
import { type Candidate, fit, isSmall, isSmaller, keyOf, type Space } from "./space.ts";

/** What came of one candidate. A `skipped` one was not allowed, and does not count. `work` is roughly in steps. */
export type Judgement<F> =
  | { readonly kind: "passed" | "skipped" | "paused"; readonly work: number }
  | { readonly kind: "failed" | "undecided"; readonly work: number; readonly run: F };

export type Judge<F> = (candidate: Candidate, key: string) => Task<Judgement<F>>;

export interface Plan {
  readonly space: Space;
  /** These are tried before any that are made up. */
  readonly first: readonly Candidate[];
  readonly constants: readonly Int[];
  readonly runs: number;
  readonly seed: number;
  /** After this much work only small candidates are tried, and after as much again none. Shrinking has as much too. */
  readonly work: number;
  readonly progress?: ((tried: number) => void) | undefined;
}

export interface Findings<F> {
  /** `all` of the space was tried, or enough `runs`, or as many as could be made, or as much `work` as allowed. */
  readonly end: "all" | "runs" | "few" | "work" | "paused" | "failed";
  /** The allowed candidates up to the first that failed. */
  readonly tried: number;
  readonly undecided: number;
  readonly smallestUndecided: F | undefined;
  readonly failure: F | undefined;
}

/** For each run that is asked for, this many candidates may be made, since some are skipped or repeat. */
const ATTEMPTS = 10;
/** Shrinking starts by trying this many of the smallest candidates, which its small changes might never reach. */
const SMALLEST = 1000;
const MOST_SHRINKS = 20_000;
/** Candidates between two chances to pause. A long run gives chances of its own. */
const BATCH = 16;

export function search<F>(plan: Plan, judge: Judge<F>): Task<Findings<F>> {
  return new Search(plan, judge).run();
}

interface Found<F> {
  readonly candidate: Candidate;
  readonly run: F;
}

class Search<F> {
  readonly #seen = new Set<string>();
  #best: Found<F> | undefined;
  #smallestUndecided: Found<F> | undefined;
  #tried = 0;
  #undecided = 0;
  #attempts = 0;
  #work = 0;
  #paused = false;
  #smallOnly = false;

  constructor(
    private readonly plan: Plan,
    private readonly judge: Judge<F>,
  ) {}

  *run(): Task<Findings<F>> {
    const end = yield* this.#make();
    if (end === "failed") yield* this.#shrink();
    const [tried, undecided, smallestUndecided] = [this.#tried, this.#undecided, this.#smallestUndecided?.run];
    return { end, tried, undecided, smallestUndecided, failure: this.#best?.run };
  }

  *#make(): Task<Findings<F>["end"]> {
    const { space, first, constants, runs, seed } = this.plan;
    const size = sizeOf(space);
    const share = size <= runs ? 1 : 1 / 2;
    yield* this.#tryEach(first, 1);
    const all = yield* this.#tryEach(smallestFirst(space), share);
    if (!all) yield* this.#tryEach(randomCandidates(space, constants, seed), 1);
    if (this.#best) return "failed";
    if (this.#paused) return "paused";
    if (all) return "all";
    return this.#tried >= runs ? "runs" : this.#smallOnly ? "work" : "few";
  }

  /** Goes on until one fails or a share of the search's budgets is used. Says whether it tried them all. */
  *#tryEach(candidates: Iterable<Candidate>, share: number): Task<boolean> {
    const { space, runs, work, progress } = this.plan;
    let whole = true;
    for (const made of candidates) {
      if (!this.#smallOnly && this.#work > work) [this.#smallOnly, this.#work] = [true, 0];
      if (this.#best || this.#paused || this.#attempts >= runs * share * ATTEMPTS) return false;
      if (this.#smallOnly && this.#work > work * share) return false;
      const fitted = fit(space, made);
      const candidate = fitted && (!this.#smallOnly || isSmall(space, fitted)) ? fitted : undefined;
      whole &&= candidate === fitted;
      const key = candidate && keyOf(candidate);
      if (this.#tried >= runs * share && key !== undefined && !this.#seen.has(key)) return false;
      const kind = yield* this.#attempt(candidate, key);
      if (kind === "skipped" || kind === "paused") continue;
      this.#tried++;
      progress?.(this.#tried);
      if (kind === "undecided") this.#undecided++;
    }
    return whole;
  }

  /** A way to shrink is used for as long as it helps, and all of them again until none does. */
  *#shrink(): Task<void> {
    const { space } = this.plan;
    [this.#attempts, this.#work] = [0, 0];
    yield* this.#improve(smallestFirst(space), SMALLEST);
    for (let before: unknown; before !== this.#best; ) {
      before = this.#best;
      for (const shrinker of SHRINKERS) {
        while (this.#best && (yield* this.#improve(shrinker(this.#best.candidate, space), MOST_SHRINKS)));
      }
    }
  }

  /** Takes the first of the candidates that is smaller and fails too, and says whether there was one. */
  *#improve(candidates: Iterable<Candidate>, mostAttempts: number): Task<boolean> {
    for (const made of candidates) {
      if (!this.#best || this.#paused || this.#attempts >= mostAttempts || this.#work > this.plan.work) break;
      const fitted = fit(this.plan.space, made);
      const smaller = fitted && isSmaller(fitted, this.#best.candidate) ? fitted : undefined;
      if ((yield* this.#attempt(smaller, smaller && keyOf(smaller))) === "failed") return true;
    }
    return false;
  }

  *#attempt(candidate: Candidate | undefined, key: string | undefined): Task<Judgement<F>["kind"]> {
    if (++this.#attempts % BATCH === 0 && (yield)) this.#paused = true;
    if (this.#paused) return "paused";
    if (!candidate || key === undefined || this.#seen.has(key)) return "skipped";
    this.#seen.add(key);
    const judgement = yield* this.judge(candidate, key);
    this.#work += judgement.work;
    if (judgement.kind === "paused") this.#paused = true;
    if (judgement.kind === "failed") this.#best = { candidate, run: judgement.run };
    if (
      judgement.kind === "undecided" &&
      (!this.#smallestUndecided || isSmaller(candidate, this.#smallestUndecided.candidate))
    ) {
      this.#smallestUndecided = { candidate, run: judgement.run };
    }
    return judgement.kind;
  }
}
