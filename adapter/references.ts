// The numbers by which the client names frames and expandable things.

import type { Held, Move } from "../src/entry/debugging.ts";
import type { CallsQuery, CauseTree } from "../src/entry/explaining.ts";
import type { Collection, Span } from "../src/entry/language.ts";

/** A variable, and the depth of the frame in whose scopes it was found. */
export interface FrameVariable extends Omit<Held, "value"> {
  readonly seenFrom: number;
}

/** A frame's own variables, or the program's as that frame sees them. */
export interface ScopeReferent {
  readonly kind: "locals" | "globals";
  readonly depth: number;
}

/** A variable's cells are looked up each time, so that they stay right after an edit. A computed value is held itself. */
export interface CellsReferent {
  readonly kind: "cells";
  readonly of: FrameVariable | Collection;
  readonly from: number;
  readonly to: number;
}

/** One cause in an answer to `:causes`, or with no `id` the whole answer. */
export interface CausesReferent {
  readonly kind: "causes";
  readonly tree: CauseTree;
  readonly id?: number;
  readonly span?: Span | undefined;
}

export type NamedValue = readonly [name: string, value: string];

export type Referent =
  | { readonly kind: "frame"; readonly depth: number; readonly restart: Move | undefined }
  /** The label that stands for frames that were left out. */
  | { readonly kind: "gap" }
  | ScopeReferent
  | { readonly kind: "step"; readonly depth: number }
  | { readonly kind: "rows"; readonly rows: readonly NamedValue[] }
  | { readonly kind: "calls"; readonly query: CallsQuery }
  | CausesReferent
  | CellsReferent;

/** No reference's number is used twice, so an old one can never fetch another object's data. */
export class References {
  #last = 0;
  readonly #live = new Map<number, Referent>();
  readonly #byKey = new Map<string, number>();

  /** Within one stop, the same `key` gives the same number. */
  create(referent: Referent, key?: string): number {
    const known = key === undefined ? undefined : this.#byKey.get(key);
    if (known) return known;
    this.#live.set(++this.#last, referent);
    if (key !== undefined) this.#byKey.set(key, this.#last);
    return this.#last;
  }

  get(reference: number | undefined): Referent | undefined {
    return this.#live.get(reference ?? 0);
  }

  /** The latest tree of causes outlasts a move, so that one can visit a cause and then unfold further. */
  expireStop(): void {
    const causes = [...this.#live].filter((entry): entry is [number, CausesReferent] => entry[1].kind === "causes");
    const latest = causes.findLast(([, { id }]) => id === undefined)?.[1].tree;
    this.expire();
    for (const [number, referent] of causes) if (referent.tree === latest) this.#live.set(number, referent);
  }

  expire(): void {
    this.#live.clear();
    this.#byKey.clear();
  }
}
