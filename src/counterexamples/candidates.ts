// Makes the candidates of a search, and keeps them, since most programs of a class are tried on the same ones.

import type { Int } from "../values/integer.ts";
import { randomCandidates } from "./random.ts";
import { smallestFirst } from "./smallest.ts";
import { type Candidate, cellsOf, fit, keyOf, type Space } from "./space.ts";

export interface Fitted {
  /** There is none if it did not fit the space. */
  readonly candidate: Candidate | undefined;
  readonly key: string;
  readonly cells: number;
}

export function fitted(space: Space, made: Candidate): Fitted {
  const candidate = fit(space, made);
  return { candidate, key: candidate ? keyOf(candidate) : "", cells: cellsOf(made) };
}

/** A sequence is kept up to this many cells. */
const KEPT_CELLS = 200_000;

/** Keeps the latest sequence of candidates of each kind, for the next search that asks for the same. */
export class Candidates {
  readonly #kept = new Map<string, { readonly recipe: string; readonly all: Fitted[]; cells: number }>();

  smallest(space: Space): Iterator<Fitted> {
    return this.#sequence("smallest", space, [], smallestFirst(space));
  }

  random(space: Space, constants: readonly Int[], seed: number): Iterator<Fitted> {
    return this.#sequence("random", space, [seed, ...constants], randomCandidates(space, constants, seed));
  }

  *#sequence(kind: string, space: Space, numbers: readonly Int[], fresh: Iterable<Candidate>): Generator<Fitted> {
    const recipe = JSON.stringify([space, numbers], (_, value) => (typeof value === "bigint" ? `${value}` : value));
    const latest = this.#kept.get(kind);
    const kept = latest?.recipe === recipe ? latest : { recipe, all: [], cells: 0 };
    this.#kept.set(kind, kept);
    let known = kept.all.length;
    yield* kept.all.slice();
    for (const made of fresh) {
      if (known-- > 0) continue;
      const next = fitted(space, made);
      kept.cells += next.cells + 1;
      if (kept.cells <= KEPT_CELLS) kept.all.push(next);
      yield next;
    }
  }
}
