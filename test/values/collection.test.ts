import fc from "fast-check";
import { expect, test } from "vitest";
import { cellList } from "../../src/runtime/format.ts";
import { build, copyCollection, insert, remove, zeros } from "../../src/values/collection.ts";
import { bytesOfPacked, pack, unpack } from "../../src/values/packed.ts";

const value = fc.oneof(fc.integer({ min: -300, max: 300 }), fc.maxSafeInteger(), fc.bigInt(2n ** 60n, 2n ** 60n + 9n));
/** Bursts make the buffer grow, wrap around and shrink. */
const bursts = fc.array(fc.oneof(fc.array(value, { maxLength: 150, size: "max" }), fc.nat(150)));

test.each(["stack", "queue", "set"])("a %s behaves as a plain list would, and so do its copies", (type) => {
  fc.assert(
    fc.property(bursts, (moves) => {
      let collection = zeros(type, 0);
      const list = [];
      for (const move of moves) {
        for (const each of Array.isArray(move) ? move : []) {
          insert(collection, each);
          if (type === "stack") list.unshift(each);
          else if (type === "queue" || !list.includes(each)) list.push(each);
        }
        const taken = list.splice(0, type === "set" || Array.isArray(move) ? 0 : move);
        expect(taken.map(() => remove(collection))).toEqual(taken);
        collection = list.length % 2 ? copyCollection(collection) : unpack(pack(collection), collection);
        expect(cellList(collection)).toEqual(list);
      }
    }),
  );
});

test.each([
  [1, (at) => at % 100],
  [4, (at) => at * 1000],
  [8, (at) => at * 2 ** 40],
])("a checkpoint takes %i bytes a cell, and one wide cell adds only its own", (bytes, cell) => {
  const array = build("array", 1000, (at) => (at === 7 ? 2n ** 62n : cell(at)));
  expect(bytesOfPacked(pack(array))).toBe(1000 * bytes + 12);
  expect(cellList(unpack(pack(array)))).toEqual(cellList(array));
});
