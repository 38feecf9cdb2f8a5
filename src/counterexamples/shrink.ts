// Ways to make a failing candidate smaller. Each proposes changes, the boldest first, and knows nothing of programs.

import type { InputValue } from "../inputs/given.ts";
import { type Int, magnitude } from "../values/integer.ts";
import { smallestFirst } from "./smallest.ts";
import {
  ascending,
  type Candidate,
  type Dimension,
  exact,
  fit,
  integersOf,
  intersect,
  isList,
  originOf,
  READ,
  type Space,
} from "./space.ts";

type Shrinker = (candidate: Candidate, space: Space) => Iterable<Candidate>;

/** Changes to two places at once are many, so they wait until a candidate has no more integers than this. */
const FEW = 12;
/** Every value this near is tried, since a failure may depend on a remainder. */
const NEAR = 12;
/** How many of the smallest candidates `startOver` proposes: fewer with lists, which the other ways shrink well. */
const SMALLEST = { withCells: 200, without: 3000 };

export const SHRINKERS: readonly Shrinker[] = [
  dropCells,
  renumber,
  lowerAll,
  lowerEach,
  lowerPairs,
  swapCells,
  startOver,
];

/** Runs of cells go, alone or with a change that keeps the rest in step: a count, an index, or a sum. */
function* dropCells(candidate: Candidate): Iterable<Candidate> {
  for (const [position, list] of candidate.entries()) {
    if (!isList(list)) continue;
    for (let count = list.length; count > 0; count = count > 4 ? count >> 1 : count - 1) {
      for (let at = 0; at + count <= list.length; at += count > 4 ? count : 1) {
        const shorter = candidate.with(position, list.toSpliced(at, count));
        yield shorter;
        yield candidate.map((choice) => (isList(choice) ? choice.toSpliced(at, count) : choice));
        yield shorter.map((choice) => (typeof choice === "number" && choice >= count ? choice - count : choice));
        if (at > 0)
          yield candidate.with(position, list.toSpliced(at, count).with(0, exact(list[0] as Int, "-", count)));
        if (count !== 2) continue;
        yield candidate.with(position, list.toSpliced(at, 2, exact(list[at] as Int, "+", list[at + 1] as Int)));
      }
    }
  }
}

/** The smallest values that are in the same order, which is all that many programs look at. */
function* renumber(candidate: Candidate): Iterable<Candidate> {
  const values = [...new Set(integersOf(candidate))].sort(ascending);
  const places = new Map(values.map((value, at) => [value, at]));
  const negative = values.filter((value) => value < 0).length;
  for (const zero of [(values.length - 1) >> 1, 0, -1, negative]) {
    yield mapIntegers(candidate, (value) => (places.get(value) as number) - zero);
  }
}

function* lowerAll(candidate: Candidate): Iterable<Candidate> {
  for (const divisor of [10, 3, 2]) yield mapIntegers(candidate, (value) => exact(value, "/", divisor));
  yield mapIntegers(candidate, (value) => exact(0, "-", value));
  for (const value of new Set(integersOf(candidate))) {
    for (const lower of towards(0, value)) {
      yield mapIntegers(candidate, (each) => (each === value ? lower : each));
      yield mapIntegers(candidate, (each) => exact(each, "-", exact(value, "-", lower)));
    }
  }
}

function* lowerEach(candidate: Candidate, space: Space): Iterable<Candidate> {
  const origins = candidate.flatMap((choice, at) =>
    integersOf([choice]).fill(originOf((space[at] as Dimension).values)),
  );
  for (const [place, value] of integersOf(candidate).entries()) {
    for (const lower of towards(origins[place] as Int, value)) {
      yield mapIntegers(candidate, (each, at) => (at === place ? lower : each));
    }
  }
}

