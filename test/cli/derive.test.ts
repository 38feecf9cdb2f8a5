import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { DEFAULT_MAX_STEPS } from "../../src/derivation/derive.ts";
import { STYLES } from "../../src/derivation/rules.ts";
import { derive, formatDerivation, parse } from "../../src/index.ts";
import { ENV, file, IMPDB, impdb, impdbOn } from "../support/command.ts";
import { codeBlocks } from "../support/docs.ts";

const FACTORIAL = "y := 1; while ¬(x = 1) do (y := y * x; x := x - 1)";

const read = (text, dialect = "imp") => parse(text, { dialect }).program;
const rowsOf = (text, dialect, style) => [...derive(read(text, dialect), { style })];
const textOf = (text, dialect, options) => formatDerivation(read(text, dialect), options).text;

test("the docs' worked examples are what the command prints", () => {
  file("product.imp", codeBlocks("derivations.md", "imp")[0]);
  const examples = codeBlocks("derivations.md", "console");
  expect(examples.length).toBeGreaterThan(STYLES.length);
  for (const example of examples) {
    const [, typed, command, printed] = /^\$ (?:echo '(.*)' \| )?impdb (.*)\n([\s\S]*)/.exec(example);
    expect(impdb(command.split(" "), typed)).toEqual({ status: 0, stdout: printed, stderr: "" });
  }
});

describe("a command is written in the program's own spelling", () => {
  test.each([
    ["limp", "while (False) { } /* done */ skip;", "if (False) { skip; while (False) { skip; } } else { skip; } skip;"],
    [
      "shrimp",
      "shrimp; while (false) do skip; end;",
      "if (false) then skip; while (false) do skip; end; else skip; end;",
    ],
    ["impter", "while (false) do { skip }", "if false then { skip; while (false) do { skip } } else { skip }"],
    ["imp", "while x≠0 do x:=0", "if x≠0 then (x:=0; while x≠0 do x:=0) else skip"],
    [
      "imp",
      "WHILE x # 0 DO x ::= 0 OD;; SKIP",
      "IF x # 0 THEN x ::= 0;; WHILE x # 0 DO x ::= 0 OD ELSE SKIP FI;; SKIP",
    ],
    ["imp", "while (x != 0) { x = 0; }", "if (x != 0) { x = 0; while (x != 0) { x = 0; } } else { skip; }"],
    ["imp", "while false do { x := (* ! *)\n 0 }", "if false then { x := 0; while false do { x := 0 } } else { skip }"],
  ])("%s: %s", (dialect, text, unfolded) => {
    expect(rowsOf(text, dialect, "small")[1].command).toBe(unfolded);
  });
});

test.each([
  ["klimp", "for (int i = 3; i > 0; i--) { skip; }", "int i = 3; while (i > 0) { skip; i = i - 1; }"],
  ["impter", "for (i := 0; i < 2; i++) { x := i }; y := x", "i := 0; while (i < 2) do { x := i; i := i + 1 }; y := x"],
  ["impter", "do { x := 1 } while (x < 1)", "x := 1; while (x < 1) do { x := 1 }"],
  ["impter", "repeat { x := 1 } until (x > 0)", "x := 1; while (!(x > 0)) do { x := 1 }"],
  ["imp", "repeat x += 1; skip until x > 1", "x += 1; skip; while not (x > 1) do (x += 1; skip)"],
  ["imp", "int a, b; if a < b then {}", "int a; int b; if a < b then { skip } else { skip }"],
])("%s: %s is derived as what it means", (dialect, text, meaning) => {
  for (const style of STYLES) expect(rowsOf(text, dialect, style)).toEqual(rowsOf(meaning, dialect, style));
  expect(rowsOf(text, dialect, "small")[0].command).toBe(meaning);
});

