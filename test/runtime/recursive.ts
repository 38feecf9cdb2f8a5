// Random programs that are dense in calls: in operands, arguments, indexes and tests, and behind `and` and `or`.

import fc from "fast-check";

const pick = (...choices) => fc.constantFrom(...choices);
/** A template whose holes are filled at random. */
const text = (parts, ...holes) => fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

/** `down` recurs, and the others write the program's variables, their caller's, or those of the function around them. */
function commandsOver(scalars, array, calls) {
  const name = pick(...scalars);
  const small = { maxDepth: 3, depthSize: "small", depthIdentifier: "expression" };
  return fc.letrec((tie) => ({
    int: fc.oneof(
      small,
      pick(...scalars, "c", "1", "2", `len(${array})`, `${array}[1]`),
      text`(${tie("int")} ${pick("+", "-", "*")} ${tie("int")})`,
      text`${pick(array)}[${tie("int")} % 5]`,
      text`pair(${tie("int")}, ${tie("int")})`,
      text`choose(${tie("bool")}, ${tie("int")})`,
      text`bump(${name})`,
      pick("tick()", ...calls),
    ),
    bool: fc.oneof(
      small,
      text`${tie("int")} ${pick("<", "=", "!=")} ${tie("int")}`,
      text`(${tie("bool")} ${pick("and", "or")} ${tie("bool")})`,
      text`even(${tie("int")})`,
    ),
    command: fc.oneof(
      { maxDepth: 2, depthSize: "small" },
      text`${name} := ${tie("int")} % ${pick(7, 1000, 2n ** 53n + 1n)}`,
      text`${name} += ${tie("int")} % 3`,
      text`${pick(array)}[${tie("int")} % 6] ${pick(":=", "+=")} ${tie("int")} % 99`,
      text`swap(${pick(array)}, ${tie("int")} % 3)`,
      text`call copy(${tie("int")} % 50, ${name})`,
      text`print ${fc.oneof(tie("int"), tie("bool"))}`,
      text`if ${tie("bool")} then { ${tie("command")} } else { ${tie("command")} }`,
      text`{ var t := ${tie("int")}; ${tie("command")}; c := t % 9 }`,
      text`{ var j := 0;\n@variant 3 - j\nwhile j < pair(1, 1) and ${tie("bool")} do { ${tie("command")}; j := j + 1 } }`,
      text`{ var j := 0; repeat { ${tie("command")}; j := j + 1 } until even(j) }`,
    ),
  }));
}

const inMain = commandsOver(["x", "y"], "a", ["down(2, a, y)", "total(a, 2)"]);
const inDown = commandsOver(["u", "w"], "v", ["down(n - 1, v, u)", "down(n - 1, v, w)", "inner()"]);

export const recursiveProgram = text`var c := 0;
function tick() { c := (c + 1) % 11; return c };
function pair(p, q) {
  @ensures result = p + q and c = old(c)
  return p + q
};
function choose(b, p) { if b then { return p }; if c < ${pick(11, 11, 11, 10)} then { return 0 } };
function even(p) { return p % 2 = 0 };
function bump(var p) {
  @ensures p > old(p)
  p := p + 1;
  return p
};
function swap(var v, i) { var t := v[i]; v[i] := v[i + 1]; v[i + 1] := t };
function total(v, i) { if i < 0 then { return 0 }; return v[i] + total(v, i - 1) };
proc copy(val p, res r) is r := p end;
function down(n, var v, var w) {
  @requires n >= 0
  @ensures result < ${pick(100, 100, 100, 90)}
  var u := n;
  function inner() { u := u + 1; return u + n };
  if n = 0 then { return 1 };
  ${inDown.command};
  ${inDown.command};
  return ${inDown.int} % 100
};
a := [3, 1, 2, 5];
while i < 9 do {
  ${inMain.command};
  x := down(3, a, y);
  ${inMain.command};
  i := i + 1
}`;
