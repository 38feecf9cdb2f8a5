// The search: it makes candidates until one fails, and then shrinks that one. It knows nothing of programs.

import type { Task } from "../runtime/task.ts";
import type { Int } from "../values/integer.ts";
import { Candidates, type Fitted, fitted } from "./candidates.ts";
import { SHRINKERS } from "./shrink.ts";
import { sizeOf } from "./smallest.ts";
import { type Candidate, isSmall, isSmaller, type Space } from "./space.ts";

/** What came of one candidate. A `skipped` one was not allowed, and does not count. `work` is roughly in steps. */
export type Judgement<F> =
  | { readonly kind: "passed" | "skipped" | "paused"; readonly work: number }
  | { readonly kind: "failed" | "undecided"; readonly work: number; readonly run: F };

type Judge<F> = (candidate: Candidate, key: string) => Task<Judgement<F>>;

export interface Plan {
  readonly space: Space;
  /** These are tried before any that are made up. */
  readonly first: readonly Candidate[];
  readonly constants: readonly Int[];
  readonly runs: number;
  readonly seed: number;
  /** After this much work only small candidates are tried, and after as much again none. Shrinking has as much too. */
  readonly work: number;
  /** Searches that share this, one after another, make their candidates once. */
  readonly candidates?: Candidates;
  readonly progress?: ((tried: number) => void) | undefined;
}

export interface SearchResult<F> {
  /** `all` of the space was tried, or enough `runs`, or as many as could be made, or as much `work` as allowed. */
  readonly end: "all" | "runs" | "few" | "work" | "paused" | "failed";
  /** The allowed candidates up to the first that failed. */
  readonly tried: number;
  readonly undecided: number;
  readonly smallestUndecided: F | undefined;
  readonly failure: F | undefined;
  /** The candidate that the failure came from. */
  readonly candidate: Candidate | undefined;
  /** Whether the failure is a smaller one than was first found. */
  readonly shrunk: boolean;
}

/** For each run of its share, a phase may make this many candidates, since some are skipped or repeat. */
const ATTEMPTS = 5;
/**
 * The share of the runs that is done after each phase. A few random candidates come early, since lists grow slowly in
 * order of size, and most faults that need a longer one fail on nearly any.
 */
const ROUNDS = [
  { smallest: 0.05, random: 0.1 },
  { smallest: 0.55, random: 1 },
  // In a space that is not much larger than the runs, random ones mostly repeat, so the smallest make up the rest.
  { smallest: 1, random: 0 },
];
/** The one round of a space that is no larger than the runs. */
const WHOLE = { smallest: 1, random: 1 };
/** Beyond this many, a candidate may be tried twice, so that a long search stays in bounded memory. */
const REMEMBERED = 1_000_000;
/** After one candidate has taken this share of the work, only small ones are tried: a larger one could take seconds. */
const LONG_RUN = 1 / 50;
/** To make, compare and remember one cell of a candidate takes about as long as this many steps. */
const CELL_WORK = 10;
const MOST_SHRINKS = 20_000;
/** Candidates between two chances to pause. A long run gives chances of its own. */
const BATCH = 16;

export function search<F>(plan: Plan, judge: Judge<F>): Task<SearchResult<F>> {
  return new Search(plan, judge).run();
}

interface Judged<F> {
  readonly candidate: Candidate;
  readonly run: F;
}

class Search<F> {
  readonly #seen = new Set<string>();
  #best: Judged<F> | undefined;
  #smallestUndecided: Judged<F> | undefined;
  #tried = 0;
  #undecided = 0;
  #attempts = 0;
  #work = 0;
  /** The most work that one candidate has taken. */
  #longest = 0;
  #paused = false;
  #smallOnly = false;
  /** Whether a candidate was not tried because it is not small. */
  #leftOut = false;

  constructor(
    private readonly plan: Plan,
    private readonly judge: Judge<F>,
  ) {}