describe("text", () => {
  test("is a tree exactly while it fits", () => {
    const at = (width) => impdbOn("derive", "f.imp", FACTORIAL, "--set", "x=2", "--width", `${width}`).stdout;
    const needed = Math.max(
      ...at(500)
        .split("\n")
        .map((line) => line.length),
    );
    expect(at(needed)).toBe(at(500));
    expect([at(needed), at(needed - 1)].map((text) => text.includes("───"))).toEqual([true, false]);
  });

  test("writes states in place if none comes twice", () => {
    expect(textOf("x := 1", "imp")).toBe("────────────────────── assign\n⟨x := 1, []⟩ ⇓ [x ↦ 1]\n");
    expect(textOf("x := 1; y := 2", "imp", { style: "small" })).toContain("→ [x ↦ 1, y ↦ 2] ");
  });

  test("gives a state that comes back its old name", () => {
    expect(textOf("x := 1; x := 2; x := 1", "imp")).toContain("⟨x := 1; x := 2; x := 1, σ₀⟩ ⇓ σ₁\n");
  });

  test("gives no loop the name of a variable", () => {
    expect(textOf("while W < 1 do W := 1", "imp")).toMatch(/^W₁ = while W < 1 do W := 1\n/);
  });

  test("shows a large state as an update, and the last one in full", () => {
    const text = textOf(
      "array a[200]; a[150] = 7; queue q; int i = 0; while (i < 13) { i = i + 1; enqueue q i; }",
      "limp",
    );
    expect(text).toContain("σ₂ = σ₁[a[150] ↦ 7]\n");
    expect(text).toContain("σ₃₀ = σ₂₉[q ↦ [1, 2, 3, 4, 5, 6, …, 8, 9, 10, 11, 12, 13]]\n");
    expect(text).toMatch(/In full, σ₃₀ = \[a ↦ \[0, .*, …, 7, 0, .*, i ↦ 13\]\n$/);
  });

  test.each(STYLES)("%s defines each name that it uses, once", (style) => {
    const text = textOf(
      `x := 300; ${FACTORIAL}; repeat (a := 1; b := 2; c := 3; ${FACTORIAL}) until true; z := x + y + x + y`,
      "imp",
      { style },
    );
    const name = "[σSWICPb][₀-₉]+";
    const defined = text.replace(/^In full.*/m, "").match(new RegExp(`(?<=^|  )${name}(?= = )`, "gm"));
    expect(defined.length).toBeGreaterThan(600);
    expect(defined.toSorted()).toEqual([...new Set(text.match(new RegExp(name, "g")))].sort());
  });
});

describe("a run that does not end well", () => {
  const failing = (...flags) => impdbOn("derive", "fails.imp", "x := 1;\ny := x / 0; z := 2", ...flags);

  test.each(["small", "small-skip"])("ends at the stuck configuration in %s", (style) => {
    const { status, stdout, stderr } = failing("--style", style, "--format", "jsonl");
    expect(status).toBe(1);
    expect(JSON.parse(stdout.trim().split("\n").at(-1))).toMatchObject({
      command: "y := x / 0; z := 2",
      variables: [{ name: "x", value: 1 }],
    });
    expect(stderr).toMatch(/is stuck, because line 2 fails.*\nerror\[division-by-zero\]/);
  });

  test.each(["text", "latex", "jsonl"])("has no tree in %s", (format) => {
    expect(failing("--format", format)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringMatching(/^There is no derivation, because line 2 fails: 1 cannot be divided by zero/),
    });
  });

  test("is stuck at Shrimp's endless loop itself", () => {
    expect(rowsOf("shrimp; while (true) do skip; end;", "shrimp", "small")).toHaveLength(1);
  });

  test("--help states that default", () => {
    expect(impdb(["derive", "--help"]).stdout).toMatch(new RegExp(`default:\\s+${DEFAULT_MAX_STEPS}\\)`));
  });

  test.each(STYLES)("--max-steps counts the steps of the run in %s", (style) => {
    const troubleAt = (maxSteps) =>
      formatDerivation(read("x := 1; if x < 0 then x := 2; skip"), { style, maxSteps }).trouble;
    expect([troubleAt(2), troubleAt(3)]).toEqual([expect.stringContaining("2 steps"), null]);
  });

  test("a tree too large to hold is refused", () => {
    const { status, stderr } = impdbOn("derive", "long.imp", "while i < 600000 do i += 1", "--max-steps=9000000");
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining("at most 1,000,000 steps, and this run has 1,200,001"),
    ]);
  });

  test("Ctrl-C leaves a whole LaTeX document", async () => {
    const args = [
      "derive",
      file("endless.imp", "while true do skip"),
      "--style=small",
      "--format=latex",
      `--max-steps=${1e12}`,
    ];
    const child = spawn(process.execPath, [IMPDB, ...args], { env: ENV });
    let [tail, bytes] = ["", 0];
    child.stdout.on("data", (chunk) => {
      tail = (tail + chunk).slice(-100);
      bytes += chunk.length;
      if (bytes > 5e6 && !child.killed) child.kill("SIGINT");
    });
    expect(await once(child, "close")).toEqual([130, null]);
    expect(tail).toMatch(/\\end\{document\}\n$/);
  });
});

