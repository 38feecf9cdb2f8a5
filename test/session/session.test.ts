// What a person can do, without a screen.

import { afterEach, describe, expect, test, vi } from "vitest";
import { ACTIONS, actionsOf } from "../../src/session/actions.ts";
import { offersAt } from "../../src/session/offers.ts";
import { programOf } from "../support/engine.ts";
import { open } from "./open.ts";

const SUM = "s := 0;\ni := 0;\nwhile i < 5 do\n  i := i + 1;\n  s := s + i\nend\n";
const FAILS = "x := 2;\ny := x - 2;\nz := x / y\n";
const ENDLESS = "i := 1;\nwhile i != 0 do i := i + 2 end\n";

afterEach(() => vi.useRealTimers());

test.each(["terminal", "page"])("no key of the %s does two things, and a beginner needs few", (frontEnd) => {
  const actions = actionsOf(frontEnd).map((id) => ACTIONS[id]);
  const keys = actions.flatMap(({ keys }) => keys);
  expect(keys).toEqual([...new Set(keys)]);
  expect(actions.filter(({ basic }) => basic).length).toBeLessThanOrEqual(9);
});

describe("the open answer", () => {
  test("is of the step at which it was asked", async () => {
    const { session, press } = await open("x:=1;x:=2;x:=3");
    await press("c");
    await press("Y", "x");
    await press("N");
    expect([session.answer.step, session.answer.rows[0].label]).toEqual([3, "x = 3"]);
    await press("y", "x");
    expect([session.answer.step, session.answer.rows[0].label]).toEqual([2, "x = 2"]);
  });

  test.each([
    ["a refused question", ({ press }) => press("y", "x +")],
    ["a refused question at the console", ({ session }) => session.submit("plot nothing")],
    ["an edit", ({ session }) => session.submit("s := 9")],
    ["a new text", ({ retype }) => retype(`${SUM};\nskip`)],
    ["Esc", ({ press }) => press("escape")],
  ])("is closed by %s", async (_, does) => {
    const opened = await open(SUM, { setup: { step: 8 } });
    await opened.press("y", "s");
    expect(opened.session.answer.subject).toBe("s");
    await does(opened);
    expect(opened.session.answer).toBeUndefined();
  });
});

test.each([
  ["continuing", ({ press }) => press("c")],
  ["stepping", ({ press }) => press("n").then(() => press("n"))],
  ["the slider", ({ session }) => session.scrub(2)],
  ["a link", ({ session }) => session.open(programOf(FAILS, "imp"), { step: 2 })],
  ["a reload", ({ press, retype }) => press("c").then(() => retype(`skip;\n${FAILS}`))],
  [
    "returning to the question",
    async ({ press }) => {
      for (const key of ["c", "Y", "home", "backspace"]) await press(key);
    },
  ],
])("a step that fails has its error when it is reached by %s", async (_, reach) => {
  const opened = await open(FAILS);
  await reach(opened);
  expect([opened.session.live.stop.reason, opened.session.live.error.kind]).toEqual(["error", "division-by-zero"]);
  expect(offersAt(opened.session, "page")[0].action).toBe(opened.session.answer ? "edit" : "causes");
});

describe("a new text", () => {
  test("keeps the run of the line that the user was at, and the end", async () => {
    const { session, press, retype } = await open(SUM, { setup: { step: 10 } });
    const place = () => [session.cursorLine, session.live.evaluate("i")];
    expect(place()).toEqual([5, 3]);
    await retype(undefined);
    await retype("s := 0");
    await retype(SUM.replace("  i :=", "  skip;\n  i :="));
    expect(place()).toEqual([6, 3]);
    await press("c");
    await retype(SUM.replace("5", "50"));
    expect(session.live.stop.reason).toBe("end");
  });

  test("that never ends does not run away with the place", async () => {
    const { press, retype, step } = await open(SUM);
    await press("c");
    await retype(ENDLESS);
    expect(step()).toBe(18);
  });

  test("gives a breakpoint and a watch back when their lines come back", async () => {
    const text = "int a = 1;\nint b = 2;\na = 3;\n";
    const setup = { breakpoints: [{ line: 2 }], watches: [{ expression: "b" }] };
    const { session, retype } = await open(text, { dialect: "limp", setup });
    for (const between of [text.replace("int b = 2;\n", ""), text.replace("int b = 2;", "/* $& */"), "int a = 1;\n"]) {
      await retype(between);
      expect(session.live.breakpoints.watches).toEqual([]);
      await retype(text);
      const { breakpoints } = session.live;
      expect(breakpoints.all.map((each) => breakpoints.describe(each))).toEqual([
        "breakpoint 1 at line 2",
        "watch 2 on b",
      ]);
    }
  });

  test("ends the transcript, and says which edits it drops", async () => {
    const { session, retype, said } = await open(SUM, { setup: { step: 4 } });
    await session.submit("s := 7");
    await retype(SUM);
    expect([said(), session.notice.text]).toEqual([[], "dropped your edit `s := 7` at step 4"]);
  });
});

