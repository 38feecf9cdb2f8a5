// Random programs with procedures in all three forms, and with blocks.
// They end, because a call passes on `n - 1` and is made only while `n > 0`. They pass the refusals, because a body
// reaches only g, h, z and e by name, and those are never passed as `var`.

import { chance } from "./chance.ts";

const HEADER = `var g := 0; var h := 1; var e := [1, 2, 3, 4];
i := 0; j := 0; k := 0; x := 1; y := 2; z := -3; b := true; a := [3, 1, 2, 0];`;

/**
 * What a piece of text may use: the integers that it `reads`, `sets` and `lends` as `var`, and the same for arrays.
 * It calls its `callees` with `fuel` as the first argument.
 */
const PROGRAM = {
  reads: [..."ijkxyzgh"],
  sets: [..."xyzgh"],
  lends: [..."xy"],
  arrays: [..."ae"],
  stores: [..."ae"],
  lendsArrays: ["a"],
  callees: [],
};

/** Each parameter after `n` is an integer (`#`), an array (`[]`), a `var` one of either (`&`, `&[]`) or a result (`>`). */
const SIGNATURES = [
  { form: "function", gives: "number", parameters: {} },
  { form: "function", gives: "number", parameters: { m: "#" } },
  { form: "function", gives: "number", parameters: { m: "#", v: "&" } },
  { form: "function", gives: "number", parameters: { a: "[]", m: "#" } },
  { form: "function", gives: "condition", parameters: { m: "#" } },
  { form: "function", gives: "array", parameters: { c: "[]" } },
  { form: "function", parameters: { c: "&[]", v: "&" } },
  { form: "function", gives: "number", parameters: { a: "&[]" } },
  { form: "proc", parameters: { m: "#", r: ">" } },
  { form: "proc", parameters: { r: ">", s: ">" } },
  { form: "procedure", parameters: { m: "#", r: ">" } },
];

