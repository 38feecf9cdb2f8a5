// Makes one small fault at a time in a right program: an operator, a bound, a constant, or a dropped command.

import { readdirSync, readFileSync } from "node:fs";
import { Tester } from "../../src/counterexamples/test.ts";
import { byExtension, parse } from "../../src/dialects/index.ts";
import { dataOf } from "../../src/inputs/data.ts";
import { complete } from "../../src/runtime/task.ts";
import { lineOf, textAt } from "../../src/source/source.ts";
import { descendants } from "../../src/syntax/walk.ts";
import { example } from "../support/command.ts";
import { EXERCISES, programNamed } from "./exercises.ts";

const BOUNDS = { "<": "<=", "<=": "<", ">": ">=", ">=": ">", lt: "leq", leq: "lt", gt: "geq", geq: "gt" };
const OPERATORS = {
  ...{ "+": "-", "-": "+", "*": "+", "/": "*", "%": "/" },
  ...{ "==": "!=", "!=": "==", "=": "!=", "<>": "=", eq: "neq", neq: "eq" },
  ...{ And: "Or", Or: "And", and: "or", or: "and", "&&": "||", "||": "&&" },
};

/** What a teacher would add to make an exercise of each example. One that is not here has what it needs. */
const CONTRACTS = {
  "bfs.limp": ["@input to", "@output hops", "@requires len(to) = 8 and forall i in 0..len(to) - 1: 0 <= to[i] <= 5"],
  "binary-search.impt": ["@input a, wanted", "@output found", "@requires len(a) = 8 and sorted(a)"],
  "brackets.limp": ["@input text", "@output ok, done"],
  "bubble-sort.limp": ["@input a", "@output a"],
  "collatz.impt": ["@input n", "@output hops, peak", "@requires 0 < n < 1000"],
  "factorial.imp": ["@output y", "@requires 0 < x < 100"],
  "factors.imp": ["@input n", "@requires n < 1000"],
  "fibonacci.pure": ["@output fib"],
  "gcd.shr": ["@input a, b", "@output a, coprime"],
  "insertion-sort.pure": ["@input key", "@output a"],
  "josephus.limp": ["@output out, last"],
  "postfix.limp": [
    "@input code",
    "@output result",
    "@requires len(code) > 0 and forall k in 0..len(code) - 1: 2 * count(i in 0..k: code[i] >= 0) > k + 1",
  ],
  "root.while": ["@input n", "@output low", "@requires n >= 0"],
  "search.imp": ["@output lo"],
  "sets.klimp": ["@input a, b", "@output either, both"],
  "sieve.shr": ["@output primes, crossed"],
  "skyline.klimp": ["@input h", "@output towers", "@requires len(h) <= 8 and forall i in 0..len(h) - 1: h[i] < 100"],
  "vectors.impt": [
    "@input price, sold, more",
    "@output total, best",
    "@requires len(price) = len(sold) = len(more) = 3",
  ],
};

/** Each change is `{ kind, span, text }`. */
function changesOf(source, node) {
  if (node.kind === "integer") {
    const isWritten = textAt(source, node.span) === `${node.value}`;
    return isWritten ? [{ kind: "constant", span: node.span, text: `${BigInt(node.value) + 1n}` }] : [];
  }
  if (["assign", "store", "insert", "remove", "print"].includes(node.kind)) {
    return [{ kind: "dropped", span: node.span, text: "skip" }];
  }
  if (!["arithmetic", "compare", "equal", "logic"].includes(node.kind)) return [];
  const span = { start: node.left.span.end, end: node.right.span.start };
  const sign = textAt(source, span).trim();
  const [kind, other] = Object.hasOwn(BOUNDS, sign) ? ["bound", BOUNDS[sign]] : ["operator", OPERATORS[sign]];
  return other ? [{ kind, span, text: ` ${other} ` }] : [];
}

/** Each mutant is `{ name, kind, line, text, spec }`. Claims are left as they are, and so is the data that an input replaces. */
function mutantsOf(name, text, spec) {
  const original = programNamed(name, text);
  const { source, body, dialect } = original;
  const data = (spec.contract?.inputs ?? []).flatMap((input) =>
    Object.values(dataOf(original).get(input.name) ?? {}).flat(),
  );
  const nodes = descendants(body);
  const spared = new Set(descendants([...data, ...nodes.filter(({ kind }) => kind === "claim")]));
  const changes = nodes.flatMap((node) => (spared.has(node) ? [] : changesOf(source, node)));
  return changes.flatMap(({ kind, span, text: piece }) => {
    const text = source.text.slice(0, span.start) + piece + source.text.slice(span.end);
    return parse(text, { dialect: dialect.id }).ok ? [{ name, kind, line: lineOf(source, span), text, spec }] : [];
  });
}

/** The spec of each is the example with its contract, and so a reference solution. The examples with a bug have none. */
export function mutants() {
  const names = readdirSync(example("")).filter((name) => byExtension(name) && !name.startsWith("bug-"));
  return names.flatMap((name) => {
    const text = readFileSync(example(name), "utf8");
    return mutantsOf(name, text, programNamed(name, [...(CONTRACTS[name] ?? []), text].join("\n")));
  });
}

/** Those of the exercises' right submissions. */
export function submissionMutants() {
  return EXERCISES.flatMap(({ file, spec, submissions }) =>
    submissions.flatMap(({ source, failing }) => (failing ? [] : mutantsOf(file, source, programNamed(file, spec)))),
  );
}

/** Each mutant, with the result of testing it with the default settings. */
export function testedMutants() {
  const tester = new Tester({});
  return mutants().map((mutant) => ({
    ...mutant,
    result: complete(tester.test(programNamed(mutant.name, mutant.text, mutant.spec))),
  }));
}
