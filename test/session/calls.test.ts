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
});
