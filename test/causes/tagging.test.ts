// Causes that are found by replay, against an interpreter that carries every cause along.

import fc from "fast-check";
import { expect, test } from "vitest";
import { submit } from "../../src/console/console.ts";
import { Debugger } from "../../src/debugger/debugger.ts";
import { askCauses } from "../../src/debugger/questions.ts";
import { complete } from "../../src/runtime/task.ts";
import { complaintOf } from "../../src/source/diagnostic.ts";
import { parseInput } from "../../src/syntax/parse.ts";
import { jsonInt } from "../../src/values/integer.ts";
import { programOf } from "../support/engine.ts";
import { anyProgram, callingProgram } from "../support/programs.ts";
import { Tagging } from "../support/tagging.ts";

/** Long loops that do little but move equal values about, so that only identity can tell them apart. */
const MOVERS = {
  limp: [
    "array a = [7, 7, 7, 7]; array c[4]; stack s; queue q; push s 7; enqueue q 7; int x = 7; int y = 7; int i = 0; int n = 0; array d = [1, 2];",
    (body) => `while (i < 320) {\nn = i - i / 4 * 4;\n${body.join(";\n")};\ni = i + 1; }`,
    "x = y|y = a[n]|a[n] = x|a[3 - n] = c[n]|c[n] = (a[0])|push s x|push s first q|enqueue q top s|x = top s|y = first q|enqueue q first q; dequeue q|push s y; x = top s; pop s|enqueue q a[n]|y = length a|c = scalar a 1|c = dot a c|x = 7|c = a ++ d|if (n < 2) { a[n] = x; } else { y = c[1]; }|if (i < 9) { if (n == 1) { c[n + 1] = y; push s x; } }",
  ],
  klimp: [
    "array a = [7, 7, 1, 7]; array c[4]; stack s; set t; set u; int x = 7; int y = 7;",
    (body) => `for (int i = 0; i < 320; i++) {\n${body.join(";\n")};\n}`,
    "x = y|y = a[1]|a[2] := x|c := a|a := c|a := [a[1], a[2], c[3], x]|t := {x, y, a[0]}|t := (set) a|u := t|t := a|t add x|t add i|s push y|s pop|x = len s|y = len t|x = i|if (i * i < 90) { a[1] := y; s push x; } skip",
  ],
  imp: [
    "a := [7]; c[2] := 7; x := 7; y := 7; b := true; d := false; i := 0; n := 0;",
    (body) => `while i < 320 do (\nn := i % 4;\n${body.join(";\n")};\ni := i + 1)`,
    "x := y|y := a[n]|a[n] := x|c[2 * i] := a[1]|x := c[i + 1]|y := len(c)|b := x < y|d := b|if b then a[n + 1] := y|a := [x, y]|if n = 3 then c[i] := x|x := 7",
  ],
  impter: [
    "a := [7, 7, 7, 7]; c := [7, 7, 7, 7]; d := [7]; x := 7; y := 7; w := 0;",
    (body) => `for (i := 0; i < 320; i++) {\n${body.join(";\n")}\n}`,
    "x := y|y := a[1]|a[2] := x|c := a|a := c|a := [a[1], a[2], c[3], x]|c@(d ++ a); c := [c[0], c[4], c[1], c[2]]|w@([x, y] ++ c)|c@(a *. [1, 1, 1, 1])|x@(sumall d)|y@(d . a)|w := x|d := [y]",
  ],
};

const CALLING_MOVERS = {
  imp: [
    `function f0(p) { return p }; function f1(n, p) { if n = 0 then { return p }; return f1(n - 1, p) };
function f2(var c, p, q) { t := c[p]; c[p] := c[q]; c[q] := t }; function f3(p) { if p = 0 then { t := 7 }; return t };
function f4() { if i % 3 = 0 then { t := y }; return t }; function f5(c, p) { return c[p] };
proc p6(val p, res r) is r := p end; a := [7, 7, 7, 7]; x := 7; y := 7; i := 0; n := 0;`,
    (body) => `while i < 320 do {\nn := i % 4;\n${body.join(";\n")};\ni := i + 1 }`,
    "x := f0(y)|y := f1(n, x)|f2(a, n, 3 - n)|f2(a, 0, n)|x := f3(n)|y := f4()|x := f5(a, n)|a[n] := f0(f0(x))|call p6(x, y)|y := f1(f0(2), a[n])|{ var w := x; x := y; y := w }|x := f5(a, f0(n))",
  ],
};

const anyOf = (movers) =>
  fc.constantFrom(...Object.keys(movers)).chain((dialect) => {
    const [header, loop, moves] = movers[dialect];
    const some = (length) =>
      fc.array(fc.noBias(fc.constantFrom(...moves.split("|"))), { minLength: length, maxLength: 8 });
    return fc.record({
      dialect: fc.constant(dialect),
      text: some(4).map((body) => `${header}\n${loop(body)}`),
      commands: some(3).map((commands) => commands.map((each) => `${each};`)),
    });
  });

