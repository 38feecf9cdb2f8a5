// A text has one meaning or is refused: whatever its style, its file's name, or the unrelated lines in it.

import fc from "fast-check";
import { expect, test } from "vitest";
import { offeredDialects, parse as parseText } from "../../src/dialects/index.ts";
import { parse, run } from "../../src/index.ts";

const NAMES = ["x", "y", "z"];
const FILES = ["p.imp", "p.while", "p.txt", "p"];

const operand = fc.oneof(fc.constantFrom(...NAMES), fc.constantFrom("1", "2", "7", "4611686018427387904"));
const number = fc
  .tuple(operand, fc.array(fc.tuple(fc.constantFrom("+", "-", "-"), operand), { maxLength: 3 }))
  .map((parts) => parts.flat(2).join(" "));
const { program } = fc.letrec((tie) => ({
  program: fc.array(tie("command"), { minLength: 1, maxLength: 3 }),
  command: fc.oneof(
    { maxDepth: 3 },
    fc.record({ target: fc.constantFrom(...NAMES), value: number }),
    fc.record({ left: number, right: operand, yes: tie("program"), no: fc.option(tie("program")) }),
    fc.record({ passes: fc.nat(2), body: tie("program") }),
  ),
}));

/** How each style opens a body, goes on to the `else`, closes the body, and ends a command. */
const BODIES = {
  "end words": { if: " then", while: " do", else: "else", close: "end", end: ";" },
  "end words and lines": { if: " then", while: " do", else: "else", close: "end", end: "" },
  braces: { if: " {", while: " {", else: "} else {", close: "}", end: ";" },
  "braces and lines": { if: " {", while: " {", else: "} else {", close: "}", end: "" },
  "words and braces": { if: " then {", while: " do {", else: "} else {", close: "}", end: ";" },
  parentheses: { if: " then (", while: " do (", else: ") else (", close: ")", end: ";" },
  lines: { if: " then", while: " do", else: "else", end: "" },
  "indentation alone": { if: " then", while: " do", else: "else", end: ";" },
};

const style = fc.record({
  bodies: fc.constantFrom(...Object.keys(BODIES)),
  sign: fc.constantFrom(":=", "="),
  claim: fc.constantFrom(undefined, "@assert x <= x", "{ x <= x }"),
  indent: fc.constantFrom("  ", "\t"),
});

function written(commands, { bodies, sign, claim, indent }) {
  const marks = BODIES[bodies];
  const body = (inner, depth) => lines(inner, depth + 1).map((line) => indent + line);
  const closed = marks.close ? [marks.close + marks.end] : [];
  const lines = (list, depth) =>
    list.flatMap(({ target, value, left, right, yes, no, passes, body: repeated }) => {
      if (target) return [`${target} ${sign} ${value}${marks.end}`];
      if (yes) {
        const otherwise = no ? [marks.else, ...body(no, depth)] : [];
        return [`if (${left} < ${right})${marks.if}`, ...body(yes, depth), ...otherwise, ...closed];
      }
      const counter = `i${depth}`;
      const pass = body([...repeated, { target: counter, value: `${counter} + 1` }], depth);
      return [`${counter} ${sign} 0${marks.end}`, `while (${counter} < ${passes})${marks.while}`, ...pass, ...closed];
    });
  const start = NAMES.map((target, at) => ({ target, value: `${at + 3}` }));
  return [...lines(start, 0), ...(claim ? [claim] : []), ...lines(commands, 0)].join("\n");
}

/** The meaning, worked out here from the tree that was written down. */
function meaningOf(commands) {
  const memory = { x: 3n, y: 4n, z: 5n };
  const valueOfWord = (word) => memory[word] ?? BigInt(word);
  const sum = (text) =>
    [...`+ ${text}`.matchAll(/([+-]) (\w+)/g)].reduce(
      (total, [, sign, word]) => total + (sign === "+" ? 1n : -1n) * valueOfWord(word),
      0n,
    );
  const follow = (list) => {
    for (const { target, value, left, right, yes, no, passes, body } of list) {
      if (target) memory[target] = sum(value);
      else if (yes) follow(sum(left) < sum(right) ? yes : (no ?? []));
      else for (let pass = 0; pass < passes; pass++) follow(body);
    }
  };
  follow(commands);
  return NAMES.map((name) => `${memory[name]}`);
}

/** The final values, or nothing if impdb stops with an error. */
function resultOf(text, name) {
  const parsed = parse(text, { name });
  const end = parsed.ok && run(parsed.program);
  if (!end || end.error) return undefined;
  return NAMES.map((each) => `${end.variables.find(({ name }) => name === each).value}`);
}

test("every style, under every name, gives the program's meaning or stops", () => {
  fc.assert(
    fc.property(program, style, (commands, chosen) => {
      const [text, meaning] = [written(commands, chosen), meaningOf(commands)];
      // Only indentation that nothing bears out is in doubt under IMP's own name.
      if (chosen.bodies !== "indentation alone") expect(resultOf(text, "p.imp"), text).toEqual(meaning);
      for (const name of FILES) expect(resultOf(text, name) ?? meaning, `${name}\n${text}`).toEqual(meaning);
    }),
  );
});

const UNRELATED = ["w := 1", "w = 1", "w := [1, 2]", "w[3] := 1", "w := true", "int w = 1", "print w", "// w := 1"];

test("a line that touches only a new variable changes no other's value", () => {
  const line = fc.tuple(fc.constantFrom(...UNRELATED), fc.constantFrom(";", "")).map((parts) => parts.join(""));
  fc.assert(
    fc.property(program, style, line, fc.constantFrom(...FILES), (commands, chosen, added, name) => {
      const [text, meaning] = [written(commands, chosen), meaningOf(commands)];
      for (const longer of [`${added}\n${text}`, `${text}\n${added}`]) {
        expect(resultOf(longer, name) ?? meaning, longer).toEqual(meaning);
      }
    }),
  );
});

test.each([
  ["p.imp", "x := 10 - 3 - 2; a := [1, 2]", "imp"],
  ["p.txt", "a := [1]; n := read", "imp"],
  ["p.imp", "b = True;", "imp"],
  ["p.txt", "b = True;", "limp"],
  ["p.imp", "stack s; push s 4;", "limp"],
  ["p", "for (i := 0; i < 1; i++) { skip }", "impter"],
])("%s with `%s` is %s", (name, text, dialect) => {
  expect(parse(text, { name }).program.dialect).toBe(dialect);
});

test.each([
  ["p.txt", "x := 10 - 3 + 2", ["imp", "impter"]],
  ["p.imp", "for (i := 0; i < 1; i++) { skip }", ["impter"]],
])("%s with `%s` is refused, and reads in each of %j that it offers", (name, text, ids) => {
  expect(offeredDialects(parseText(text, { name }).errors[0]).map(({ id }) => id)).toEqual(ids);
  for (const dialect of ids) expect(parse(text, { name, dialect }).ok).toBe(true);
});
