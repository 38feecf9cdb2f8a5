// The console, through line mode.

import { expect, test } from "vitest";
import { file, impdb } from "../support/command.ts";

const SWAP = file(
  "swap.limp",
  "array x = [5, 7, 123, 23];\nint i = 2;\nif (x[i] > x[i+1]) {\n  x[i] = x[i+1] - i;\n}\nwhile (i < 4) { i = i + 1; }\n",
);

/** What the script's lines print, after the first stop. */
function script(path, ...lines) {
  return impdb([path], lines.join("\n")).stdout.split("\n").slice(1, -1);
}

test("starts at step 0, and prints each stop", () => {
  expect(impdb([SWAP], ":next\n:break 6 hit 2\n:continue\n:where\n:back\n:delete\n:continue\n:quit\n:back\n")).toEqual({
    status: 0,
    stderr: "",
    stdout: `\
step 0, line 1 (the start): array x = [5, 7, 123, 23]
  x = [5, 7, 123, 23] (new)
step 1, line 2: int i = 2
breakpoint 1 at line 6 hit 2
  i = 3 (was 2)
step 6, line 6 (breakpoint 1): while (i < 4)
  i = 3 (was 2)
step 6, line 6 (breakpoint 1): while (i < 4)
  in while, pass 2
step 5, line 6: i = i + 1
removed 1 breakpoint
step 9: the program has ended
x = [5, 7, 21, 23]
i = 4
`,
  });
});

test.each([
  [
    "limp",
    "array x = [5, 7, 123, 23]; int i = 2;",
    "if (x[i] > x[i+1]) { }",
    "x[i] > x[i+1]|x[2] > x[3]|123 > 23|True",
  ],
  ["limp", "int i = -2; stack s;", "i = 3 - (i * 2);", "i = 3 - (i * 2)|i = 3 - (-2 * 2)|i = 7"],
  ["limp", "int i = 0; stack s;", "if (empty s Or top s > i) { }", "empty s Or top s > i|True Or top s > i|True"],
  ["limp", "array a[2]; int i = 2;", "a[i - 1] = a[i];", "a[i - 1] = a[i]|a[1] = a[2]|error[index-out-of-bounds]"],
  ["limp", "array a[2]; int k = 3;", "a = scalar a k + 1;", "a = scalar a k + 1|a = scalar a 3 + 1|a = scalar a 4"],
  ["impter", "", "for (i := 0; i < 3; i++) { skip }", "i++|i := 1", 3],
  [
    "shrimp",
    "let b as bool; let n as int; shrimp;",
    "b <- not b and n eq 0;",
    "b <- not b and n eq 0|b <- not false and 0 eq 0|b <- not false and true|b <- true",
  ],
])("%s reduces %s %s", (dialect, setUp, command, stages, step = 2) => {
  const { stdout } = impdb([file("reduce", setUp + command), "--dialect", dialect], `:goto ${step}\n:explain\n`);
  expect(stdout.trimEnd().split("\n").at(-1).split("  →  ")).toEqual(stages.split("|"));
});

test("why and history name the writes, edits included", () => {
  expect(script(SWAP, ":goto 6", "i = 1", ":continue", ":why x[2]", ":why x[0]", ":history i").slice(-9)).toEqual([
    "i = 4",
    "x[2] = 21   step 4, line 4   x[i] = x[i+1] - i  →  23 - 2   …",
    "x[0] = 5   step 1, line 1   array x = [5, 7, 123, 23]",
    "step 2, line 2     i = 2 (new)",
    "step 6, line 6     i = 3 (was 2)",
    "step 6, your edit  i = 1 (was 3)",
    "step 8, line 6     i = 2 (was 1)",
    "step 10, line 6    i = 3 (was 2)",
    "step 12, line 6    i = 4 (was 3)",
  ]);
});

test("history shows the latest changes of a long run", () => {
  const lines = script(
    file("count.limp", "int i = 0; while (i < 3000000) { i = i + 1; }"),
    ":continue",
    ":history i",
  ).slice(2);
  expect([lines.length, lines[0], lines.at(-1)]).toEqual([
    51,
    expect.stringContaining("the latest 50"),
    "step 6,000,001, line 1  i = 3000000 (was 2999999)",
  ]);
});

test("an edit drops the edits after it", () => {
  const lines = script(SWAP, ":goto 5", "x[0] = 50", ":goto 3", "x[1] = 70", ":reverse", ":continue");
  expect(lines.at(-2)).toBe("x = [5, 70, 21, 23]");
});

test("a watch sees what a step wrote, even if an edit at that stop then writes over it", () => {
  const lines = script(SWAP, ":goto 2", ":watch i if i == 2", "i = 0", ":goto 0", ":continue", ":goto 4", ":reverse");
  expect(lines.filter((line) => line.includes("(watch on i)")).map((line) => line.slice(0, 6))).toEqual([
    "step 2",
    "step 1",
  ]);
});

test("list shows how often each command has run", () => {
  expect(script(SWAP, ":goto 7", ":list").slice(-3)).toEqual([
    "  4 1×    x[i] = x[i+1] - i;",
    "  5     }",
    "▶ 6 2×  while (i < 4) { i = i + 1; }",
  ]);
  expect(script(SWAP, ":goto 7", ":counts").slice(-2)).toEqual(["2×  6:1   while (i < 4)", "1×  6:17  i = i + 1"]);
});

test("logs and displays print as the run goes", () => {
  expect(script(SWAP, ":log 6 i is {i}", ":display i * 2", ":until 4", ":undisplay", ":finish").slice(0, 8)).toEqual([
    "log 1 at line 6: i is {i}",
    "i * 2 = <i is not set until line 2>",
    "step 3, line 4: x[i] = x[i+1] - i",
    "  i * 2 = 4",
    "nothing is displayed",
    "i is 2",
    "i is 3",
    "i is 4",
  ]);
});

test("a wrong line is answered on stderr, and the script goes on", () => {
  const { stdout, stderr } = impdb([SWAP], ":goto\n:goto x\n:break 3 if\n:delete 9\n:watch y\n:next 2\n1 +\n6 * 7\n");
  expect(stdout).toMatch(/\n42\n$/);
  expect(stderr.match(/^(impdb|error).*/gm)).toEqual([
    "impdb: usage: :goto N",
    "impdb: a step is a whole number, not `x`",
    "impdb: `if` needs a condition after it",
    "impdb: there is no breakpoint 9; :breakpoints lists them",
    "error[undeclared-variable]: this program has no variable named y",
    "impdb: usage: :next",
    "error[syntax]: expected a number or a name, but the text ends here",
  ]);
});

test("a script that ends at an error exits with 1", () => {
  expect(impdb([file("zero.limp", "int x = 1 / 0;")], ":continue")).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("error[division-by-zero]"),
  });
});
