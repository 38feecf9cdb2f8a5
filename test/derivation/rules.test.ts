// On random programs, each transition and each node is held against the rule that it names, stated here anew.

import { isDeepStrictEqual as same } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { inferences } from "../../src/derivation/big.ts";
import { STYLES } from "../../src/derivation/rules.ts";
import { DerivationRun, planOf } from "../../src/derivation/run.ts";
import { configurations } from "../../src/derivation/small.ts";
import { Speller } from "../../src/derivation/spelling.ts";
import { remainder, termOf } from "../../src/derivation/terms.ts";
import * as library from "../../src/index.ts";
import { flatten } from "../../src/runtime/code.ts";
import { jsonVariables } from "../../src/runtime/format.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { copyMemory } from "../../src/runtime/memory.ts";
import { initialState } from "../../src/runtime/state.ts";
import { complete } from "../../src/runtime/task.ts";
import { copyCollection } from "../../src/values/collection.ts";
import { programOf, runPlainly } from "../support/engine.ts";
import { anyProgram } from "../support/programs.ts";

/** procedures.test.ts has the rules for blocks and calls. */
const withoutLocals = anyProgram.filter(({ text, dialect }) => !programOf(text, dialect).locals?.length);

const STEPS = 250;
/** Fewer programs than 50 do not use every rule. */
const ENOUGH = { numRuns: Math.max(50, fc.readConfigureGlobal().numRuns) };

const copied = (memory) => copyMemory(memory, (collection) => copyCollection(collection));
const unchanged = (before, after) => same(jsonVariables(before), jsonVariables(after));
const sequence = (first, rest) => ({ kind: "sequence", first, rest });
const listOf = (term) =>
  term?.kind === "sequence" ? [...listOf(term.first), ...listOf(term.rest)] : term ? [term] : [];
const SKIP = { kind: "skip" };

function start({ text, dialect }) {
  const program = programOf(text, dialect);
  return {
    program,
    whole: termOf(program.body),
    run: new DerivationRun(complete(planOf(program, undefined, STEPS, "small")), copied),
  };
}

/** One command, run by itself on a copy of a memory. */
function alone(program, node, memory) {
  const code = flatten({ ...program, body: [node] }, memory.slots);
  const state = initialState(code, copied(memory));
  const { done, value } = interpret(code, state).next();
  return { failed: done, outcome: value?.outcome, memory: state.memory };
}

function holds(program, { test, negated }, memory) {
  const { failed, outcome } = alone(program, { kind: "if", test, consequent: [], alternative: [] }, memory);
  return failed ? undefined : outcome !== negated;
}

const AXIOMS = { insert: /^(push|enqueue|add)$/, remove: /^(pop|dequeue)$/ };

function isAxiom(program, rule, { kind, node }, before, after) {
  if (kind !== "simple") return false;
  const text = program.source.text.slice(node.span.start, node.span.end);
  const words = text.split(/\W+/);
  const own = node.form === "declaration" ? "declare" : node.kind.replace("print-text", "print");
  const named = AXIOMS[node.kind] ? AXIOMS[node.kind].test(rule) && words.includes(rule) : rule === own;
  const { failed, memory } = alone(program, node, before);
  return named && !failed && unchanged(memory, after);
}

/** The command that `term` goes to by these rules, outermost last. It is `null` for a final state. */
function successor(program, style, rules, term, before, after) {
  const rule = rules.at(-1);
  const [, kind, value] = /^(if|while)-(true|false)$/.exec(rule) ?? [];
  if (rule === "seq-step" || rule === "seq-done") {
    const next =
      term.kind === "sequence" ? successor(program, style, rules.slice(0, -1), term.first, before, after) : undefined;
    if (rule === "seq-done") return next === null ? term.rest : undefined;
    return next ? sequence(next, term.rest) : undefined;
  }
  if (rules.length !== 1) return undefined;
  if (isAxiom(program, rule, term, before, after)) return style === "small" ? null : SKIP;
  if (!unchanged(before, after)) return undefined;
  if (kind && (term.kind !== kind || `${holds(program, term.condition, before)}` !== value)) return undefined;
  if (kind === "if") return value === "true" ? term.yes : term.no;
  if (style === "small-skip") {
    if (kind === "while") return value === "true" ? sequence(term.body, term) : SKIP;
    return rule === "seq-skip" && term.first?.kind === "skip" ? term.rest : undefined;
  }
  if (rule !== term.kind) return undefined;
  if (rule === "skip") return null;
  return { kind: "if", span: term.span, condition: term.condition, yes: sequence(term.body, term), no: SKIP };
}