test("the library returns the end of the run, and refuses wrong options", () => {
  const program = read("print 7");
  const rows = derive(program, { style: "small" });
  expect([rows.next(), rows.next(), rows.next()].map(({ value }) => value)).toEqual([
    { command: "print 7", rules: [], variables: [] },
    { command: null, rules: ["print"], variables: [], printed: 7 },
    { steps: 1, variables: [], error: null, trouble: null },
  ]);
  expect(() => derive(program, { style: "medium" }).next()).toThrow("a style is big, small or small-skip, not medium");
  expect(() => formatDerivation(program, { maxSteps: -1 })).toThrow(RangeError);
});

test(":config prints what remains and the state, edits included", () => {
  const typed = ":config\n:goto 3\nx := 2\n:config\n:continue\n:config\n";
  const lines = impdb([file("f.imp", FACTORIAL), "--set", "x=3"], typed).stdout.split("\n");
  expect(lines.filter((line) => line.includes("↦"))).toEqual([
    `⟨${FACTORIAL}, [x ↦ 3]⟩`,
    "⟨x := x - 1; while ¬(x = 1) do (y := y * x; x := x - 1), [x ↦ 2, y ↦ 3]⟩",
    "[x ↦ 1, y ↦ 3]",
  ]);
});

test(":config names the parts of a long program, and lists only so many", () => {
  const { stdout } = impdb([file("long.imp", "x := x + 1;\n".repeat(5000))], ":next\n:config\n");
  expect(stdout).toMatch(/^⟨x := x \+ 1; .*S₁, \[x ↦ 1\]⟩\n( {2}S.* = x := x \+ 1; .*\n){20} {2}…$/m);
});

test.each([
  ["x := 1; while true do x := 1 - x", "the configuration of step 1 recurs at step 5, in the loop on line 1."],
  ["while x = 0 do n := n + 1", "the loop on line 1 repeats the same steps for ever."],
])("the derivation of %s says that it has no end", (text, reason) => {
  const trouble = (style) => formatDerivation(read(text), { style, maxSteps: 50 }).trouble;
  expect(trouble("small")).toBe(`The derivation is cut short after 50 steps. It has no end: ${reason}`);
  expect(trouble("big")).toBe(`There is no derivation within 50 steps, or any number of them: ${reason}`);
});

test("a loop that only drifts is not said to have no end", () => {
  expect(formatDerivation(read("while x != 1 do x += 2"), { style: "small", maxSteps: 50 }).trouble).toBe(
    "The derivation is cut short after 50 steps.",
  );
});

test("a derivation stops at a broken claim, and is whole if only the postcondition is broken", () => {
  const derived = (text, style) => formatDerivation(read(text), { style });
  expect(derived("x := 1;\n@assert x = 2\nx := 3", "small")).toMatchObject({
    steps: 1,
    error: { kind: "assertion" },
    trouble: expect.stringMatching(/^The derivation stops here, because a claim fails/),
  });
  expect(derived("@ensures x = 2\nx := 1", "big")).toMatchObject({
    text: textOf("x := 1", "imp"),
    error: { kind: "assertion" },
    trouble: expect.stringMatching(/^The derivation is whole, but /),
  });
});
