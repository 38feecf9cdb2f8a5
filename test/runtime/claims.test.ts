import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { causes, Debugger, formatDerivation, interpret, parse, run } from "../../dist/index.mjs";
import { cursorAt, Runner } from "../../src/runtime/runner.ts";
import { startRun } from "../../src/runtime/start.ts";
import { complete } from "../../src/runtime/task.ts";
import { impdbOn } from "../support/command.ts";
import { programOf, runPlainly, snapshot } from "../support/engine.ts";
import { withAnyClaims, withTrueClaims } from "./claimed.ts";

function parsed(text, options = {}) {
  const result = parse(text, { dialect: "imp", ...options });
  if (!result.ok) throw new Error(`${result.errors[0].message}\n${text}`);
  return result.program;
}

const errorOf = (text, set, dialect = "imp") => run(parsed(text, { dialect }), { set }).error;

describe("the notation", () => {
  const MEMORY =
    "array a = [3, 1, 2]; stack s; push s 1; push s 2; queue q; enqueue q 2; enqueue q 1; int n = 9223372036854775807;";
  test.each([
    "n + 1 = 2 ^ 63 and -2 ^ 2 = -4 and 2 ^ 3 ^ 2 = 512 and 0 ^ 0 = 1 and (-1) ^ (10 ^ 30) = 1",
    "0! = 1 and 25! = 15511210043330985984000000 and fact(3) = 6",
    "(false ==> 1 / 0 = 0) and (false ==> false ==> false) and not (true ==> false) and (false <==> 1 > 2)",
    "1 < 2 <= 2 < 3 and not (1 < 0 < 1 / 0)",
    "(forall i in 1..0: false) and not (exists i in 1..0: true) and (exists i in 1..3: i = 3)",
    "forall i in 2 ^ 53 - 2..2 ^ 53 + 2: exists j in i..i: j = i",
    "forall i: 0 <= i and n <= i and i < n + 3 ==> i >= n",
    "not (exists i: i < n and 0 <= i and i < 3 and i * i = 5)",
    "exists i in 0..n: i >= n - 1",
    "forall i: 0 <= i < 3 and len(a) > 9 and i < a[9] ==> false",
    "not (forall i in 0..1: forall i in i..9: i >= 7 ==> false)",
    "forall i in 0..1: (exists i in 5..5: i = 5) and i < 2",
    "sum(i in 1..100: i) = 5050 and product(i in 1..0: 7) = 1 and count(i in 0..2: a[i] > 1) = 2 and sum(a) = 6",
    "abs(-3) = 3 and min(4, 2, 9) = 2 and max(a) = 3 and gcd(-12, 18) = 6 and gcd(0, 0) = 0",
    "s[0] = top(s) and s[0] = 2 and q[0] = first(q) and s = q and s = [2, 1] and a != [3, 1] and len(s) = 2",
    "not sorted(a) and sorted([1, 1, 2]) and permutation(a, [1, 2, 3]) and not permutation([1, 1, 2], [1, 2, 2])",
  ])("%s", (claim) => {
    expect(errorOf(`${MEMORY}\n@assert ${claim}`, {}, "limp")).toBeNull();
    expect(errorOf(`${MEMORY}\n@assert not (${claim})`, {}, "limp").kind).toBe("assertion");
  });

  test.each([
    ["fact(0 - 1) = 1", "negative-factorial"],
    ["a[9] = 0", "index-out-of-bounds"],
    ["1 / (len(a) - 3) = 0", "division-by-zero"],
    ["9 ^ 9 ^ 9 > 0", "limit"],
    ["100000000! > 0", "limit"],
    ["product(i in 1..100000000: i) > 0", "limit"],
    ["a = n", "type-mismatch"],
    ["m > 0", "undeclared-variable"],
  ])("%s cannot be evaluated, and has that error on its own line", (claim, kind) => {
    expect(errorOf(`${MEMORY}\n@assert ${claim}\nskip;`, {}, "limp")).toMatchObject({ kind, line: 2 });
  });
});