/** The commands of a node's premises by its rule. */
function premisesBy(program, { use: { rule }, term, before }) {
  if (rule === "skip" && term.kind === "skip") return [];
  if (rule === "seq" && term.kind === "sequence") return [term.first, term.rest];
  const value = term.condition && holds(program, term.condition, before);
  if (rule !== `${term.kind}-${value}`) return undefined;
  if (term.kind === "if") return [value ? term.yes : term.no];
  return value ? [term.body, term] : [];
}

test.each(["small", "small-skip"])("each transition of %s is an instance of the rules that it names", (style) => {
  const used = new Set();
  fc.assert(
    fc.property(withoutLocals, (sample) => {
      const { program, whole, run } = start(sample);
      // A dialect that has no brackets is read as it is written, grouped to the right.
      const regrouped = (term) => term && listOf(term).reduceRight((rest, first) => sequence(first, rest));
      const read = program.dialect.layout.group ? (term) => term : regrouped;
      const rows = [...configurations(whole, run, style)];
      const wrong = rows.slice(1).filter(({ rules, term, state }, at) => {
        for (const rule of rules) used.add(rule);
        const next = successor(program, style, rules, read(rows[at].term), rows[at].state, state);
        return !same(read(next), read(term) ?? null);
      });
      expect(wrong.map(({ rules, step }) => ({ rules, step }))).toEqual([]);
    }),
    ENOUGH,
  );
  expect(used.size).toBe(15);
});

test("each node of big is an instance of the rule that it names", () => {
  const used = new Set();
  fc.assert(
    fc.property(withoutLocals, (sample) => {
      const { program, whole, run } = start(sample);
      const nodes = [...inferences(whole, run)];
      const wrong = nodes.filter((node) => {
        const { use, term, before, after } = node;
        const premises = node.premises.map((id) => nodes[id - 1]);
        used.add(use.rule);
        if (isAxiom(program, use.rule, term, before, after)) return premises.length > 0;
        const [from, to] = [
          [before, ...premises.map((each) => each.after)],
          [...premises.map((each) => each.before), after],
        ];
        const chained = from.every((state, at) => unchanged(state, to[at]));
        return (
          !chained ||
          !same(
            premisesBy(program, node),
            premises.map((each) => each.term),
          )
        );
      });
      expect(wrong.map(({ use, step }) => ({ rule: use.rule, step }))).toEqual([]);
      const rows = [...library.derive(library.parse(sample.text, sample).program, { maxSteps: STEPS })];
      const untrue = rows.filter(
        ({ before, variables }, at) =>
          !same([before, variables], [nodes[at].before, nodes[at].after].map(jsonVariables)),
      );
      expect(untrue.map(({ id }) => id)).toEqual([]);
    }),
    ENOUGH,
  );
  expect(used.size).toBe(15);
});

function drained(generator) {
  for (let last; ; ) {
    const { done, value } = generator.next();
    if (done) return { last, ...value };
    last = value;
  }
}

test.each(STYLES)("%s ends as the run does", (style) => {
  fc.assert(
    fc.property(withoutLocals, ({ text, dialect }) => {
      const { program } = library.parse(text, { dialect });
      const { steps, variables, error } = drained(library.interpret(program));
      const derived = drained(library.derive(program, { style }));
      expect(derived).toMatchObject({ steps, variables, error });
      expect(derived.last?.variables).toEqual(error && style === "big" ? undefined : variables);
    }),
  );
});

test("what remains at a stop is the configuration there, and its text is a program that ends as the run does", () => {
  fc.assert(
    fc.property(withoutLocals, fc.nat(), fc.constantFrom("small", "small-skip"), (sample, choice, style) => {
      const { program, whole, run } = start(sample);
      const rows = [...configurations(whole, run, style)].filter(({ term }) => term);
      const { term, state, step } = rows[choice % rows.length];
      const original = initialState(run.code);
      runPlainly(run.code, original, step);

      const next = run.code.instructions[original.pc]?.node;
      const steps = (each) =>
        listOf(each).flatMap(({ node, condition }) => (node ?? condition?.test)?.span.start ?? []);
      if (style === "small-skip") expect(steps(next && remainder(whole, next))).toEqual(steps(term));

      const text = new Speller(program).code(term);
      // A configuration is no file: Shrimp's has no `shrimp;`, and may have a `skip` among its declarations.
      const headed = sample.dialect === "shrimp" ? text.replace(/^(?:skip; )?((let [^;]*; ?)*)/, "$1shrimp; ") : text;
      const code = flatten(programOf(headed, sample.dialect), state.slots);
      const resumed = initialState(code, copied(state));
      const ending = (of, at) => [runPlainly(of, at, Number.POSITIVE_INFINITY)?.kind, jsonVariables(at.memory)];
      expect(ending(code, resumed)).toEqual(ending(run.code, original));
    }),
  );
});