/** One value moves towards 0, and another moves as far, either way: that keeps their sum or their difference. */
function* lowerPairs(candidate: Candidate): Iterable<Candidate> {
  const integers = integersOf(candidate);
  for (const [first, second] of pairs(integers.length)) {
    const value = integers[first] as Int;
    for (const lower of towards(0, value)) {
      for (const sign of ["-", "+"] as const) {
        const moved = exact(integers[second] as Int, sign, exact(value, "-", lower));
        yield mapIntegers(candidate, (each, at) => (at === first ? lower : at === second ? moved : each));
      }
    }
  }
}

function* swapCells(candidate: Candidate): Iterable<Candidate> {
  const integers = integersOf(candidate);
  for (const [first, second] of pairs(integers.length)) {
    yield mapIntegers(candidate, (_, at) => integers[at === first ? second : at === second ? first : at] as Int);
  }
}

/** A failure may need one of a few scattered values, such as a square, between which no small change leads. */
function* startOver(candidate: Candidate, space: Space): Iterable<Candidate> {
  const total = integersOf(candidate).reduce((sum, value) => exact(sum, "+", magnitude(value)), 0);
  const [values, cells] = [{ min: exact(0, "-", total), max: total }, candidate.filter(isList).flat().length];
  const narrowed = space.map((each) => ({
    ...each,
    values: intersect(each.values, values),
    length: intersect(each.length, { min: 0, max: cells }),
  }));
  let count = 0;
  for (const smaller of smallestFirst(narrowed)) {
    if (count++ === (cells > 0 ? SMALLEST.withCells : SMALLEST.without)) return;
    yield smaller;
  }
}

/**
 * For a candidate with equal cells in a list: others of the same lengths with none. They are larger, but easier to
 * follow, as `[1, 2, 3]` shows an overwrite that `[0, 1, 0]` hides.
 */
export function withDistinctCells(candidate: Candidate, space: Space): Candidate[] {
  const isData = (choice: InputValue, at: number): choice is readonly Int[] =>
    isList(choice) && space[at]?.name !== READ;
  if (!candidate.filter(isData).some((cells) => new Set(cells).size < cells.length)) return [];
  const cells = candidate.filter(isData).flat();
  const byValue = (a: number, b: number): number => ascending(cells[a] as Int, cells[b] as Int);
  const places = [...cells.keys()];
  return [places, places.toSorted(byValue), places.toReversed().sort(byValue)].flatMap((order) => {
    const ranks = new Map(order.map((place, rank) => [place, rank + 1]));
    let place = 0;
    const ranked = candidate.map((choice, at) =>
      isData(choice, at) ? choice.map(() => ranks.get(place++) ?? 0) : choice,
    );
    const fitted = fit(space, ranked);
    return fitted ? [fitted] : [];
  });
}

function* pairs(count: number): Iterable<readonly [number, number]> {
  if (count > FEW) return;
  for (let first = 0; first < count; first++) {
    for (let second = 0; second < count; second++) if (first !== second) yield [first, second];
  }
}

/** The goal, and then values ever nearer to `value`, so that taking the first that fails is a search by halving. */
function* towards(goal: Int, value: Int): Iterable<Int> {
  const sign = value > goal ? "-" : "+";
  for (let gap = magnitude(exact(value, "-", goal)); gap > 0; gap = narrower(gap)) {
    yield exact(value, sign, gap);
  }
  if (value < 0) yield magnitude(value);
}

function narrower(gap: Int): Int {
  if (gap <= NEAR) return exact(gap, "-", 1);
  return gap < 2 * NEAR ? NEAR : exact(gap, "/", 2);
}

/** `at` is the place of the value in the list that `integersOf` gives. */
function mapIntegers(candidate: Candidate, change: (value: Int, at: number) => Int): Candidate {
  let at = 0;
  return candidate.map((choice) => {
    if (isList(choice)) return choice.map((cell) => change(cell, at++));
    return typeof choice === "boolean" ? change(Number(choice), at++) > 0 : change(choice, at++);
  });
}
