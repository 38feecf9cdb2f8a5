// "Find a failing input", from the key to the failure with its causes open.

import { expect, test } from "vitest";
import { lastChangeText, stopNote } from "../../src/debugger/views/status.ts";
import { withSpec } from "../../src/inputs/contract.ts";
import { offersAt } from "../../src/session/offers.ts";
import { programOf } from "../support/engine.ts";
import { answer } from "../support/script.ts";
import { open } from "./open.ts";

const ROOT = "@input n\n@requires n >= 0\n@ensures r * r <= n\nr := 0;\nwhile r * r < n do r := r + 1 end\n";

test.each([
  ["a broken claim", ROOT, { n: "2" }, "assertion"],
  ["an error", "@input n\nd := n - 7;\nq := 1 / d", { n: "7" }, "division-by-zero"],
  ["an endless loop", "@input n\nwhile n > 2 do n := (n + 4) / 2 end", { n: "3" }, "infinite-loop"],
])("lands on %s with its causes open, and a link opens on the same", async (_, text, given, kind) => {
  const { session, press } = await open(text, { setup: { breakpoints: [{ line: 2 }] } });
  expect(offersAt(session, "terminal").map(({ action }) => action)).toContain("findFailure");
  await press("i");
  const { setup, notice, answer, live } = session;
  expect([setup.given, live.problem.kind, notice.text]).toEqual([given, kind, `this program fails on n = ${given.n}`]);
  expect([answer.step, answer.rows.length > 0, setup.breakpoints]).toEqual([setup.step, true, [{ line: 2 }]]);
  await session.open(programOf(text, "imp"), setup);
  expect(session.live.problem.kind).toBe(kind);
});

test("after a mend it keeps the input, and says what it tried", async () => {
  const { session, press, retype } = await open(ROOT);
  await press("i");
  await retype(ROOT.replace("r * r < n", "(r + 1) * (r + 1) <= n"));
  expect([session.setup.given, session.live.stop.reason]).toEqual([{ n: "2" }, "end"]);
  expect(offersAt(session, "page")[0].action).toBe("findFailure");
  await press("i");
  expect(session.notice.text).toMatch(/^no failure in [\d,]+ inputs/);
});

test("it tries the last failing input first", async () => {
  const { session, press, retype, give } = await open("@input n\nq := 1 / (n - 987654)");
  await press("i");
  await give({ n: "1" });
  await retype("@input n\nq := 1 / (n / 9 * 9 - 493 * 2003 - 172 + (n % 9 - 3) * 1000003)");
  await press("i");
  expect(session.setup.given).toEqual({ n: "987654" });
});

test("it can be paused, and then leaves the run as it was", async () => {
  const { session, press, step } = await open("@input n\ni := 0;\nwhile i < 30000 do i := i + 1 end", {
    setup: { step: 3 },
  });
  const searching = press("i");
  expect(session.activity).toMatch(/^looking for a failing input/);
  session.pause();
  await searching;
  expect([session.notice.text, step(), session.activity]).toEqual([expect.stringContaining("so far"), 3, undefined]);
});

test("after a search that finds nothing it offers to check the proof, and the state that makes is no edit of the user's", async () => {
  const weak = "@input n\n@requires n >= 0\n@ensures i = n\ni := 0;\n@invariant i >= 0\nwhile i < n do i := i + 1 end";
  const { session, press } = await open(weak);
  const offered = () => offersAt(session, "page").map(({ action }) => action);
  expect(offered()).not.toContain("checkProof");
  await press("i");
  expect(offered()[0]).toBe("checkProof");
  await press("I");
  expect(session.notice.text).toBe("the proof fails from the state i = 1, on the input n = 0");
  const note = stopNote(session.live);
  expect(note).toMatch(/^error: the proof fails: the invariant .* is too weak/);
  expect(session.setup.edits).toMatchObject([{ step: 2, command: ":set i=1", byProof: true }]);
  expect(offered()).not.toContain("checkProof");
  await session.open(programOf(weak, "imp"), session.setup);
  expect(stopNote(session.live)).toBe(note);
  expect(lastChangeText(session.live)).toContain("made by the proof check: i = 1");
});

test("a script lands on the failing command too", () => {
  expect(answer("zero.imp", "@input n\nq := 1 / (n - 7)", ":test", ":where")).toContain("error[division-by-zero]");
});

test("a run that was given up lands with its loop described, and the causes of that loop's test", async () => {
  const { session, press } = await open("skip");
  const spec = programOf("@input n\n@output i\n@requires n >= 0\ni := n + n % 2", "imp");
  await session.open(withSpec(programOf("i := 0;\nwhile i != n do (i := i + 2; skip) end", "imp"), spec));
  await press("i");
  expect([session.live.stop.loop.kind, session.answer.tree.question]).toEqual([
    "drift",
    expect.stringContaining("i != n"),
  ]);
});

test("a run whose inputs break the precondition offers other inputs first", async () => {
  const { session } = await open("@input n\n@requires n > 0\nm := n");
  expect(offersAt(session, "terminal").map(({ action }) => action)).toEqual(["findFailure", "given", "causes"]);
});
