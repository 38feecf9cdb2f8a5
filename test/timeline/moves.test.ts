// Chains of moves that are too long for one journal, which then keeps only the writes of the value that is followed.

import { expect, test } from "vitest";
import { Debugger } from "../../src/debugger/debugger.ts";
import { complete } from "../../src/runtime/task.ts";
import { Past } from "../../src/timeline/past.ts";
import { programOf } from "../support/engine.ts";

/** The number of moves that brought its last value to `result`, and the step of the write that made it. */
function chainOf(text, dialect) {
  const { timeline } = new Debugger(programOf(text, dialect));
  complete(timeline.advance(timeline.cursor, Number.POSITIVE_INFINITY));
  const past = new Past(timeline);
  const { count, earliest } = complete(
    past.moves({ address: timeline.code.slots.of("result"), part: "whole" }, past.now, 4),
  );
  return [count, earliest.at(-1).step];
}

test("a member is followed around a queue, past the removals of all the others", () => {
  const text = `queue q; int i = 0; while (i < 1000) { enqueue q i + 0; i = i + 1; }
    while (i < 501000) { enqueue q first q; dequeue q; i = i + 1; } int result = first q;`;
  expect(chainOf(text)).toEqual([501, 4]);
});

test("a value that nearly every step moves is followed all the way", () => {
  const text = `int x = 7; int y = 0; int z = 0; int w = 0; int i = 0;
    while (i < 2000000) { y = x; z = y; w = z; x = w; i = i + 1; } int result = x;`;
  expect(chainOf(text)).toEqual([8_000_001, 1]);
});

test("a value that was a length is followed through pushes of other values", () => {
  const text = `stack s; int x = 0; int y = 0; int i = 0; while (i < 300000) { if (i < 1000) { s push i; } i = i + 1; }
    x = len s; while (i < 600000) { y = x; x = y; i = i + 1; } int result = x;`;
  expect(chainOf(text, "klimp")).toEqual([1 + 600_000 + 1 + 1000, 1]);
});
