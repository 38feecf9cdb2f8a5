// Random programs in every dialect: mostly sound, with loops, wide integers and the odd run-time error.

import fc from "fast-check";
import { chance } from "./chance.ts";
import { procedureWriter } from "./procedures.ts";

const braces = {
  if: (test, yes, no) => `if (${test}) {\n${yes}\n}${no ? ` else {\n${no}\n}` : ""}`,
  loops: [(k, n, body) => `${k} = 0;\nwhile (${k} < ${n}) {\n${body}\n${k} = ${k} + 1;\n}`],
  end: ";",
  assign: "=",
  store: "=",
  compare: ["<", "<=", ">", ">=", "==", "!="],
  logic: ["and", "or", "not", "True", "False"],
};

const COUNTERS = "int i = 0; int j = 0; int k = 0; int x = 1; int y = 2; int z = -3;";

const DIALECT_STYLES = {
  limp: {
    ...braces,
    header: `${COUNTERS} bool b = True;\narray a = [3, 1, 2, 0]; array c[4]; stack s; queue q; push s 1; enqueue q 2;`,
    logic: ["And", "Or", "not", "True", "False"],
    operators: "+-*/^",
    factors: ["length a", "top s", "first q"],
    conditions: ["bool(b)", "empty s", "qempty q"],
    commands: [
      "push s #",
      "push s #; pop s",
      "enqueue q #",
      "enqueue q #; dequeue q",
      "b = ?",
      "c = scalar a #",
      "a = dot a c",
    ],
    rare: ["pop s", "dequeue q", "int w = 1", "x = b", "c = a ++ a"],
  },
  impure: {
    ...braces,
    header: `${COUNTERS} bool b = True; bool d = False; array a = 4;`,
    operators: "+-*",
    factors: ["-x"],
    conditions: ["b"],
    commands: ["b = ?", "d = b"],
    rare: ["x = b", "bool w = d"],
  },
  klimp: {
    ...braces,
    header: `${COUNTERS} bool b <- True; array a = [3, 1, 2, 0]; array c[4]; stack s; set t;`,
    store: ":=",
    operators: "+-*",
    factors: ["len a", "len s", "len t"],
    conditions: ["b", "empty s", "empty t"],
    commands: ["s push #", "s pop", "t add #", "b <- ?", "c := a", "t := {#, #}", "t := (set) a"],
    rare: ["a := {#, #}", "for (int w = 0; w < 9; w++) { x = x + w; } skip"],
  },
  shrimp: {
    ...braces,
    header: `${[..."ijkxyz"].map((name) => `let ${name} as int;`).join(" ")} let b as bool; let a as array[4];\nshrimp; x = 1; y = 2;`,
    if: (test, yes, no) => `if (${test}) then\n${yes}\n${no ? `else\n${no}\n` : ""}end;`,
    loops: [(k, n, body) => `${k} = 0;\nwhile (${k} lt ${n}) do\n${body}\n${k} = ${k} + 1;\nend;`],
    compare: ["lt", "leq", "gt", "geq", "eq", "neq"],
    logic: ["and", "or", "not", "true", "false"],
    operators: "+-*/%",
    factors: ["(-x)"],
    conditions: ["b"],
    commands: ["b <- ?", "b = ?"],
    rare: ["x = b", "while (1 eq 1) do skip; end"],
  },
  impter: {
    ...braces,
    header: "i := 0; j := 0; k := 0; x := 1; y := 2; z := -3; a := [3, 1, 2, 0];",
    if: (test, yes, no) => `if ${test} then {\n${yes}\n}${no ? ` else {\n${no}\n}` : ""};`,
    loops: [
      (k, n, body) => `for (${k} := 0; ${k} < ${n}; ${k}++) {\n${body}\n};`,
      (k, n, body) => `${k} := 0;\nwhile (${k} < ${n}) do {\n${body}\n${k} := ${k} + 1\n};`,
      (k, n, body) => `${k} := 0;\ndo {\n${body}\n${k} := ${k} + 1\n} while (${k} < ${n});`,
      (k, n, body) => `repeat {\n${body}\n${k} := ${k} + 1\n} until (${k} >= ${n});`,
    ],
    assign: ":=",
    store: ":=",
    logic: ["&&", "||", "!", "True", "false"],
    operators: "+-*/",
    factors: [],
    conditions: [],
    commands: ["w := #", "w := a", "v := x", "x@(sumall a)", "a@(a +. [1, 0, 1, 0])", "y@(a . a)"],
    rare: ["z := a", "x := v"],
  },
};

