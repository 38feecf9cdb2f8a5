// Why, causes, passes and plots in the console.

import { expect, test } from "vitest";
import { answer } from "../support/script.ts";

const limp = (text, ...lines) => answer("questions.limp", text, ...lines);

const SEVENS = `stack s;\n${"push s 7;\n".repeat(10)}pop s; pop s; pop s;\nint i = 2;`;

test("why finds the right push among ten sevens, and answers for any expression", () => {
  expect(limp(SEVENS, ":c", ":why top s")).toBe("top s = 7   step 8, line 8   push s 7");
  expect(limp(SEVENS, ":c", ":why s[6]")).toBe("s[6] = 7   step 2, line 2   push s 7");
  expect(limp(SEVENS, ":c", ":why top s * i").split("\n").slice(-2)).toEqual([
    "top s = 7   step 8, line 8     push s 7",
    "i = 2       step 15, line 13   int i = 2",
  ]);
  expect(limp(SEVENS, ":c", ":why empty s")).toMatch(/^empty s = False +step 14, line 12 +pop s/);
});

test(":table lists the passes of a loop", () => {
  expect(limp("int i = 0;\nwhile (i < 2) { i = i + 1; }", ":c", ":table 2")).toMatch(
    /^pass │ step │ i │ i < 2\n.*\n +2 │ +6 │ 2 │ False$/s,
  );
});

test("an error offers its causes, which are the index and the length", () => {
  const text = "int n = 2;\narray a[n];\nint i = n + 1;\na[i] = 1;";
  expect(limp(text, ":c")).toContain("\n:causes shows where these values came from");
  expect(limp(text, ":c", ":causes").split("\n")).toEqual([
    "i = 3 (index)         step 3, line 3   int i = n + 1  →  2 + 1",
    "└ n = 2               step 1, line 1   int n = 2",
    "the length of a = 2   step 2, line 2   array a[n]",
    "└ n = 2               step 1, line 1   int n = 2",
  ]);
});

test("a value is followed through an edit, and a cause that was shown is only referred to", () => {
  const text = "int a = 1;\nint b = a;\nint c = 0;\nint d = b * c;";
  expect(limp(text, ":goto 3", "c = b", ":c", ":causes d").split("\n")).toEqual([
    "d = 1       step 4, line 4      int d = b * c  →  1 * 1",
    "├ b = 1     step 2, line 2      int b = a",
    "│ └ a = 1   step 1, line 1      int a = 1",
    "└ c = 1     step 3, your edit   c = b",
    "  └ b = 1   step 2, line 2      int b = a   (see above)",
  ]);
});

test("a cell of a whole-array operation has only its own causes", () => {
  const text = "array a = [1, 2];\nint k = 3;\narray b = [5];\narray c[1];\nc = b ++ a;\nc = scalar c k;";
  expect(limp(text, ":c", ":causes c[2]").split("\n")).toEqual([
    "c[2] = 6       step 6, line 6   c = scalar c k  →  2 * 3",
    "├ c[2] = 2     step 5, line 5   c = b ++ a",
    "│ └ a[1] = 2   step 1, line 1   array a = [1, 2]",
    "└ k = 3        step 2, line 2   int k = 3",
  ]);
});

test("a shorthand's cause shows the operation that it stands for", () => {
  const loop = "for (int i = 0; i < 1; i++) { skip; }";
  expect(answer("short.klimp", loop, ":c", ":causes i")).toContain("i++  →  0 + 1\n");
  expect(answer("short.imp", "x := 2; x *= x - 5", ":c", ":causes x")).toContain("x *= x - 5  →  2 * (-3)\n");
});

test("a question leaves the session where it was", () => {
  for (const question of [":causes i", ":plot s", ":passes 2", ":why i"]) {
    expect(limp(`${SEVENS}\nskip;`, ":goto 15", question, ":where")).toBe("  i = 2 (new)\nstep 15, line 14: skip");
  }
});

const LOOP = "int i = 0;\nwhile (i < 30) {\n  if (i > 99) {\n    skip;\n  }\n  i = i + 1;\n}\nskip;";

test("passes shows the latest runs of a line, as reductions or as a message", () => {
  expect(limp(LOOP, ":goto 7", ":passes 6").split("\n")).toEqual([
    "line 6 has run 2 times:",
    "  step 4  i = i + 1  →  i = 0 + 1  →  i = 1",
    "  step 7  i = i + 1  →  i = 1 + 1  →  i = 2",
  ]);
  const lines = limp(LOOP, ":c", ":passes 6 twice {i} is {i * 2}").split("\n");
  expect([lines.length, lines[0], ...lines.slice(-2)]).toEqual([
    22,
    "line 6 has run 30 times; the latest 20:",
    "  step 91  twice 29 is 58",
    "`:passes 6 before 34 twice {i} is {i * 2}` lists earlier runs",
  ]);
});

test("passes names the test that kept a line out, and no test that let it in", () => {
  expect(limp(LOOP, ":c", ":passes 4").split("\n")).toEqual([
    "line 4 has not run: `i > 99` on line 3 was False all 30 times that it ran; the last:",
    "  step 90  i > 99  →  29 > 99  →  False",
  ]);
  const notYet = "has not run: the program has not got that far";
  expect(limp(LOOP, ":goto 2", ":passes 6")).toBe(`line 6 ${notYet}`);
  expect(limp(LOOP, ":goto 20", ":passes 8")).toBe(`line 8 ${notYet}`);
  expect(limp("if (1 < 2) { skip; } else {\nskip; }", ":c", ":passes 2")).toContain(
    "was True the one time that it ran",
  );
});

test("passes tells a line that is about to run or fails, and counts the steps of a line with several commands", () => {
  const text = "int z = 0;\nif (z > 0) { skip; }\nz = 1 / z;";
  expect(limp(text, ":goto 2", ":passes 3")).toBe("line 3 has not run: it is about to");
  expect(limp(text, ":c", ":passes 3")).toBe("line 3 has not run: it fails here");
  expect(limp(text, ":c", ":passes 2")).toBe(
    "line 2 has run `z > 0` once and `skip` 0 times:\n  step 2  z > 0  →  0 > 0  →  False",
  );
});

test("a plot loses no spike, and marks the current step", () => {
  const text = "int i = 0; int x = 0; while (i < 400000) { if (i == 300000) { x = 9; x = 0; } i = i + 1; }";
  const lines = limp(text, ":goto 600000", ":plot x").split("\n");
  expect(lines[0]).toBe("x: lowest 0 at step 2, highest 9 at step 900,005");
  expect([lines[1].indexOf("█"), lines[9].indexOf("▲")]).toEqual([3 + 44, 3 + 29]);
  expect(limp(SEVENS, ":plot s").split("\n")[0]).toBe("the length of s: lowest 0 at step 1, highest 10 at step 11");
});

test.each([
  [":causes nobody", "this program has no variable named nobody"],
  [":causes top s", "s is empty"],
  [":causes s[0]", "s has 0 items, so there is no s[0]"],
  [":causes", "the program has ended"],
  [":causes 1 + 2", "`1 + 2` reads nothing from the memory"],
  [":plot empty s", "is a condition"],
  [":plot top s", "nothing to plot"],
  [":passes x", "a line is a whole number"],
  [":passes 1 {", "line 1 has run once"],
])("%s is answered plainly", (line, said) => {
  expect(limp("stack s;", ":c", line)).toContain(said);
});
