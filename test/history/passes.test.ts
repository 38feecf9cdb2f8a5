// The runs of a line.

import { expect, test } from "vitest";
import { askPasses } from "../../src/debugger/questions.ts";
import { complete } from "../../src/runtime/task.ts";
import { passesOf, runOf } from "../causes/asking.ts";

const LOOP =
  "int i = 0;\nwhile (i < 3000) {\n  if (i > 9999) {\n    skip;\n  }\n  i = i + 1;\n}\n\nint z = 1 / 0;\nskip;";
const session = runOf(LOOP, { dialect: "limp" });
const heading = (query) => passesOf(session, query)[0];

test.each([
  [10, "line 10 has not run: the run stopped on line 9: 1 cannot be divided by zero"],
  [5, "line 5 is part of the `if` on line 3, whose test has run 3,000 times; the latest 20:"],
  [7, "line 7 is part of the loop on line 2, whose test has run 3,001 times; the latest 20:"],
  [8, "line 8 has no command"],
])("line %i is answered for itself", (line, said) => {
  expect(heading(line)).toBe(said);
});

test("a line that the program does not have is refused", () => {
  expect(() => heading(11)).toThrow("there is no line 11: the program has 10 lines");
});

test("a condition picks runs from the whole past", () => {
  expect(passesOf(session, { line: 6, condition: "i * i == i", template: "{i}" })).toEqual([
    "line 6 has run 3,000 times; 2 times with `i * i == i`:",
    "  step 4  0",
    "  step 7  1",
  ]);
  expect(heading({ line: 6, condition: "i < 0" })).toBe("line 6 has run 3,000 times; never with `i < 0`");
  expect(() => heading({ line: 6, condition: "j < 0" })).toThrow("no variable named j");
});

test("earlier runs are listed until there are none", () => {
  const lengths = [];
  let query = { line: 6, upTo: 3 * 45 + 1 };
  expect(heading(query)).toBe("up to step 136, line 6 has run 45 times; the latest 20:");
  while (query) {
    const { passes, earlier } = complete(askPasses(session, query));
    lengths.push([passes.length, passes[0].step, passes.at(-1).step]);
    query = earlier;
  }
  expect(lengths).toEqual([
    [20, 79, 136],
    [40, 19, 136],
    [45, 4, 136],
  ]);
});