describe("a broken claim", () => {
  const COUNT = (claim, body = "i := i + 1") => `i := 0; a := [1, 3, 3, 2];\n${claim}\nwhile i < 3 do ${body}`;
  test.each(
    [
      [
        COUNT("@invariant i > 0"),
        "the invariant of the loop on line 3 does not hold on entry, before any pass",
        ["i > 0  →  0 > 0"],
      ],
      [
        COUNT("@invariant 0 <= i < 2 and true"),
        "pass 2 of the loop on line 3 breaks its invariant",
        ["i < 2  →  2 < 2"],
      ],
      [
        COUNT("@invariant i >= 0 and forall k in 0..i - 1: a[k] < 1 + 2"),
        "pass 2 of the loop on line 3 breaks its invariant",
        ["forall k in 0..i - 1: a[k] < 1 + 2   fails at k = 1:   a[1] < 1 + 2  →  3 < 1 + 2  →  3 < 3"],
      ],
      [COUNT("@variant 1 - i"), "pass 3 of the loop on line 3 starts with a negative variant", ["1 - i is -1"]],
      [
        COUNT("@variant 9 - i", "skip"),
        "pass 1 of the loop on line 3 does not make its variant smaller",
        ["9 - i was 9 when the pass started, and is 9 after it"],
      ],
      [
        COUNT("@assert sorted(a)"),
        "this assertion does not hold",
        ["sorted(a)  →  sorted([1, 3, 3, 2])", "a[2] = 3 comes before a[3] = 2"],
      ],
      [
        COUNT("@ensures permutation(a, old(a))", "(a[i] := 3; i := i + 1)"),
        "the run ends with its postcondition broken",
        [
          "permutation(a, old(a))  →  permutation([3, 3, 3, 2], [1, 3, 3, 2])",
          "3 occurs 3 times in a, and 2 times in old(a)",
        ],
      ],
      [
        COUNT("@requires i = 1 ==> false\n@requires i != 0"),
        "the inputs break the precondition",
        ["i != 0  →  0 != 0"],
      ],
      [
        "@invariant i < 0\nrepeat i := i + 1 until i = 5",
        "the invariant of the loop on line 2 does not hold at its first test, after pass 1",
        ["i < 0  →  1 < 0"],
      ],
      [
        COUNT("@assert a = [1, 3, 4, 2]"),
        "this assertion does not hold",
        ["a = [1, 3, 4, 2]  →  [1, 3, 3, 2] = [1, 3, 4, 2]", "a[2] = 3, and not 4"],
      ],
      [
        COUNT("@assert exists k: i <= k and k < len(a) and a[k] = 0"),
        "this assertion does not hold",
        ["exists k: i <= k and k < len(a) and a[k] = 0  →  False", "it holds for no k in 0..3"],
      ],
      [
        "i := 0;\n@invariant i < 2\nrepeat i := i + 1 until i = 5",
        "pass 2 of the loop on line 3 breaks its invariant",
        ["i < 2  →  2 < 2"],
      ],
    ].map(([text, message, notes]) => ({ text, message, notes })),
  )("$message: $notes.0", ({ text, message, notes }) => {
    const dialect = text.includes("[1, 3") ? "impter" : "imp";
    const source = dialect === "imp" ? text : text.replace(/while i < 3 do \(?(.*?)\)?$/, "while (i < 3) do { $1 }");
    expect(errorOf(source, {}, dialect)).toMatchObject({ kind: "assertion", message, notes });
  });

  test("is not checked in a branch that is not taken", () => {
    expect(errorOf("if x > 0 then\n@assert false\nskip\n@assert false\nfi")).toBeNull();
  });

  test("is found at the end, also when that is the last step allowed", () => {
    expect(run(parsed("@ensures x = 2\nx := 1"), { maxSteps: 1 }).error.kind).toBe("assertion");
  });

  test("can be stepped back from", () => {
    const debug = new Debugger(parsed("x := 1;\nx := 2;\n@assert x = 1\nx := 3"));
    expect([debug.continue(), debug.steps, debug.error.line, debug.back(), debug.error]).toEqual([
      "error",
      2,
      3,
      "step",
      null,
    ]);
  });
});

