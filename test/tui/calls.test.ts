// The call stack and the suspects, on the screen.

import { expect, test } from "vitest";
import { example, file } from "../support/command.ts";
import { KEYS } from "../support/terminal.ts";
import { open } from "./open.ts";

const COUNT = file(
  "count.imp",
  "function count(n) {\n  t := n * 10;\n  if n > 0 then { count(n - 1) };\n  return t\n};\nn := 7;\nx := count(2)\n",
);

test("each call has a row, with its own variables and the line at which it waits", async () => {
  const terminal = await open(COUNT);
  const screen = await terminal.type("6s", "step 6");
  expect(screen).toMatch(
    /▶count\(n = 1\) {2}t = 10 +line 3 .*\n.* count\(n = 2\) {2}t = 20 +line 3 .*\n.* the program +line 7/,
  );
  expect(screen).toMatch(/n = 1 +t = 10 \(new\).*\n.*the program.*\n.*n \(hidden\) = 7/);
});

test("a click chooses a call, and a question about a value is then asked in that call", async () => {
  const terminal = await open(COUNT);
  await terminal.type("6s", "step 6");
  await terminal.click("count(n = 2)", /n = 2 +t = 20/);
  expect(await terminal.click("t = 20", "Causes of t")).toMatch(/t = 20 .*step 3, line 2/);
});

test("a click on a hidden variable does not answer for the one that hides it", async () => {
  const terminal = await open(COUNT);
  await terminal.type("6s", "step 6");
  expect(await terminal.click("(hidden)", "another n hides this one")).not.toMatch("Causes of");
});

test("a return shows its value", async () => {
  const terminal = await open(COUNT);
  expect(await terminal.type("2sf", /│ count\(n = 2\) returned 20/)).toMatch(/▶the program +line 7/);
});

test("a deep stack shows both of its ends", async () => {
  const terminal = await open(example("bug-stairs.imp"), { cols: 100, rows: 32 });
  expect(await terminal.type("c", "100,000 deep ─")).toMatch(
    /▶stairs\(k = -199993\)[\s\S]*⋮ 99,9\d\d more calls[\s\S]* stairs\(k = 5\) +line 6 .*\n.* the program/,
  );
});

test("a `var` parameter names the array that it stands for, which is drawn once", async () => {
  const terminal = await open(example("hanoi.imp"));
  const screen = await terminal.type("14s", "step 14");
  expect(screen).toMatch(/│ peg → left/);
  expect(screen.match(/│ 3 │ 2 │ 1 │/g)).toHaveLength(1);
});

test("a suspect is marked in the code, and its change is shown only when it is asked for", async () => {
  const terminal = await open(example("bug-power.imp"));
  const found = await terminal.type("i", "» look at line 13");
  expect(found).toMatch(/│».13/);
  expect(found).not.toMatch("p * b");
  await terminal.click("look at line 13", /»▶13/);
  expect(await terminal.type("U", "p * b")).toMatch(/- 13 \| +p := p \* e;\s+\+ +\| +p := p \* b;/);
});

test("the call tree opens as it is needed, and Enter goes to a call", async () => {
  const terminal = await open(example("fib.imp"));
  await terminal.type("K", /fib\(k = 5\) +→ 5/);
  await terminal.type(`${KEYS.down}h`, "fib(k = 4) → 3 …");
  await terminal.type("l", /│ ├ fib\(k = 3\) → 2/);
  expect(await terminal.type("\r", "called fib(k = 4)")).toMatch(/▶.*fib\(k = 4\) +→ 3/);
});
