// What a run has printed. It is part of the state, so going back takes lines back.

import { MAX_BITS } from "../source/limits.ts";
import { type Int, type JsonInt, jsonInt, spellInt } from "../values/integer.ts";

/** Only this many lines are kept, so that an endless printing loop stays in bounded memory. */
const KEPT_LINES = 1000;
const PRIME = 2n ** 31n - 1n;

export type Line = Int | boolean | string;

export type JsonLine = JsonInt | boolean;

export interface Output {
  count: number;
  /** A ring of the latest lines. */
  readonly kept: Line[];
  /** A hash of the lines that have left the ring, by which two long outputs are told apart. */
  dropped: number;
  /** Hears each line, with its number from 1. A copy has none, so a replay is silent. */
  listener?: ((value: Line, line: number) => void) | undefined;
}

export function emptyOutput(): Output {
  return { count: 0, kept: [], dropped: 0, listener: undefined };
}

export function print(output: Output, value: Line): void {
  const place = output.count++ % KEPT_LINES;
  if (output.count > KEPT_LINES) output.dropped = hashed(output.dropped, output.kept[place] as Line);
  output.kept[place] = value;
  output.listener?.(value, output.count);
}

function hashed(hash: number, line: Line): number {
  if (typeof line === "string") return [...line].reduce((sum, each) => hashed(sum, each.codePointAt(0) ?? 0), ~hash);
  const number = Number(typeof line === "bigint" ? line % PRIME : line);
  return (Math.imul(hash ^ number, 0x9e3779b1) + number / 2 ** 32 + (hash >>> 15)) | 0;
}

/** Oldest first. */
export function latestLines({ count, kept }: Output, most: number = KEPT_LINES): Line[] {
  const length = Math.min(most, kept.length);
  return Array.from({ length }, (_, at) => kept[(count - length + at) % KEPT_LINES] as Line);
}

/** A line for a place with little room, where a long integer is shown by its ends. */
export function spellLine(line: Line): string {
  return typeof line === "bigint" ? spellInt(line) : String(line);
}

export function jsonLine(line: Line): JsonLine {
  return typeof line === "bigint" ? jsonInt(line) : line;
}

export function copyOutput({ count, kept, dropped }: Output): Output {
  return { count, kept: kept.slice(), dropped, listener: undefined };
}

export function bytesOfOutput({ kept }: Output): number {
  return kept.reduce((bytes: number, line) => bytes + (typeof line === "bigint" ? MAX_BITS / 8 : 8), 0);
}