/** The model names a call's result without its arguments. */
const named = ({ text }) => text.replace(/(f\d|inner)\(.*\)/, "$1()");

const seen = {
  results: 0,
  locals: 0,
  causes: 0,
  skipped: 0,
  edits: 0,
  indexes: 0,
  members: 0,
  because: 0,
  since: 0,
  cells: 0,
  unfolded: 0,
};

function expectDecisions(model, cause, read) {
  const brief = ({ step, line, outcome }) => ({ step, line, outcome });
  const [found, wanted] = [
    [cause.because ?? [], cause.since].flat(),
    [read.tag.because ?? [], model.since(read)].flat(),
  ];
  expect([named(cause), cause.because === null, found.map(brief)]).toEqual([
    read.text,
    !read.tag.because,
    wanted.map(brief),
  ]);
  seen.because += cause.because ? 1 : 0;
  seen.since += cause.since.length;
  seen.cells += typeof read.of.part === "number" ? cause.since.length : 0;
  for (const [at, { causes }] of found.entries()) {
    if (causes) expectCauses(model, causes, wanted[at].reads, causes.length === 20);
    seen.unfolded += causes ? 1 : 0;
  }
}

function expectCauses(model, causes, reads, more) {
  const wanted = new Map();
  for (const read of reads) {
    const key = `${read.text} ${read.of.steps}`;
    if (wanted.get(key)?.role !== "value") wanted.set(key, read);
  }
  if (!more) expect(causes.map(({ text }) => text).sort()).toHaveLength(wanted.size);
  for (const cause of causes) {
    // A name that is read on both sides of a call is listed twice.
    const [key, first] = [...wanted].find(([, { text, role }]) => text === named(cause) && role === cause.role) ?? [];
    wanted.delete(key);
    let read = cause.skipped ? reads.findLast(({ role }) => role === "value") : first;
    for (let moves = cause.skipped ?? 0; moves > 0; moves--) {
      if (!read.tag.moved) throw new Error("a step that computes was counted as a move");
      read = read.tag.reads.findLast(({ role }) => role === "value");
    }
    const { text, role, tag, value } = read;
    expect({ ...cause, text: named(cause) }).toMatchObject({ text, role, step: tag.step, line: tag.line });
    expect(cause.value).toBe(typeof value === "boolean" ? value : jsonInt(value));
    expectDecisions(model, cause, read);
    seen.causes++;
    seen.results += text.includes("()") ? 1 : 0;
    seen.locals += cause.call ? 1 : 0;
    seen.skipped += cause.skipped ?? 0;
    seen.edits += cause.line === null && cause.step > 0 ? 1 : 0;
    seen.indexes += role === "index" ? 1 : 0;
    // The length of a set depends on whole collections, which the model does not tag.
    if (/^(len|empty|the length of) [tu]$/.test(text)) continue;
    if (cause.causes.length > 0) expectCauses(model, cause.causes, tag.reads, cause.more);
    else expect(cause.more).toBe(tag.reads.length > 0);
    if (tag.moved && role === "value" && !cause.repeated) expect(cause.causes).not.toEqual([]);
  }
}

function check({ dialect, text, commands }, stops, history) {
  const program = programOf(text, dialect);
  const [session, model] = [new Debugger(program, { history }), new Tagging(program)];
  for (const [at, stride] of stops.entries()) {
    complete(session.move({ kind: "goto", step: session.state.steps + stride }));
    model.runTo(session.state.steps);
    try {
      const { edited } = at < 2 ? complete(submit(session, commands[at])) : {};
      if (edited) model.edit(parseInput(commands[at], program.dialect).program, session.chosen.locals);
    } catch (thrown) {
      complaintOf(thrown);
    }
    const { locals } = session.chosen;
    for (const name of new Set([...model.memory.keys(), ...locals.keys()])) {
      const variable = { kind: "variable", name, local: locals.get(name) };
      const value = model.held(variable)?.value;
      const members = typeof value === "object" ? model.members(variable) : undefined;
      const asked = members ? [members[0], members[members.length >> 1]] : [model.evaluate(variable)];
      for (const { reads } of asked.filter(Boolean)) {
        seen.members += members && value.type !== "array" ? 1 : 0;
        expectCauses(model, complete(askCauses(session, reads[0].text, 3)).json.causes, reads, false);
      }
    }
  }
}