test("`old` and a name that stands for a first value see the inputs", () => {
  const swap = "@requires x = x0 and y0 = y\n@ensures x = y0 and y = old(x) and y = x0\nt := x; x := y; y := t";
  expect(errorOf(swap, { x: 1, y: 2 })).toBeNull();
  expect(errorOf(swap.replace("y := t", "y := x"), { x: 1, y: 2 }).notes).toEqual(["y = old(x)  →  2 = 1"]);
  const beside = "@input a\narray a = [5, 6]; int i = 0; a[1] = 0; i = 1;\n@assert old(a[i]) = 6 and old(i) = 0";
  expect(errorOf(beside, {}, "limp")).toBeNull();
});

test("a quantifier over a billion values can be paused, in the generator and in a compiled loop", () => {
  const { code, state } = startRun(
    programOf("@invariant forall k in 1..(i / 500) * 10 ^ 9: k > 0\nwhile true do i := i + 1", "imp"),
  );
  const task = new Runner(code).run(cursorAt(state), Number.MAX_SAFE_INTEGER);
  while (state.steps < 1000) task.next();
  for (let turn = 0; turn < 5; turn++) task.next();
  expect([task.next(true).value, state.steps]).toEqual(["paused", 1000]);
});

test("a long claim that was suspended many times still finds its first witness", () => {
  const claim = "sum(i in 1..9000: 1) = 9000 and forall i in 0..300: forall j in 0..300: i * j != 299 * 293";
  expect(errorOf(`@assert ${claim}`).notes[0]).toContain("fails at i = 293, j = 299");
  expect(() => new Debugger(parsed("skip")).evaluate("forall i in 1..10 ^ 9: i > 0")).toThrow(
    "more than 1,000,000 values",
  );
});

describe("on random programs", () => {
  test("true claims change no step, memory, derivation or cause", () => {
    const everything = (text, dialect) => {
      const program = parsed(text, { dialect });
      const { error, ...result } = run(program, { maxSteps: 3000 });
      const steps = [];
      for (const { line, wrote, printed } of interpret(program)) if (steps.push([line, wrote, printed]) === 300) break;
      const form = programOf(text, dialect).locals?.length
        ? { style: "big", maxSteps: 500 }
        : { style: "small", maxSteps: 40 };
      const derivation = formatDerivation(program, { ...form, format: "jsonl" }).text;
      return {
        result,
        error: error && [error.message, error.line],
        steps,
        derivation,
        causes: causes(program, "y", { at: result.steps }),
      };
    };
    fc.assert(
      fc.property(withTrueClaims, ({ dialect, plain, claimed }) => {
        expect(everything(claimed, dialect)).toEqual(everything(plain, dialect));
      }),
    );
  });

  test("true claims change no trace", () => {
    for (const { dialect, plain, claimed } of fc.sample(
      withTrueClaims,
      Math.ceil(fc.readConfigureGlobal().numRuns / 25),
    )) {
      const trace = (text) =>
        impdbOn("trace", "traced", text, "--dialect", dialect, "--max-steps", "200", "--format", "csv").stdout;
      expect(trace(claimed)).toBe(trace(plain));
    }
  });

  test("compiled code and the generator break at the same claim and step", () => {
    let [brokenLate, compiled] = [0, 0];
    const count = ({ last }) => {
      if (!last) compiled++;
    };
    const strides = fc.array(fc.noBias(fc.nat(400)), { minLength: 6 });
    const property = fc.property(withAnyClaims, strides, ({ dialect, claimed }, lengths) => {
      const program = programOf(claimed, dialect);
      const [{ code, state }, { state: plain }] = [startRun(program), startRun(program)];
      const [cursor, runner] = [cursorAt(state), new Runner(code, undefined, 0)];
      for (const length of lengths) {
        const until = plain.steps + length;
        complete(runner.run(cursor, until, count));
        const ended = () => plain.pc === code.instructions.length;
        expect(cursor.error).toEqual(
          runPlainly(code, plain, until) ?? (ended() ? runPlainly(code, plain, until + 1) : undefined),
        );
        expect(snapshot(state)).toEqual(snapshot(plain));
      }
      if (cursor.error?.kind === "assertion" && state.steps > 40) brokenLate++;
    });
    const numRuns = fc.readConfigureGlobal().numRuns * 4;
    fc.assert(property, { numRuns });
    expect(compiled).toBeGreaterThan(numRuns);
    expect(brokenLate).toBeGreaterThan(numRuns / 20);
  });
});
