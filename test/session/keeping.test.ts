// What a session keeps when the user pauses or types, and what it says at a step however that was reached.

import { expect, test } from "vitest";
import { programOf } from "../support/engine.ts";
import { open } from "./open.ts";

const LONG = "while i < 20000000 do i := i + 1";
const EDITS = [
  { step: 2, command: "j := 1" },
  { step: 30_000_000, command: "j := 2" },
];

async function pausedReplay() {
  const opened = await open("skip");
  const arrived = opened.session.open(programOf(LONG, "imp"), { edits: EDITS, step: 30_000_001 });
  await expect.poll(() => opened.session.live.edits.length, { interval: 0 }).toBe(1);
  opened.session.pause();
  await arrived;
  expect(opened.session.live.edits).toHaveLength(1);
  return opened;
}

test("a replay that is paused keeps its edits, and the run makes them when it gets there", async () => {
  const { session, press } = await pausedReplay();
  await press("n");
  expect(session.setup.edits).toEqual(EDITS);
  await press("c");
  expect([session.live.edits, session.live.evaluate("j"), session.live.stop.reason]).toEqual([EDITS, 2, "end"]);
});

test("a new edit after a paused replay says that it drops those still to come", async () => {
  const { session, said } = await pausedReplay();
  await session.submit("j := 5");
  expect(said().at(-1)).toBe("dropped your edit `j := 2` at step 30,000,000");
  expect(session.setup.edits.map(({ command }) => command)).toEqual(["j := 1", "j := 5"]);
});

test("the word on dropped edits stays while the user types, and goes with the next action", async () => {
  const { session, retype, press } = await open("x := 1; y := 2", {
    setup: { edits: [{ step: 1, command: "x := 7" }] },
  });
  for (const text of ["x := 1; y := 20", undefined, "x := 1; y := 20 + 1"]) {
    await retype(text);
    expect(session.notice.text).toBe("dropped your edit `x := 7` at step 1");
  }
  await press("n");
  await retype("x := 1");
  expect(session.notice).toBeUndefined();
});

test.each([
  [
    "steps",
    async ({ press }) => {
      for (let step = 0; step < 9; step++) await press("n");
    },
  ],
  ["the slider", ({ session }) => session.scrub(500)],
  [
    "a step back",
    async ({ session, press }) => {
      await session.scrub(500);
      await press("N");
    },
  ],
])("an endless loop that is reached by %s is explained", async (_, reach) => {
  const opened = await open("x := 0; while x < 5 do x := 1 - x");
  await reach(opened);
  expect(opened.session.live.stop.loop.kind).toBe("repeat");
});
