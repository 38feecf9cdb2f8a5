// What a run has printed. It is part of the state, so going back takes lines back.

import { MAX_BITS } from "../source/limits.ts";
import type { Int } from "../values/integer.ts";

/** Only this many lines are kept, so that an endless printing loop stays in bounded memory. */
const KEPT_LINES = 1000;

export interface Output {
  count: number;
  /** A ring of the latest lines. */
  readonly kept: Int[];
  /** Hears each line, with its number from 1. A copy has none, so a replay is silent. */
  listener?: ((value: Int, line: number) => void) | undefined;
}

export function emptyOutput(): Output {
  return { count: 0, kept: [], listener: undefined };
}

export function print(output: Output, value: Int): void {
  output.kept[output.count++ % KEPT_LINES] = value;
  output.listener?.(value, output.count);
}

/** Oldest first. */
export function latestLines({ count, kept }: Output, most: number = KEPT_LINES): Int[] {
  const length = Math.min(most, kept.length);
  return Array.from({ length }, (_, at) => kept[(count - length + at) % KEPT_LINES] as Int);
}

export function copyOutput({ count, kept }: Output): Output {
  return { count, kept: kept.slice(), listener: undefined };
}

export function bytesOfOutput({ kept }: Output): number {
  return kept.reduce((bytes: number, line) => bytes + (typeof line === "bigint" ? MAX_BITS / 8 : 8), 0);
}
