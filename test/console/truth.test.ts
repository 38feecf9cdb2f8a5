// What the console says is true, and what it is asked is done or refused.

import fc from "fast-check";
import { expect, test } from "vitest";
import { file, impdb } from "../support/command.ts";
import { answer } from "../support/script.ts";

const limp = (text, ...lines) => answer("truth.limp", text, ...lines);

test("a negative value is put in parentheses where Shrimp's minus would take the whole sum", () => {
  const text = "let x as int; let y as int; shrimp; x = 0 - 3; y = x + 5;";
  expect(answer("minus.shr", text, ":goto 3", ":explain")).toBe("y = x + 5  →  y = (-3) + 5  →  y = 2");
});

test("a change is told as it was made, whatever an edit did to the collection since", () => {
  expect(limp("array a[2]; skip; skip;", ":n", "a[0] = 9;", ":back", ":n").split("\n").slice(0, 2)).toEqual([
    "  a = [0, 0] (new)",
    "  your edit: a[0] = 9 (was 0)",
  ]);
});

test("a failed edit leaves no trace", () => {
  const said = limp("skip;", "array b[2];", "b[0] = 42; b[9] = 1;", ":where");
  expect(said).toContain("  your edit: b = [0, 0] (new)\n");
  expect(said).not.toContain("[42");
});

test.each([
  ["array a[2]; a[5] = 1;", "a[5] = 1  →  error[index-out-of-bounds]"],
  ["stack s; pop s;", "pop s  →  error[empty-collection]"],
  ["queue q; dequeue q;", "dequeue q  →  error[empty-collection]"],
  ["int x = 1; int x = 2;", "int x = 2  →  error[already-declared]"],
  ["skip; y = 2;", "y = 2  →  error[undeclared-variable]"],
])("explain foresees the error of %s", (text, said) => {
  expect(limp(text, ":n", ":explain")).toBe(said);
});

test.each([
  [":watch q[0]", "q is a queue, but an array is needed here"],
  [":watch top q", "q is a queue, but a stack is needed here"],
  [":watch 1 + 2", "no command of the program can change `1 + 2`"],
  [":history first q", "`first q` is not a variable or a cell"],
])("%s is refused with the reason", (line, reason) => {
  expect(limp("queue q; enqueue q 1;", line)).toContain(reason);
});

test("a watch on an expression stops when its value changes, in both directions", () => {
  const text = "stack s;\npush s 1;\npush s 1;\npush s 2;\npop s;\nskip;";
  expect(limp(text, ":goto 2", ":watch top s", ":c")).toContain("step 4, line 5 (watch on top s)");
  expect(limp(text, ":goto 4", ":watch top s", ":goto 3", ":reverse")).toContain("step 1, line 2 (watch on top s)");
  const sum = "int i = 0; int j = 0; while (i < 900) { i = i + 1; j = 0 - i; if (i == 800) { j = 5; } }";
  expect(limp(sum, ":watch j / 5 > 0", ":goto 2", ":c")).toContain("j = 5 (was -800)");
});

test("a watch that fires on the last step is reported", () => {
  expect(limp("int x = 0; x = 1;", ":n", ":watch x", ":c")).toContain("step 2 (watch on x): the program has ended");
});

test("a log on the first command prints, once, and can hold braces", () => {
  const said = limp("int x = 0;\nx = 1;", ":log 1 \\{{1 + 1}\\}", ":c");
  expect(said.split("\n").filter((line) => line === "{2}")).toHaveLength(1);
});

test("on a for line, a breakpoint and finish mean the loop", () => {
  const text = "int t = 0;\nfor (int i = 0; i < 5; i++) { t = t + i; }\nt = 0;\nt = 1;";
  expect(answer("for.klimp", text, ":break 2 if i == 3", ":c", "i")).toBe("3");
  expect(answer("for.klimp", text, ":n", ":finish")).toContain("line 3: t = 0");
});

test("causes say what a very long command read", () => {
  const text = `int a = 1; int b = 2; int x = ${"a + ".repeat(200)}b;`;
  expect(limp(text, ":c", ":causes x")).toMatch(/\n├ a = 1 .*\n└ b = 2 /);
});

test("why and history name a given value", () => {
  const path = file("given.imp", "x := n; n := n + 1");
  const said = (line) => impdb([path, "--set", "n=5"], line).stdout.split("\n").slice(-3, -1);
  expect(said(":why n")[1]).toBe("n = 5   given");
  expect(said(":c\n:history n")).toEqual(["step 0, given   n = 5", "step 2, line 1  n = 6 (was 5)"]);
});

test("in IMP, a condition on a name that the program lacks is refused, since it would only read 0", () => {
  const said = (...lines) => answer("slip.imp", "count := 1;\ncount := count + unset", ...lines);
  expect(said(":break 2 if cuont = 1")).toMatch(/has no variable named cuont[\s\S]*count/);
  expect(said(":watch count if cuont = 1")).toContain("has no variable named cuont");
  expect(said(":break 2 if unset = 0", ":c")).toContain("line 2 (breakpoint 1)");
  expect(said("mine := 1", ":break 2 if mine = 1", ":c")).toContain("line 2 (breakpoint 1)");
});

const LATER = "int x = 1;\nx = 2;\nint late = x;\narray a[2];\na[1] = late;";

