// Whole screens, as a terminal renders them. Look at any change to the files in screens before accepting it.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { open } from "./open.ts";

const LONG = file("long.limp", "array a[1000000];\nint i = 500000;\na[i] = 7;\ni = a[i + 1];\n");

const CROWDED = file(
  "crowded.limp",
  `int a_long_name_for_a_factorial = 2432902008176640000;
stack s; stack t; stack u; stack w; queue q;
int i = 0;
while (i < 40) {
  push s i; push t i * i; enqueue q i * 7;
  i = i + 1;
}
pop w;
`,
);

test.each([
  ["brackets-80x24", example("brackets.limp"), [80, 24], "g22\rb", /●▶11/],
  ["brackets-50x15", example("brackets.limp"), [50, 15], "g23\r", "step 23"],
  ["josephus-200x60", example("josephus.limp"), [200, 60], "g58\r:first circle\r", ": first circle"],
  ["popped", example("postfix.limp"), [80, 24], "g18\r", "step 18"],
  ["bars", example("bubble-sort.limp"), [80, 24], "vg22\r", "step 22"],
  ["tight", example("binary-search.impt"), [80, 24], "g5\r", "step 5"],
  ["sets", example("sets.klimp"), [80, 24], "g13\r", "step 13"],
  ["error", example("bug-largest.klimp"), [80, 24], "c", "step 18"],
  ["small-bars", example("bubble-sort.limp"), [50, 15], "vg22\r", "step 22"],
  ["crowded", CROWDED, [80, 24], "c", "empty-collection"],
  ["negative-bars", file("negative.limp", "array a = [4, -3, 0, 8, -8];\nskip;"), [80, 24], "vn", "step 1"],
  ["million", LONG, [80, 24], "nnn", "step 3"],
  ["causes", example("postfix.limp"), [80, 24], "cY\rjjj", /›[ │]+├ top s/],
  ["causes-50x15", example("bug-parcels.limp"), [50, 15], "cY\rjj", "›  ├ first belt"],
  ["passes", example("bubble-sort.limp"), [80, 24], "g60\rk\r", "Runs of line"],
  ["table", example("bfs.limp"), [80, 24], "g26\rT", "Passes of"],
  ["plot", example("collatz.impt"), [80, 24], "g200\rpn\r", "Plot"],
  ["output", example("factors.imp"), [80, 24], "g20\r", "step 20"],
  ["help", example("gcd.shr"), [80, 24], "?", "Keys"],
  ["all-keys", example("gcd.shr"), [80, 24], "??", "Move"],
])("%s", async (name, path, [cols, rows], keys, awaited) => {
  const terminal = await open(path, { cols, rows, env: { NO_COLOR: "1" } });
  terminal.type(keys);
  await terminal.shows(awaited);
  await expect(`${await terminal.shows(/(q quit|Esc close)$/)}\n`).toMatchFileSnapshot(`screens/${name}.txt`);
  expect(terminal.styled((cell) => !cell.isFgDefault() || !cell.isBgDefault())).toEqual([]);
});

test("colour marks keywords, the exact command, what was written and what is read", async () => {
  const terminal = await open(file("marks.limp", "array a = [4, 5]; int top = 0;\na[0] = 6; top = a[1];"));
  await terminal.type("nnn", /step 3[\s\S]*q quit/);
  expect(terminal.styled((cell) => cell.getBgColor() === 3)).toEqual(["top = a[1];"]);
  expect(terminal.styled((cell) => cell.getBgColor() === 2)).toEqual(["[6]"]);
  expect(terminal.styled((cell) => cell.isUnderline())).toEqual(["(5)"]);
  expect(terminal.styled((cell) => cell.getFgColor() === 5)).toEqual(["array int "]);
});

test("with colour turned off, the next command is still marked", async () => {
  const terminal = await open(file("plain.limp", "int x = 1;"), { env: { FORCE_COLOR: "0" } });
  expect(terminal.styled((cell) => cell.isInverse())).toEqual(["int x = 1;"]);
});