/** Plain IMP has no arrays, and three of its courses' styles. `u` is never set. */
const textbook = {
  dialect: "imp",
  operators: "+-*/%",
  factors: ["u", "w", "-x", "x'"],
  conditions: [],
};

const counting = (assign, end, loop) => (k, n, body) =>
  `${k} ${assign} 0${end}\n${loop(`${k} < ${n}`, `${body}\n${k} += 1`)}${end}`;

const PLAIN_STYLES = {
  ...DIALECT_STYLES,
  "imp with end words": {
    ...textbook,
    header: "i := 0; j := 0; k := 0; x := 1; y := 2; (* a comment *) z := -3;",
    if: (test, yes, no) => `if ${test} then\n${yes}\n${no ? `else\n${no}\n` : ""}fi;`,
    loops: [
      counting(":=", ";", (test, body) => `while ${test} do\n${body}\nod`),
      counting(":=", ";", (test, body) => `repeat\n${body}\nuntil ~ ${test}`),
    ],
    end: ";",
    assign: ":=",
    compare: ["<", "<=", ">", ">=", "=", "<>", "#"],
    logic: ["/\\", "\\/", "~", "true", "False"],
    commands: ["print #", "w := #", "x' := (* why not *) #", "x += #", "y -= #", "z *= #"],
    rare: ["int w", "x := x * x * x * x"],
  },
  "imp with parentheses": {
    ...textbook,
    header: "i := 0; j := 0; k := 0; x := 1; y := 2; z := −3; # a comment",
    if: (test, yes, no) => `if ${test} then (\n${yes}\n)${no ? ` else (\n${no}\n)` : ""};`,
    loops: [counting(":=", ";", (test, body) => `while ${test} do (\n${body}\n)`)],
    end: ";",
    assign: ":=",
    compare: ["<", "≤", ">", "≥", "=", "≠"],
    logic: ["∧", "∨", "¬", "true", "false"],
    commands: ["print #", "w := 2 × #", "x' := y − #", "done := #", "x += #"],
    rare: ["y := y × y × y"],
  },
  "imp with braces": {
    ...braces,
    ...textbook,
    header: "int i, j, k, x, y, z; x = 1; y = 2; z = -3; // a comment",
    logic: ["&&", "||", "!", "true", "false"],
    commands: ["print(#)", "w = #", "x' = #", "y *= #"],
    rare: ["int w"],
  },
};

/** What courses add. `e` is an array that only its stores make. */
const added = {
  ...textbook,
  arrays: true,
  assign: ":=",
  store: ":=",
  compare: ["<", "<=", ">", ">=", "=", "!="],
  logic: ["and", "or", "not", "true", "False"],
  factors: ["u", "-x", "len(a)", "len(e)", "e[k]", "a[i]"],
  conditions: ["b", "b = d", "d != true"],
  commands: [
    "b := ?",
    "d := b",
    "write #",
    "write(?)",
    'print "so far"',
    "e[i + j] := #",
    "a[1] += #",
    "c := a",
    "a := [#, #]",
  ],
  rare: ["x := b + 1", "read x", "w := read", "a[x] := a[-1]"],
};

const ADDED_STYLES = {
  "imp with a header": {
    ...added,
    header:
      "program p(x, y);\nvar i, j, k : nat; var d : bool; var x := 1; int y = 2; z := -3; b := True; a := [3, 1, 2, 0];",
    if: (test, yes, no) => `if [${test}]^1 then begin\n${yes}\nend${no ? ` else begin\n${no}\nend` : ""};`,
    loops: [counting(":=", ";", (test, body) => `WHILE ${test} DO BEGIN\n${body}\nEND`)],
    end: ";",
    commands: [...added.commands, "[y := #] [2]"],
  },
  "imp with lines": {
    ...added,
    header: "i := 0\nj := 0\nk := 0\nx := 1\ny := 2\nz := -3\nb := true\nd := false\na := [3, 1, 2, 0]",
    if: (test, yes, no) => `if ${test} then\n${indented(yes)}${no ? `\nelse\n${indented(no)}` : ""}`,
    loops: [counting(":=", "", (test, body) => `while ${test} do\n${indented(body)}`)],
    end: "",
  },
};

