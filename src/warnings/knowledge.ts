// What is known of the memory at one point of a program, on every path that leads there.

import type { Constant } from "../optimizer/fold.ts";

/** What is known of a value. */
export interface KnownValue {
  readonly value?: Constant | undefined;
  /** The number of cells, if the value is an array. */
  readonly length?: number | undefined;
}

/** What is known of a variable that may exist. */
interface Fact extends KnownValue {
  readonly exists: "surely" | "maybe";
  /** The loop body that creates it. When that body first starts, it does not exist. */
  readonly awaitedIn?: object | undefined;
}

/** The facts that a stretch of commands leaves, for the names that it changed. */
export type Changes = ReadonlyMap<string, Fact | undefined>;

/** The most facts to learn. Each level of nesting learns those inside it again, but only a file of megabytes gets this far. */
const MAX_LEARNT = 1_000_000;

/** Ends the following of a program. What has been found until then stands. */
export class Exhausted extends Error {}

/** A branch is tried and then taken back, so that it costs what it changes and not what is known. */
export class Knowledge {
  /** A name that is not here surely does not exist. */
  readonly #facts = new Map<string, Fact | undefined>();
  /** For the innermost trial, what each name that it changed had before. */
  #replaced = new Map<string, Fact | undefined>();
  #learnt = 0;

  of(name: string): Fact | undefined {
    return this.#facts.get(name);
  }

  learn(name: string, fact: Fact | undefined): void {
    if (++this.#learnt > MAX_LEARNT) throw new Exhausted();
    if (!this.#replaced.has(name)) this.#replaced.set(name, this.of(name));
    this.#facts.set(name, fact);
  }

  /** Starts a trial. The function that it gives ends it: that tells what was learnt, and forgets it again. */
  trial(): () => Changes {
    const [outer, replaced] = [this.#replaced, new Map<string, Fact | undefined>()];
    this.#replaced = replaced;
    return () => {
      this.#replaced = outer;
      const changes = new Map<string, Fact | undefined>();
      for (const [name, fact] of replaced) {
        changes.set(name, this.of(name));
        this.#facts.set(name, fact);
      }
      return changes;
    };
  }

  /** Keeps what holds after either of two trials. */
  join(first: Changes, second: Changes): void {
    for (const name of new Set([...first.keys(), ...second.keys()])) {
      const [a, b] = [first.get(name) ?? this.of(name), second.get(name) ?? this.of(name)];
      this.learn(name, {
        exists: a?.exists === "surely" && b?.exists === "surely" ? "surely" : "maybe",
        value: a?.value === b?.value ? a?.value : undefined,
        length: a?.length === b?.length ? a?.length : undefined,
      });
    }
  }
}