  *run(): Task<SearchResult<F>> {
    const end = yield* this.#make();
    const first = this.#best;
    if (first) yield* this.#shrink();
    const [tried, undecided, smallestUndecided] = [this.#tried, this.#undecided, this.#smallestUndecided?.run];
    const { run: failure, candidate } = this.#best ?? {};
    return { end, tried, undecided, smallestUndecided, failure, candidate, shrunk: this.#best !== first };
  }

  *#make(): Task<SearchResult<F>["end"]> {
    const { space, first, constants, runs, seed, candidates = new Candidates() } = this.plan;
    const [smallest, random] = [candidates.smallest(space), candidates.random(space, constants, seed)];
    yield* this.#tryEach(first.map((made) => fitted(space, made)).values(), 1);
    let all = false;
    for (const shares of sizeOf(space) <= runs ? [WHOLE] : ROUNDS) {
      all ||= yield* this.#tryEach(smallest, shares.smallest);
      if (!all) yield* this.#tryEach(random, shares.random);
    }
    if (this.#best) return "failed";
    if (this.#paused) return "paused";
    if (!this.#leftOut && (all || smallest.next().done)) return "all";
    return this.#tried >= runs ? "runs" : this.#smallOnly ? "work" : "few";
  }

  /** Goes on until one fails or a share of the search's budgets is used. Says whether there are none left to try. */
  *#tryEach(candidates: Iterator<Fitted>, share: number): Task<boolean> {
    const { runs, work, progress } = this.plan;
    this.#attempts = 0;
    for (;;) {
      const isDear = this.#work > work || this.#longest > work * LONG_RUN;
      if (isDear && !this.#smallOnly) [this.#smallOnly, this.#work] = [true, 0];
      if (this.#best || this.#paused || (this.#smallOnly && this.#work > work * share)) return false;
      if (this.#tried >= runs * share || this.#attempts >= runs * share * ATTEMPTS) return false;
      const { done, value } = candidates.next();
      if (done) return true;
      const isLeftOut = this.#smallOnly && value.candidate !== undefined && !isSmall(value.candidate);
      this.#leftOut ||= isLeftOut;
      const kind = yield* this.#attempt(value, !isLeftOut);
      if (kind === "skipped" || kind === "paused") continue;
      this.#tried++;
      progress?.(this.#tried);
      if (kind === "undecided") this.#undecided++;
    }
  }

  /** A way to shrink is used for as long as it helps, and all of them again until none does. */
  *#shrink(): Task<void> {
    const { space } = this.plan;
    [this.#attempts, this.#work] = [0, 0];
    for (let before: Judged<F> | undefined; before !== this.#best; ) {
      before = this.#best;
      for (const shrinker of SHRINKERS) {
        while (this.#best && (yield* this.#improve(shrinker(this.#best.candidate, space))));
      }
    }
  }

  /** Takes the first of the candidates that is smaller and fails too, and says whether there was one. */
  *#improve(candidates: Iterable<Candidate>): Task<boolean> {
    for (const made of candidates) {
      if (!this.#best || this.#paused || this.#attempts >= MOST_SHRINKS || this.#work > this.plan.work) break;
      const next = fitted(this.plan.space, made);
      const isWanted = next.candidate !== undefined && isSmaller(next.candidate, this.#best.candidate);
      if ((yield* this.#attempt(next, isWanted)) === "failed") return true;
    }
    return false;
  }

  *#attempt({ candidate, key, cells }: Fitted, isWanted: boolean): Task<Judgement<F>["kind"]> {
    this.#work += cells * CELL_WORK;
    if (++this.#attempts % BATCH === 0 && (yield)) this.#paused = true;
    if (this.#paused) return "paused";
    if (!candidate || !isWanted || this.#seen.has(key)) return "skipped";
    if (this.#seen.size < REMEMBERED) this.#seen.add(key);
    const judgement = yield* this.judge(candidate, key);
    this.#work += judgement.work;
    this.#longest = Math.max(this.#longest, judgement.work);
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