export function procedureWriter(seed) {
  const { below, pick } = chance(seed);
  const oneIn = (count) => below(count) === 0;
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  const hasClaims = oneIn(2);
  const claim = (...texts) => (hasClaims && oneIn(2) ? `\n${pick(texts)}\n` : "");
  const procedures = [pick(SIGNATURES.slice(0, 4)), ...some(3, () => pick(SIGNATURES))].map((signature, at) => ({
    ...signature,
    name: `${signature.form[0]}${at}`,
  }));

  /** For the body that is being written. It keeps a run's tree of calls small. */
  let callsLeft = 0;

  function call(scope, gives, depth) {
    const fitting = scope.callees.filter((callee) => gives === undefined || callee.gives === gives);
    if (fitting.length === 0 || callsLeft-- <= 0) return undefined;
    const { name, form, parameters } = pick(fitting);
    const operands = Object.values(parameters).map((kind) => {
      if (kind === "#") return number(scope, depth - 1);
      if (kind === "[]") return array(scope, depth - 1);
      return pick({ "&": scope.lends, "&[]": scope.lendsArrays, ">": scope.sets }[kind]);
    });
    const list = [scope.fuel ?? pick([0, 1, 1, 2, 2, 3]), ...operands].join(", ");
    if (form === "procedure") return `${name}(${list.replace(/, (\w+)$/, "; $1")})`;
    return `${form === "proc" && oneIn(2) ? "call " : ""}${name}(${list})`;
  }

  function index(scope, depth) {
    if (depth > 0 && oneIn(3)) return `(${number(scope, depth - 1)} % 2 + 1)`;
    return oneIn(80) ? pick(scope.reads) : `${below(4)}`;
  }

  function number(scope, depth) {
    const choice = below(depth > 0 ? 13 : 6);
    if (choice < 3) return pick(scope.reads);
    if (choice === 3) return oneIn(40) ? "9007199254740991" : `${below(8)}`;
    if (choice < 6) return oneIn(6) ? `len(${pick(scope.arrays)})` : `${pick(scope.arrays)}[${index(scope, depth)}]`;
    const called = choice < 9 && call(scope, "number", depth);
    if (called) return called;
    const operator = pick("++--*/%");
    const right = "*/%".includes(operator) && !oneIn(30) ? 1 + below(5) : number(scope, depth - 1);
    return `(${number(scope, depth - 1)} ${operator} ${right})`;
  }

  function array(scope, depth) {
    if (oneIn(4)) return `[${[0, 1, 2].map(() => number(scope, depth - 1)).join(", ")}]`;
    return (depth > 0 && oneIn(2) && call(scope, "array", depth)) || pick(scope.arrays);
  }

  function condition(scope, depth) {
    const choice = below(depth > 0 ? 8 : 4);
    if (choice > 5) return `(${condition(scope, depth - 1)}) ${pick(["and", "or"])} (${condition(scope, depth - 1)})`;
    const called = choice > 2 && call(scope, "condition", 1);
    return called || `${number(scope, 1)} ${pick(["<", "<=", ">", "=", "!="])} ${number(scope, below(2))}`;
  }

  function simple(scope) {
    const choice = below(20);
    if (choice < 5) return call(scope, undefined, 2) ?? "skip";
    if (choice < 8) return `${pick(scope.stores)}[${index(scope, 2)}] ${pick([":=", ":=", "+="])} ${number(scope, 1)}`;
    if (choice === 8) return `${pick(scope.stores)} := ${array(scope, 2)}`;
    if (choice === 9) return `print ${number(scope, 2)}`;
    return `${pick(scope.sets)} ${choice === 10 ? "+=" : ":="} ${number(scope, 1 + below(2))}`;
  }

  const having = (scope, name) => ({
    ...scope,
    reads: [...scope.reads, name],
    sets: [...scope.sets, name],
    lends: [...scope.lends, name],
  });

  function loop(scope, depth, passes) {
    const counter = "ijk"[depth];
    const claims = claim(`@variant ${passes} - ${counter}`, `@invariant ${counter} <= ${passes}`);
    const also = oneIn(5) ? ` and (${condition(scope, 0)} or true)` : "";
    const body = block({ ...scope, reads: [...scope.reads, counter] }, depth + 1);
    const start = `${scope.isInside ? "var " : ""}${counter} := 0;`;
    return `${start}${claims || "\n"}while ${counter} < ${passes}${also} do {\n${body};\n${counter} += 1\n}`;
  }

  const result = (scope, gives) => `return ${{ number, condition, array }[gives](scope, gives === "number" ? 2 : 1)}`;

  function command(scope, depth) {
    const choice = depth < (scope.isInside ? 2 : 3) ? below(12) : 11;
    if (choice < 2) {
      const leaves = scope.gives && oneIn(3) ? `;\n${result(scope, scope.gives)}` : "";
      const otherwise = oneIn(2) ? ` else {\n${block(scope, depth + 1)}\n}` : "";
      return `if ${condition(scope, 1)} then {\n${block(scope, depth + 1)}${leaves}\n}${otherwise}`;
    }
    if (choice === 2) return loop(scope, depth, 1 + below(2));
    if (choice > 3) return `${claim("", "", `@assert ${pick(scope.reads)} != 77`)}${simple(scope)}`;
    const name = pick([..."xygw"]);
    const [first, body] = [`${name} := ${number(scope, 1)}`, block(having(scope, name), depth + 1)];
    return oneIn(2) ? `{\nvar ${first};\n${body}\n}` : `${pick(["var", "let"])} ${first} in\n${body}\nend`;
  }

  const block = (scope, depth) => some(depth === 0 ? 3 : 2, () => command(scope, depth)).join(";\n");

  /** The scope of a body, after its `x` and its `d` have been declared. */
  function inside({ form, gives, parameters }) {
    const named = (...kinds) => Object.keys(parameters).filter((name) => kinds.includes(parameters[name]));
    const shared = (...names) => (form === "procedure" ? [] : names);
    // A name that nothing declares is the body's own, except in a `proc`.
    const own = ["x", ...named("#", "&", ">"), ...(form === "proc" ? [] : ["t"])];
    return {
      reads: ["n", ...own, ...own, "g", "h", "z"],
      sets: [...own, ...own, ...shared("g", "h"), ...(form === "proc" ? ["z"] : [])],
      lends: own,
      arrays: ["d", ...named("[]", "&[]"), ...shared("e")],
      stores: ["d", ...named("&[]"), ...named("&[]"), ...shared("e")],
      lendsArrays: ["d", ...named("[]", "&[]")],
      callees: [],
      fuel: "n - 1",
      isInside: true,
      gives,
    };
  }

  function definition(procedure) {
    const { name, form, gives, parameters } = procedure;
    const scope = inside(procedure);
    callsLeft = 3;
    const nested = form === "function" && oneIn(4) ? [{ name: "inner", form, gives: "number", parameters: {} }] : [];
    const [leaf, calling] = [nested, [procedure, ...nested, ...procedures]].map((callees) => ({ ...scope, callees }));
    const inner = { ...scope, reads: ["q", "x", "n", "g"], sets: ["x", "h"], arrays: ["d"], stores: ["d"] };
    const body = [
      `var x := ${pick(["n", "n + 1", "g"])}; var d := [n, 2, x, 0]`,
      ...(form === "proc" ? [] : ["t := x"]),
      ...nested.map(() => `function inner(q) {\n${simple(inner)};\n${result(inner, "number")}\n}`),
      `if n > 0 then {\n${block(calling, 1)}${gives && oneIn(2) ? `;\n${result(calling, gives)}` : ""}\n}`,
      ...(oneIn(2) ? [command(leaf, 1)] : []),
      ...Object.keys(parameters).flatMap((each) => (parameters[each] === ">" ? `${each} += ${number(leaf, 1)}` : [])),
      ...(gives && !oneIn(40) ? [result(leaf, gives)] : []),
    ].join(";\n");
    const ensures = gives === "number" ? ["@ensures result != 13 + n", "@ensures result + g != old(g) + 99"] : [];
    const text = `${claim("@requires n >= 0", "@ensures n < 4", ...ensures) || "\n"}${body}\n`;
    const words = { function: { "&": "var ", "&[]": "var " }, proc: { "#": "val ", ">": "res " } }[form];
    const list = ["n", ...Object.entries(parameters).map(([each, kind]) => `${words?.[kind] ?? ""}${each}`)].join(", ");
    if (form === "proc") return `proc ${name}(val ${list}) is${text}end`;
    if (form === "procedure") return `procedure ${name}(${list.replace(/, r$/, "; r")}) begin${text}end`;
    return `function ${name}(${list}) {${text}}`;
  }

  function program() {
    const scope = { ...PROGRAM, callees: procedures };
    const plain = `proc tick is g := g + ${number({ ...PROGRAM, reads: [..."gz"], arrays: ["e"] }, 1)}`;
    callsLeft = 8;
    const certain = `x := ${call(scope, "number", 2)}`;
    const parts = [loop(scope, 0, 1 + below(4)), certain, block(scope, 0)];
    const definitions = procedures.map(definition);
    if (oneIn(3)) parts.splice(below(3), 0, `${plain};\ncall tick`);
    return `${HEADER}\n${(oneIn(4) ? [...parts, ...definitions] : [...definitions, ...parts]).join(";\n")}\n`;
  }

  return { program, simple: () => `${simple(PROGRAM)};`, condition: () => condition(PROGRAM, 1) };
}
