// On random programs with procedures and blocks, each node of `big` is held against its rule, stated here anew.

import fc from "fast-check";
import { expect, test } from "vitest";
import { inferences } from "../../src/derivation/big.ts";
import { DerivationRun, planOf } from "../../src/derivation/run.ts";
import { sheetOf } from "../../src/derivation/sheet.ts";
import { bodyOf, termOf } from "../../src/derivation/terms.ts";
import * as library from "../../src/index.ts";
import { jsonValue, jsonVariable, jsonVariables } from "../../src/runtime/format.ts";
import { interpret } from "../../src/runtime/interpreter.ts";
import { startRun } from "../../src/runtime/start.ts";
import { complete } from "../../src/runtime/task.ts";
import { callsIn } from "../../src/syntax/walk.ts";
import { programOf } from "../support/engine.ts";
import { callingProgram } from "../support/programs.ts";

const STEPS = 600;
const kept = (memory, _, locals) => ({ own: jsonVariables(memory), locals: locals.map(jsonVariable) });
const plain = (value) => (value === undefined ? value : jsonValue(value));

/** What a plain run does at each step. */
function stepsOf(program) {
  const { code, state } = startRun(program);
  const steps = [];
  for (const step of interpret(code, state)) {
    if (!step) continue;
    const changes = step.changes.map(({ kind, name, after }) => ({ kind, name, value: plain(after) }));
    const [own, value] = [jsonVariables(state.memory), plain(step.returned?.value)];
    if (steps.push({ ...step, changes, own, value }) > STEPS) break;
  }
  return state.pc === code.instructions.length ? steps : undefined;
}

const seen = ({ own, locals }, name) => [...own, ...locals].findLast((each) => each.name === name)?.value;

function checkCall(node, [body], start, steps) {
  const { term, after, exit } = node;
  const { called, changes } = steps[body.step - 1];
  expect([called.call, body.term]).toEqual([term.node.call ?? term.node, bodyOf(called.procedure)]);
  expect(body.before.own).toEqual(start.own);
  for (const { name, value } of changes) expect(seen(body.before, name)).toEqual(value);
  const back = steps.find(({ returned }) => returned?.frame === called);
  expect(after.own).toEqual(back.own);
  const copied = new Map(back.changes.map(({ name, value }) => [name, value]));
  for (const [name, value] of copied) expect(seen(after, name)).toEqual(value);
  expect([exit?.kind, plain(exit?.value)]).toEqual(
    term.kind === "call" ? ["value", back.value] : [undefined, undefined],
  );
}

function checkOwnStep({ term, use, after, exit, ownStep }, start, steps) {
  const { ran, changes, own, value } = steps[ownStep];
  expect([ran, after.own]).toEqual([term.node.span, own]);
  expect(exit && plain(exit.value)).toEqual(value);
  expect(exit?.kind === "return").toBe(use.rule === "return");
  if (changes.length === 0) expect(after).toEqual(start);
  for (const { kind, name, value } of changes) if (kind === "variable") expect(seen(after, name)).toEqual(value);
}

/** The commands of the premises that follow the calls, by the node's rule. */
function neededBy({ term, use: { rule }, ownStep }, steps) {
  const holds = term.condition && steps[ownStep].outcome !== term.condition.negated;
  if (term.condition) expect(steps[ownStep].ran).toBe(term.condition.test.span);
  const rules = {
    skip: term.kind === "skip" && [],
    block: term.kind === "block" && [term.body],
    seq: term.kind === "sequence" && [term.first, term.rest],
    "seq-return": term.kind === "sequence" && [term.first],
    "if-true": term.kind === "if" && holds && [term.yes],
    "if-false": term.kind === "if" && !holds && [term.no],
    "while-true": term.kind === "while" && holds && [term.body, term],
    "while-return": term.kind === "while" && holds && [term.body],
    "while-false": term.kind === "while" && !holds && [],
  };
  return rules[rule];
}

function checkNode(node, all, steps) {
  const { term, use, before, after, exit } = node;
  const premises = node.premises.map((id) => all[id - 1]);
  const calls = premises.filter((each) => each.term.kind === "call");
  const rest = premises.slice(calls.length);
  const made = term.kind === "simple" ? callsIn(term.node) : term.condition ? callsIn(term.condition.test) : [];
  expect(calls.map((each) => each.term.node)).toEqual(
    made.filter((call) => calls.some((each) => each.term.node === call)),
  );
  const chained = (from, each) => {
    expect(each.before).toEqual(from);
    return each.after;
  };
  const start = calls.reduce(chained, before);
  if (use.rule === "call") return checkCall(node, rest, start, steps);
  if (term.kind === "simple") return checkOwnStep(node, start, steps);
  expect(rest.map((each) => each.term)).toEqual(neededBy(node, steps));
  const last = rest.reduce(chained, start);
  const ends = use.rule === "block" && !exit;
  expect(after).toEqual(ends ? { ...last, locals: last.locals.slice(0, after.locals.length) } : last);
  if (ends) expect(after.locals.length).toBeLessThan(last.locals.length);
  expect(rest.map((each) => each.exit)).toEqual(rest.map((_, at) => (at === rest.length - 1 ? exit : undefined)));
  if (use.rule.endsWith("-return")) expect(exit.kind).toBe("return");
}

test("each node of big is an instance of the rule that it names", () => {
  const used = new Set();
  const property = fc.property(callingProgram, ({ text }) => {
    const program = programOf(text, "imp");
    const steps = stepsOf(program);
    if (!steps) return;
    const run = new DerivationRun(complete(planOf(program, undefined, STEPS + 1, "big")), kept);
    const nodes = [...inferences(termOf(program.body), run)];
    for (const node of nodes) {
      checkNode(node, nodes, steps);
      used.add(node.use.rule);
    }
    expect([run.steps, nodes.at(-1).after]).toEqual([steps.length, { own: steps.at(-1).own, locals: [] }]);
    const rows = [...library.derive(library.parse(text, { dialect: "imp" }).program)];
    expect(rows.map((row) => [row.before, row.localsBefore, row.variables, row.locals])).toEqual(
      nodes.map(({ before, after }) => [before.own, before.locals, after.own, after.locals]),
    );
  });
  fc.assert(property, { numRuns: Math.max(50, fc.readConfigureGlobal().numRuns) });
  expect([...used]).toEqual(expect.arrayContaining(["call", "return", "block", "declare", "seq-return"]));
});

const FIND = "function f(n) { while true do { var t := n; return t } }; x := f(4) + 1";

test("a sheet lights the node whose rule takes the next step", () => {
  const { lines, lineAt } = sheetOf(programOf(FIND, "imp"), "big");
  const rules = [0, 1, 2, 3, 4].map((step) => lines[lineAt(step)].reason.split(":")[0]);
  expect(rules).toEqual(["call", "while-return", "declare", "return", "assign"]);
});

test.each(["small", "small-skip"])("%s says that it has no rules for a call", (style) => {
  const { program } = library.parse(FIND, { dialect: "imp" });
  expect(() => library.formatDerivation(program, { style })).toThrow("no rules for procedures");
  expect(sheetOf(programOf(FIND, "imp"), style)).toMatchObject({
    lines: [],
    trouble: expect.stringContaining("`big`"),
  });
});