const history = fc.record({
  budget: fc.constantFrom(8000, 10_000_000),
  spacing: fc.constantFrom(40, 700, 50_000),
  near: fc.constant(8),
});
const stops = (most) => fc.array(fc.noBias(fc.nat(most)), { minLength: 3, maxLength: 3 });
const share = (part) => ({ numRuns: Math.ceil(fc.readConfigureGlobal().numRuns * part) });

/** That the programs were rich enough, by the least that is wanted of each kind for one run of a property. */
function expectSeen(least) {
  const { numRuns } = fc.readConfigureGlobal();
  for (const [kind, each] of Object.entries(least)) expect(seen[kind], kind).toBeGreaterThan(each * numRuns);
}

test("every cause and decision is the tagged one, in random programs of every dialect with edits", () => {
  fc.assert(fc.property(anyProgram, stops(150), history, check), share(0.4));
  expectSeen({ causes: 13, edits: 0.13, because: 1, since: 0.5, unfolded: 0.5 });
});

test("so it is through calls, parameters, returns and blocks", () => {
  fc.assert(fc.property(callingProgram, stops(80), history, check), share(0.4));
  expectSeen({ results: 0.5, locals: 5 });
});

test("a value is followed by its identity through long loops of moves", () => {
  fc.assert(fc.property(anyOf(MOVERS), stops(1500), history, check), share(0.25));
  expectSeen({ skipped: 13, indexes: 0.13, members: 0.66, cells: 0.2 });
});

test("and through long loops of calls that pass it on", () => {
  seen.skipped = 0;
  fc.assert(fc.property(anyOf(CALLING_MOVERS), stops(6000), history, check), share(0.2));
  expectSeen({ skipped: 5 });
});

const SMALL_HISTORY = { budget: 8000, spacing: 40, near: 8 };

test("the far end of a chain is named rightly when the last move left out is a push", () => {
  const [header, loop] = MOVERS.limp;
  const text = `${header}\n${loop(["x = top s", "c[n] = (a[0])", "push s x", "x = y", "x = y"])}`;
  seen.skipped = 0;
  check({ dialect: "limp", text, commands: ["x = y;", "x = y;"] }, [0, 0, 176], SMALL_HISTORY);
  expect(seen.skipped).toBeGreaterThan(0);
});

test("a chain goes on through an argument that was read before another call", () => {
  const [header, loop] = CALLING_MOVERS.imp;
  const body = ["f2(a, 0, n)", "x := f5(a, f0(n))", "y := f4()", "{ var w := x; x := y; y := w }", "a[n] := f0(f0(x))"];
  const text = `${header}\n${loop(body)}`;
  seen.skipped = 0;
  check({ dialect: "imp", text, commands: ["x := f0(y);", "x := f0(y);"] }, [0, 2491, 3321], SMALL_HISTORY);
  expect(seen.skipped).toBeGreaterThan(500);
});

test.each([
  "x := f7(x, f8(a, x))",
  "x := f7(f0(x), f8(a, x))",
  "a[1] := x; x := f7(a[1], f8(a, x))",
  "a[n] := x; x := f5(a, f8(a, x))",
  "a := [x, f8(a, x)]; x := a[0]",
  "a := [f0(x), f8(a, x)]; x := a[0]",
  "x := f7(x, n < 2 or f8(a, x) > 0)",
  "x := f7(f0(x), n < 2 or f8(a, x) > 0)",
])("it does so where that call overwrites what was read: %s", (move) => {
  const [header, loop] = CALLING_MOVERS.imp;
  const overwriting = `function f7(p, q) { return p };
function f8(var c, var p) { p := 7; c[1] := 7; c[n] := 7; return n };`;
  const text = `${overwriting}\n${header}\n${loop([move])}`;
  for (const history of [SMALL_HISTORY, { ...SMALL_HISTORY, budget: 10_000_000, spacing: 50_000 }]) {
    seen.skipped = 0;
    check({ dialect: "imp", text, commands: ["y := 7;", "y := 7;"] }, [500, 1001, 9000], history);
    expect(seen.skipped).toBeGreaterThan(500);
  }
});

test("and over many stretches of replay, which end in the middle of such calls", () => {
  const text = `function first(p, q) { return p };
function spoil(var p) { p := 7; p := 5; k := 0; while k < 20 do { k := k + 1 }; return 0 };
x := 7; i := 0; while i < 50000 do { x := first(x, spoil(x)); i := i + 1 }`;
  const session = new Debugger(programOf(text, "imp"));
  complete(session.move({ kind: "goto", step: 10_000_000 }));
  let [[cause], moves] = [complete(askCauses(session, "x", 3)).json.causes, 0];
  for (; cause.causes[0]; [cause] = cause.causes) moves += 1 + (cause.causes[0].skipped ?? 0);
  expect([moves, cause.step, cause.command]).toEqual([3 * 50_000, 1, "x := 7"]);
});