const CALLING_STYLES = { "imp with procedures": { dialect: "imp", writer: procedureWriter } };

const STYLES = { ...PLAIN_STYLES, ...ADDED_STYLES };

function indented(lines) {
  return lines.replace(/^/gm, "  ");
}

const LITERALS = ["0", "1", "2", "3", "7", "10", "4294967296", "9007199254740991", "9223372036854775807"];

function writer(style, seed) {
  const arrays = style.arrays ?? style.dialect !== "imp";
  const { below, pick } = chance(seed);
  const index = () => (below(25) === 0 ? number(1) : `${below(4)}`);

  function number(depth) {
    const choice = below(depth > 0 ? 10 : 6);
    if (choice < 3) return pick([..."ijkxyz"]);
    if (choice === 3) return LITERALS[below(below(6) === 0 ? LITERALS.length : 6)];
    if (choice < 6) return pick([...(arrays ? [`a[${index()}]`] : []), ...style.factors]);
    const operator = pick(style.operators);
    const right = "/%^".includes(operator) && below(12) > 0 ? `${1 + below(5)}` : number(depth - 1);
    return `(${number(depth - 1)} ${operator} ${right})`;
  }

  function condition(depth) {
    const [and, or, not, ...constants] = style.logic;
    const choice = below(depth > 0 ? 8 : 5);
    if (choice < 4) return `${number(1)} ${pick(style.compare)} ${number(1)}`;
    if (choice === 4) return pick([...constants, ...style.conditions, ...style.conditions]);
    if (choice === 5) return `${not} (${condition(depth - 1)})`;
    return `(${condition(depth - 1)}) ${pick([and, or])} (${condition(depth - 1)})`;
  }

  const fill = (template) => template.replace(/[#?]/g, (hole) => (hole === "#" ? number(1) : condition(1))) + style.end;

  function simple() {
    const choice = below(40);
    if (choice === 0) return fill(pick(style.rare));
    if (choice < 14) return fill(pick([...style.commands, "skip"]));
    if (choice < 20 && arrays) return `a[${index()}] ${style.store} ${number(1)}${style.end}`;
    return `${pick([..."xyz"])} ${style.assign} ${number(2)}${style.end}`;
  }

  function command(depth) {
    const choice = depth < 3 ? below(6) : 5;
    if (choice === 0) return style.if(condition(1), block(depth + 1), below(2) ? block(depth + 1) : "");
    return choice === 1 ? loop(depth) : simple();
  }

  const block = (depth) =>
    Array.from({ length: 1 + below(4) }, () => command(depth)).join(pick(["\n", "\n", style.end ? " " : "\n"]));
  const loop = (depth) => pick(style.loops)("ijk"[depth], below(depth === 0 ? 40 : 6), block(depth + 1));
  return { program: () => `${style.header}\n${loop(0)}\n${block(0)}\n`, simple, condition: () => condition(1) };
}

function programsIn(styles) {
  return fc.tuple(fc.constantFrom(...Object.keys(styles)), fc.noBias(fc.noShrink(fc.nat()))).map(([name, seed]) => {
    const { program, simple, condition } = styles[name].writer?.(seed) ?? writer(styles[name], seed);
    return {
      dialect: styles[name].dialect ?? name,
      text: program(),
      commands: [simple(), simple(), simple()],
      conditions: [condition(), condition()],
    };
  });
}

/** A program, with some commands and conditions that a user might type while debugging it. */
export const anyProgram = programsIn(STYLES);

/** The same, without what courses add to IMP. */
export const plainProgram = programsIn(PLAIN_STYLES);

/** The same, with procedures and blocks. What is typed names only the program's own variables, and calls nothing. */
export const callingProgram = programsIn(CALLING_STYLES);
