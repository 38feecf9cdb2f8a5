// The suspects follow a failing input, and keys lead to their lines and show their changes.

import { expect, test } from "vitest";
import { offersAt } from "../../src/session/offers.ts";
import { Session } from "../../src/session/session.ts";
import { programOf } from "../support/engine.ts";
import { open } from "./open.ts";

const SUM = `@input n
@requires 0 <= n <= 20
@ensures 2 * s = n * (n + 1)
s := 0;
i := 1;
while i < n do
  s := s + i;
  i := i + 1
end
`;

test("they come while the user steps, lead to a run of their line, and go with the text", async () => {
  const { session, press, retype } = await open(SUM);
  await press("i");
  await press("N");
  await session.suspected;
  expect(session.live.suspects.marks[0]).toMatchObject({ line: 6, rank: 1, passes: true });
  expect(JSON.stringify([session.live.suspects.marks, session.live.suspects.sentences])).not.toContain("<=");
  expect(offersAt(session, "terminal")[0].action).toBe("suspect");
  await press("u");
  expect([session.cursorLine, session.live.current.node.kind]).toEqual([6, "test"]);
  expect(session.notice.text).toBe("look at line 6: with one change there, no failure is found");
  await press("U");
  expect(session.notice.text).toContain("- 6 | while i < n do\n+   | while i <= n do");
  await retype(`${SUM}// more\n`);
  expect(session.live.suspects.marks).toEqual([]);
});

test("after a pause the console takes the search up again", async () => {
  const { session, press, said } = await open(SUM);
  await press("i");
  await session.suspected;
  await press("i");
  await press("escape");
  await session.suspected;
  await session.submit(":suspects");
  expect(said()[1]).toMatch(/^look at line 6/);
  expect(session.live.suspects.isDue).toBe(false);
});

test("an exercise that hides changes shows none, by key or by console", async () => {
  const session = new Session({ nextTurn: () => new Promise(setImmediate), prompt() {}, hidesChanges: true });
  await session.open(programOf(SUM, "imp"));
  await session.perform(":test");
  await session.suspected;
  await session.perform(":suspect");
  expect(offersAt(session, "page").map(({ action }) => action)).not.toContain("showChange");
  for (const line of [":change", ":change 6", ":U"]) await session.submit(line);
  const answers = session.transcript.lines.filter(({ tone }) => tone !== "typed").map(({ text }) => text);
  expect(answers).toEqual(Array(3).fill("in this exercise the change is for you to find"));
});
