// A session in a program with procedures.

import { expect, test } from "vitest";
import { stopNote } from "../../src/debugger/views/status.ts";
import { offersAt } from "../../src/session/offers.ts";
import { open } from "./open.ts";

const FIB = `function fib(k) {
  if k < 2 then { return k };
  return fib(k - 1) + fib(k - 2)
};
answer := fib(4)`;

test("it offers to step into a call, and then to finish it", async () => {
  const { session, press } = await open(FIB);
  const offered = () => offersAt(session, "page").map(({ label }) => label);
  expect(offered()).toEqual(["step", "step into fib", "run"]);
  await press("s");
  expect([stopNote(session.live), offered()]).toEqual(["called fib(k = 4)", ["step", "finish this call", "step back"]]);
  await press("f");
  expect(stopNote(session.live)).toBe("fib(k = 4) returned 3");
});

test("the cursor follows the chosen frame, and an edit there is made again from the setup", async () => {
  const { session, press } = await open(FIB);
  for (const key of "sss<") await press(key);
  expect([session.cursorLine, session.live.evaluate("k")]).toEqual([3, 4]);
  await session.submit("k := 12");
  await press("end");
  expect(session.setup.edits).toEqual([{ step: 3, command: "k := 12", depth: 1 }]);
  const again = await open(FIB, { setup: session.setup });
  expect([session, again.session].map(({ live }) => live.evaluate("answer"))).toEqual([57, 57]);
});

test("a change of the program comes back to the same place in the same call, from every step", async () => {
  const place = ({ live }) => [live.state.pc - live.code.procedures[0].entry, live.stack.depth, stopNote(live)];
  for (let step = 1; step < 28; step++) {
    const { session, retype } = await open(FIB, { setup: { step } });
    const before = place(session);
    await retype(FIB.replace("answer", "skip;\nanswer"));
    expect([session.live.state.steps, place(session)]).toEqual([step + 1, before]);
  }
});

test("`w` sets and removes a watch of the chosen call, and such a watch is not kept in the setup", async () => {
  const { session, press } = await open("function f(n) {\n  n := n - 1;\n  if n > 0 then { f(n) }\n};\nn := 3;\nf(n)");
  const watched = () => session.live.breakpoints.watches.map((each) => session.live.breakpoints.describe(each));
  await press("w", "n");
  for (const key of "ssw") await press(key, key === "w" ? "n" : undefined);
  expect(watched()).toEqual(["watch 1 on n", "watch 2 on n in f(n = 3)"]);
  expect(session.setup.watches).toEqual([{ expression: "n" }]);
  await press("w", "n");
  expect(watched()).toEqual(["watch 1 on n"]);
  await press("w", "n");
  await session.change(session.live.program);
  expect([watched(), session.notice.text]).toEqual([["watch 1 on n"], "dropped your watch on the local n"]);
});

const drawn = ({ answer }) => answer.rows.map(({ guide, label, outcome }) => `${guide}${label} ${outcome}`.trimEnd());

test("the call tree of a small run is open, and Enter goes to a call", async () => {
  const { session, press } = await open(FIB.replace("fib(4)", "fib(3)"));
  await press("K");
  expect(drawn(session)).toEqual([
    "fib(k = 3) → 2",
    "├ fib(k = 2) → 1",
    "│ ├ fib(k = 1) → 1",
    "│ └ fib(k = 0) → 0",
    "└ fib(k = 1) → 1",
  ]);
  await session.browse((answer) => answer.move(3));
  await session.goToSelection();
  expect([stopNote(session.live), session.answer.current]).toEqual(["called fib(k = 0)", 3]);
  for (const _ of ["to the caller", "fold it"]) await session.browse((answer) => answer.fold());
  expect([drawn(session).length, session.answer.at, session.answer.current]).toEqual([3, 1, 1]);
  await session.browse((answer) => answer.unfold());
  expect(drawn(session)).toHaveLength(5);
});

test("the call tree lists a long row of calls, and the callers of a deep one, as they are asked for", async () => {
  const text =
    "function f(k) {\n  if k % 100 > 0 then { f(k - 1) }\n};\ni := 0;\nwhile i < 200 do {\n  f(100 * i + 25);\n  i := i + 1\n}";
  const { session, press } = await open(text, { setup: { breakpoints: [{ line: 1, condition: "k = 7000" }] } });
  for (const key of "cK") await press(key);
  expect([drawn(session)[0], session.answer.row.label]).toEqual(["… 16 outer calls", "f(k = 7000)"]);
  const choose = async (label) => {
    await session.browse((answer) =>
      answer.move(answer.rows.findIndex((row) => row.label.endsWith(label)) - answer.at),
    );
    await session.goToSelection();
  };
  for (const label of ["outer calls", "outer calls", "earlier calls", "later calls"]) await choose(label);
  const top = session.answer.rows.filter(({ depth }) => depth === 0).map(({ label }) => label);
  expect(top).toEqual([...Array.from({ length: 150 }, (_, i) => `f(k = ${100 * i + 25})`), "… later calls"]);
  expect(session.answer.rows[session.answer.current].label).toBe("f(k = 7000)");
});