describe("edits", () => {
  const setup = { edits: [{ step: 12, command: "i := 1" }], step: 4 };

  test("say which later edits they drop, and drop none if they change nothing", async () => {
    const { session, said } = await open(SUM, { setup });
    for (const idle of ["s := 0", "s := 1; s := 0"]) await session.submit(idle);
    expect([said().at(-1), session.setup.edits]).toEqual(["nothing changed", setup.edits]);
    await session.submit("s := 1");
    expect(said().slice(-2)).toEqual(["s = 1 (was 0)", "dropped your edit `i := 1` at step 12"]);
    expect(session.setup.edits).toEqual([{ step: 4, command: "s := 1" }]);
  });

  test("count as a change when they only lengthen an array", async () => {
    const { session } = await open("a[0] := 1;\nskip", { setup: { step: 1 } });
    await session.submit("a[3] := 0");
    expect(session.setup.edits).toEqual([{ step: 1, command: "a[3] := 0" }]);
  });

  test("are dropped without an error, though the run is then shorter", async () => {
    const { session, press, step } = await open(SUM, { setup });
    await press("c");
    expect(step()).toBeGreaterThan(18);
    await session.dropEdits();
    expect([step(), session.notice.isError]).toEqual([18, false]);
  });
});

test("a setup is reached exactly, or the notice says why not", async () => {
  const { session } = await open(SUM, { setup: { step: 99 } });
  expect([session.notice.text, session.setup.step]).toEqual(["the run stops before step 99", 18]);
});

test("a condition replaces the plain breakpoint, and w and d take off what they put on", async () => {
  const { session, press } = await open(SUM);
  session.pointAt(4);
  await press("b");
  await press("B", "i = 2");
  await press("w", "s");
  await press("d", "s + i");
  expect(session.setup).toMatchObject({
    breakpoints: [{ line: 4, condition: "i = 2" }],
    watches: [{ expression: "s" }],
    displays: ["s + i"],
  });
  await press("w", "s");
  await press("d", "s + i");
  expect(session.setup).toMatchObject({ watches: [], displays: [] });
});

test("play stops at the end, and from there starts again", async () => {
  const { session, press, step } = await open("x:=1;x:=2;x:=3");
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  await press(" ");
  await vi.runAllTimersAsync();
  expect([step(), session.player.isPlaying]).toEqual([3, false]);
  await press(" ");
  await vi.advanceTimersToNextTimerAsync();
  expect([step(), session.player.isPlaying]).toEqual([1, true]);
  await press("n");
  expect([step(), session.player.isPlaying]).toEqual([2, false]);
});

test("a run that goes on can be paused, and is abandoned for another program", async () => {
  const { session, press, step } = await open(ENDLESS);
  const running = press("c");
  session.pause();
  await running;
  expect(session.live.stop.reason).toBe("pause");
  const abandoned = press("c");
  await session.open(programOf(SUM, "imp"));
  await abandoned;
  expect([step(), session.live.stop.reason]).toEqual([0, "start"]);
});

test.each([
  ["imp", "skip; n := 1; b := 2", "n = 6", "to assign, write `n := 6`"],
  ["imp", "skip; n := 1; b := 2", "b := 5", "b = 5 (new)"],
  ["imp", "skip; n := 1; b := 2", "b 1", "breakpoint 1 at line 1"],
  ["limp", "skip;\nint n = 1; int b = 2;", "n", "n is not set until line 2"],
  ["limp", "skip;\nint n = 1; int b = 2;", "b := 5", "`=`"],
  ["impter", "skip;\nn := 1", "n = 6", "n is not set until line 2"],
])("at the console, a name of the program comes before a command: %s, %j, %s", async (dialect, text, typed, reply) => {
  const { session, said, step } = await open(text, { dialect });
  await session.submit(typed);
  expect([said().at(-1), step()]).toEqual([expect.stringContaining(reply), 0]);
});

test("the console says when a plain breakpoint makes a new one's condition idle", async () => {
  const { session, said } = await open(SUM, { setup: { breakpoints: [{ line: 4 }] } });
  await session.submit("break 4 if i = 2");
  expect(said().at(-1)).toBe("breakpoint 1 already stops there every time; :delete 1 removes it");
});

test("G gives other inputs, keeps them if the new ones are refused, and takes them away", async () => {
  const { session, press, prompts } = await open("@input n\nn := 3;\nm := n * 2", { setup: { step: 2 } });
  await press("G", "n=5");
  await press("G", "n=[1]");
  expect([prompts[1].initial, session.live.evaluate("m"), session.notice.isError]).toEqual(["n=5", 10, true]);
  await press("G", "");
  expect(session.live.evaluate("m")).toBe(6);
});

test.each([
  [SUM, "s"],
  [`@output i\n${SUM}`, "i"],
  ["@ensures s = 1\ns := 1;\nt := 2", "s"],
])("at the end of %j, why suggests %s", async (text, name) => {
  const { press, prompts } = await open(text);
  await press("c");
  await press("y");
  expect(prompts[0].fallback).toBe(name);
});

test("at a failure, why with no answer explains the failure", async () => {
  const { session, press, prompts } = await open("@ensures s > t\ns := 1;\nt := 2");
  await press("c");
  await press("y", "");
  expect([prompts[0].allowsEmpty, session.answer.tree.question]).toEqual([true, "s > t"]);
});

test("a run that opens on a breakpoint has stopped for it, and a run on its way is not at the start", async () => {
  const { session } = await open(SUM, { setup: { breakpoints: [{ line: 4 }], step: 3 } });
  expect(session.live.stop.reason).toBe("breakpoint");
  const opening = session.open(programOf(ENDLESS, "imp"), { step: 1e15 });
  await new Promise(setImmediate);
  expect(session.live.stop.reason).toBe("step");
  session.pause();
  await opening;
});
