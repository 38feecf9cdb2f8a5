// Stops for an endless loop, a broken claim, and a `read` that has no value.

import { describe, expect, test } from "vitest";
import { viewClaims } from "../../src/debugger/views/claims.ts";
import { stopDetails, stopNote } from "../../src/debugger/views/status.ts";
import { offersAt } from "../../src/session/offers.ts";
import { open } from "./open.ts";

const STUCK = "lo := 0;\nhi := 4;\nwhile lo < hi do\n  lo := (lo + hi) / 2\nend\n";

/** Starts a run that would not end, and pauses it once it is well under way. */
async function runAndPause({ session, press, step }) {
  const running = press("c");
  while (step() < 50_000) await new Promise(setImmediate);
  session.pause();
  await running;
}

describe("an endless loop", () => {
  test.each(["c", "end"])("stops %s once, where its values come round", async (key) => {
    const opened = await open(STUCK);
    const { session, press, step } = opened;
    await press(key);
    expect([step(), stopNote(session.live)]).toEqual([8, "the loop on line 3 never ends"]);
    expect(stopDetails(session.live)[0]).toBe("from step 6, every pass starts with lo = 3, hi = 4");
    await press(offersAt(session, "terminal")[0].action === "causes" ? "Y" : "?");
    expect(session.answer.rows[0]).toMatchObject({ label: "lo = 3", line: 4 });
    await runAndPause(opened);
    expect([session.live.stop.reason, stopDetails(session.live)[0]]).toEqual([
      "pause",
      "the loop on line 3 never ends",
    ]);
    await session.scrub(8);
    expect(session.live.stop.reason).toBe("endless");
  });

  test("is withdrawn by an edit, found again after a reload, and gone after a mend", async () => {
    const { session, press, retype } = await open(STUCK);
    await press("c");
    await retype(`skip;\n${STUCK}`);
    expect(session.live.stop.reason).toBe("endless");
    await session.submit("hi := 0");
    expect([session.live.problem, session.live.stop.loop]).toEqual([undefined, undefined]);
    await press("c");
    expect(session.live.stop.reason).toBe("end");
  });

  test("is told and left to run where a breakpoint could stop it", async () => {
    const opened = await open(STUCK, { setup: { breakpoints: [{ line: 4, condition: "lo = 9" }] } });
    await runAndPause(opened);
    expect(opened.session.notice.text).toContain("the loop on line 3 never ends");
  });

  test("is told at a step that is gone to", async () => {
    const { session, press, step } = await open(STUCK);
    await press("g", "100");
    expect([step(), stopDetails(session.live)[0]]).toEqual([100, "the loop on line 3 never ends"]);
  });
});

test("a pause describes a loop that drifts", async () => {
  const opened = await open("n := 5;\ni := 0;\nwhile i != n do i := i + 2 end\n");
  await runAndPause(opened);
  expect(stopDetails(opened.session.live)[0]).toMatch(/^the loop on line 3 has made [\d,]+ passes$/);
});

describe("a claim", () => {
  const COUNT =
    "@input n\n@ensures i = n\nn := 3;\ni := 0;\n@invariant i <= 3\n@variant n - i\nwhile i < n do\n  i := i + 1\nend\n";
  const states = ({ live }) =>
    Object.fromEntries(
      viewClaims(live).map(({ role, status, value }) => [role, value ? `${status} ${value}` : status]),
    );

  test("is holding, broken or not yet reached, and a variant has a value", async () => {
    const { session, press, give } = await open(COUNT, { setup: { step: 4 } });
    expect(states(session)).toEqual({ ensures: "unreached", invariant: "holding", variant: "holding 2" });
    await press("c");
    expect(states(session).ensures).toBe("holding");
    await give({ n: "5" });
    expect([states(session).invariant, session.cursorLine, session.setup.given]).toEqual(["broken", 5, { n: "5" }]);
  });

  test("at the end is checked however the end is reached, and again after an edit", async () => {
    const { session, press } = await open(COUNT, { setup: { given: { n: "-1" }, step: 2 } });
    await press("n");
    expect(session.live.error.kind).toBe("assertion");
    await session.submit("set i=-1");
    expect([session.live.stop.reason, session.setup.edits]).toEqual(["end", [{ step: 3, command: ":set i=-1" }]]);
  });
});

test("inputs that do not suit the program are kept, and the notice says so", async () => {
  const { session } = await open("@input n\nn := 3", { setup: { given: { n: "[1]" } } });
  expect([session.notice.text, session.setup.given]).toEqual([
    expect.stringContaining("n takes an integer"),
    { n: "[1]" },
  ]);
});

test("a read with no value asks for one, and going back puts it back", async () => {
  const { session, press, prompts } = await open("read x;\nread y;\nz := x + y");
  expect([session.live.error, session.live.preview.reduction]).toEqual([undefined, ["read x"]]);
  await press("c", "3");
  expect(prompts.map(({ label }) => label)).toEqual(["a value to read into x", "a value to read into y"]);
  expect([session.live.error, stopNote(session.live)]).toEqual([undefined, "waiting for a value to read into y"]);
  await prompts[1].answer("4");
  for (const key of ["home", "c"]) await press(key);
  expect([session.live.evaluate("z"), session.setup.read, prompts.length]).toEqual([7, ["3", "4"], 2]);
});

test("the runs of a line can be filtered, and earlier ones reached", async () => {
  const { session, press } = await open("i := 0;\nwhile i < 90 do\n  i := i + 1\nend");
  await press("c");
  await session.ask("passes", "3 before 100 if i % 2 = 0");
  expect([session.answer.stops.length, session.answer.stop]).toEqual([20, 99]);
  await session.browse((answer) => answer.move(-20));
  expect([session.answer.stops.length, session.answer.stop]).toEqual([25, 19]);
});

test("going to a line's next run asks for the values that are read on the way", async () => {
  const { session, press, step } = await open("read x;\nif x > 0 then\n  y := 1\nend");
  session.pointAt(3);
  await press("]", "4");
  expect([step(), session.cursorLine]).toEqual([2, 3]);
});