test.each(["late", "late + 1", ":display late", "x = late;", "late = 3;", ":watch late\n:breakpoints"])(
  "%j names the line that will set the name",
  (lines) => {
    expect(limp(LATER, ":n", ...lines.split("\n"))).toMatch(/late is not set until line 3(?![\s\S]*declare)/);
  },
);

test.each([
  [":break 3 hit 0", "would never stop the run"],
  [":break 3 hit < 1", "would never stop the run"],
  [":break 3 if y > 1", "no variable named y"],
  [":watch x if y > 1", "no variable named y"],
  [":log 2 {y}", "no variable named y"],
  [":display y", "it has x, late and a"],
  [":watch x if a > 1", "a is an array"],
  [":watch a[1]\n:watch a[0 + 1]", "that watch already: watch 1 on a[1]"],
  [":watch x + late\n:watch x+late", "that watch already"],
])("%j is refused at once", (lines, reason) => {
  expect(limp(LATER, ...lines.split("\n"))).toContain(reason);
});

test.each([
  ["x", "watch on x: 1 → 2"],
  ["x * 10", "watch on x * 10: 10 → 20"],
  ["late", "watch on late: no value → 2"],
  ["a[1] if a[1] > 0", "watch on a[1]: 0 → 2"],
  ["a if a[1] > 0", "watch on a: a[1]: 0 → 2"],
])("a watch on %s shows the old value and the new, in both directions", (watch, said) => {
  expect(limp(LATER, ":n", `:watch ${watch}`, ":c")).toContain(said);
  expect(limp(LATER, ":c", `:watch ${watch}`, ":reverse")).toContain(said);
});

test("going back to a watch tells of no other step's change", () => {
  const stop = limp("int b = 2; int c = 3; int d = 4;", ":c", ":watch c", ":reverse");
  expect(stop).toContain("watch on c: no value → 3, by the next step");
  expect(stop).not.toContain("b = 2 (new)");
});

test("a line that has not run shows its 0", () => {
  expect(limp(LATER, ":n", ":list")).toContain("▶ 2 0×  x = 2;");
});

test("a condition that is tested too early names the line that sets its variable", () => {
  expect(limp(LATER, ":break 2 if late > 0", ":c")).toContain("failed: late is not set until line 3");
});

test.each([
  [":break 3 if not sorted(a)", "step 3, line 3 (breakpoint 1)"],
  [":watch exists k in 0..len(a) - 1: a[k] < 0", "False → True"],
])("the notation of claims serves in %s", (line, said) => {
  expect(limp("array a = [1, 2];\nskip; a[1] = 0 - 1;\nskip;", ":n", line, ":c")).toContain(said);
});

test("the second step of `int a, b` reads as a declaration", () => {
  expect(answer("two.imp", "int a, b;\na := 1", ":n")).toContain("step 1, line 1: int b");
});

test("why alone gives the causes of a broken claim", () => {
  expect(answer("claim.imp", "@ensures s = 2\ns := 1", ":c", ":why")).toMatch(/^s = 1 +step 1, line 2/);
});

test.each([
  ["x ^ 2 < 0", "(-2) ^ 2 < 0"],
  ["(x ^ 2) < 0", "((-2) ^ 2) < 0"],
  ["abs(x ^ 3) < 0", "abs((-2) ^ 3) < 0"],
  ["1 - x < abs(x)", "1 - (-2) < abs(-2)"],
  ["-x < x * 3", "-(-2) < -2 * 3"],
])("the working of `%s` keeps its meaning when x is negative", (claim, working) => {
  expect(answer("working.imp", `x := 0 - 2\n@assert ${claim}`, ":c")).toContain(`→  ${working}  →`);
});

test("an edit changes nothing exactly when it leaves the memory as it was", () => {
  const cell = fc.tuple(fc.nat(1), fc.nat(2)).map(([index, value]) => ({ index, value }));
  const whole = fc.tuple(fc.nat(2), fc.nat(2)).map((list) => ({ list }));
  const holds = (writes) => {
    const after = writes.reduce((a, { list, index, value }) => list ?? a.with(index, value), [1, 2]);
    const edit = writes
      .map(({ list, index, value }) => (list ? `a := [${list}]` : `a[${index}] := ${value}`))
      .join("; ");
    const said = (...lines) => answer("idle.imp", "a := [1, 2]; skip; skip", ":n", edit, ...lines);
    expect(said() === "nothing changed").toBe(`${after}` === "1,2");
    expect(said(":goto 0", ":goto 2", "a")).toBe(`[${after.join(", ")}]`);
  };
  const mixed = [{ index: 0, value: 9 }, { list: [9, 2] }, { index: 0, value: 1 }, { list: [9, 2] }];
  fc.assert(fc.property(fc.array(fc.oneof(cell, whole), { minLength: 1, maxLength: 5 }), holds), {
    examples: [[mixed]],
  });
});

test("an expression that is too much work for every step says so, and does not hang", () => {
  const heavy = "sum(i in 1..900000: 3 ^ 20000 % i)";
  expect(answer("heavy.imp", "skip", `:display ${heavy}`)).toContain("too much work");
  expect(answer("heavy.imp", "skip; skip", `:break 1:7 if ${heavy} > 0`, ":c")).toContain("too much work");
  expect(answer("heavy.imp", "skip", "count(i in 1..3000: 3 ^ 20000 % 3 = 0)")).toBe("3000");
});
