// Writes a unit as JavaScript, for the types that its root's variables have now.
//
// The code takes only the ordinary path. Before a command would fail, outgrow its integers, work on
// a whole collection or meet a breakpoint, it hands back: it leaves the state just before that step.
// Variables are named by slot and numbers are printed afresh, so no text of the user's gets in.

import { MAX_CALL_DEPTH } from "../../source/limits.ts";
import type { Type } from "../../syntax/tree.ts";
import { cellsInUse, drop, insert, listedAt, put } from "../../values/collection.ts";
import { exactPower, power, toInt } from "../../values/integer.ts";
import type { Code, FlatProcedure } from "../code.ts";
import { print } from "../output.ts";
import { MAX_QUANTIFIED } from "../quantifiers.ts";
import type { State } from "../state.ts";
import { CountWriter } from "./counts.ts";
import type { Assumptions } from "./expressions.ts";
import { constants } from "./integers.ts";
import { FUNCTIONS } from "./notation.ts";
import { RoutineWriter, type Writing } from "./routine.ts";
import { type Exit, type Narrow, type Path, Script } from "./script.ts";
import type { Traps } from "./traps.ts";
import { isLoop, type Routine, type Unit } from "./unit.ts";
import { credit, type Stop, unwind } from "./unwind.ts";
import { VARIABLE_HELPERS } from "./variables.ts";

/**
 * Does at most `budget` steps from the root's start. It never takes the step that leaves the root's loop or frame.
 * If it handed back because something outgrew 32 bits or a double, it says what.
 */
export type Compiled = (state: State, budget: number) => Narrow | undefined;

const HELPERS = { cellsInUse, insert, drop, listedAt, put, print, power, exactPower, toInt };

/**
 * New code is first called this often with no budget, so that V8 has seen it return. If V8 optimizes a loop in the
 * middle of its first call, it keeps that slower code for good, and falls out of it at the end of every call.
 */
const REHEARSALS = 64;
/** The words of JavaScript's stack that calls may take, which is about a quarter of it. A node needs up to three. */
const STACK_WORDS = 2 ** 15;

/** Throws an `EvalError` where code generation is forbidden. */
export function compile(code: Code, unit: Unit, assumed: Assumptions, traps: Traps, first: State): Compiled {
  const [, ...callees] = unit.routines;
  const script = new Script(1 + Math.max(...unit.routines.map(({ first, end }) => end - first)));
  const counts = new CountWriter(script, callees.length > 0);
  const writing = { code, unit, assumed, traps, script, counts };
  const functions = [...callees.map((routine) => procedureFunction(writing, routine)), rootFunction(writing)];
  const source = `"use strict"; ${functions.map((text) => text()).join("\n")}`;

  const stops: Stop[] = [];
  // V8 takes the address of an array as a constant only if the array has a buffer of its own.
  const runs = new Int32Array(new ArrayBuffer(4 * counts.counted.length));
  const rest = new Int32Array(new ArrayBuffer(4));
  const words = new BigInt64Array(new ArrayBuffer(8 * script.words.length));
  const stop = (exit: number, left: number, due: number, ...saved: unknown[]): void => {
    stops.push({ exit: script.exits[exit] as Exit, left, due, saved });
  };
  const helpers = { ...HELPERS, ...FUNCTIONS, ...VARIABLE_HELPERS, ...script.helpers, stop, runs, rest, words };
  const run = new Function(...Object.keys(helpers), source)(...Object.values(helpers));
  for (let call = 0; call < REHEARSALS; call++) run(first, 0);

  return (state, budget) => {
    const until = state.steps + budget;
    stops.length = 0;
    run(state, budget);
    for (let at = 0; at < runs.length; at++) {
      if (runs[at] !== 0) credit(state, counts.counted[at] as Path, runs[at] as number);
      runs[at] = 0;
    }
    unwind(code, state, stops, until);
    return stops[0]?.exit.overflow;
  };
}

const STATE = "memory, counts, enteredAt, testsBefore, held";

/** The text can be had only once all functions are written, since it names their counters. */
function procedureFunction(writing: Writing, routine: Routine): () => string {
  const { node, entryChecks } = routine.procedure as FlatProcedure;
  const writer = new RoutineWriter(writing, routine);
  const { variables } = writer.expressions;
  writer.block(node.body);
  const { body, saved } = writing.script.take();
  return () => `const p${node.id} = function (left, depth, site, ${variables.parameters()}) {
    let ${["exit = 0", `due = ${entryChecks}`, ...saved]};
    left |= 0;
    ${variables.creation()}
    run: { ${body()} }
    stop(exit, left, due, ${[...variables.cells(), ...saved]});
    rest[0] = -1;
    return 0;
  };`;
}

/** The root's function has no branch outside its `run` block, so that a rehearsal runs all of that part. */
function rootFunction(writing: Writing): () => string {
  const { script, counts, assumed, unit } = writing;
  const [routine, ...callees] = unit.routines;
  const writer = new RoutineWriter(writing, routine);
  const { expressions } = writer;
  const slots = [...assumed.types].flatMap(([slot, type]) =>
    type ? [{ slot, type, term: expressions.termOf(slot) }] : [],
  );
  if (isLoop(unit.root)) writer.passes(unit.root.node);
  else writer.block(unit.root.node.body);
  const { body, saved } = script.take();

  const saves = slots
    .filter(({ type }) => type === "int" || type === "bool")
    .map(({ slot, term }) => `values[${slot}] = ${script.isWide(term) ? `toInt(${term})` : term};`);
  const depth = Math.ceil(STACK_WORDS / (32 + 3 * Math.max(0, ...callees.map(({ nodes }) => nodes.length))));
  // Where there are other functions they share these names, which then must not keep a state alive.
  const [state, names] = [`state, ${STATE}, values, locals, first`, "until, cells, work"];
  const [outside, inside, forget] =
    callees.length > 0
      ? [`var ${state}, ${names};`, "", `${state.replaceAll(",", " =")} = undefined;`]
      : ["", `let ${state}, ${names};`, ""];
  return () => `${constants(script)} ${outside} return function (given, budget) {
    ${inside}
    ({ ${STATE} } = state = given); ({ values, locals, cells } = memory);
    until = state.steps + budget; work = ${MAX_QUANTIFIED};
    ${script.usesFirst ? "first = memory.start.first().values;" : ""}
    const depth = Math.min(${depth}, ${MAX_CALL_DEPTH} - (memory.frame?.depth ?? 0));
    let ${["exit = 0, left = budget | 0, due = state.due | 0", ...saved]};
    ${counts.declarations()}
    ${slots.map(({ slot, type, term }) => load(assumed, slot, type, term)).join("\n")}
    ${expressions.variables.loads()}
    run: if (left > 0) { ${body()} }
    ${saves.join("\n")}
    ${expressions.variables.saves()}
    ${counts.saves()}
    memory.cells = cells;
    stop(exit, left, due, ${saved});
    ${forget}
  };`;
}

function load({ growing, small, wide, within64 }: Assumptions, slot: number, type: Type, term: string): string {
  if (type === "array") {
    return `const c${slot} = values[${slot}], ${term} = ${growing.has(slot) ? `c${slot}.cells` : `cellsInUse(c${slot})`};`;
  }
  if (type === "int" && small.has(slot)) return `let ${term} = values[${slot}] | 0;`;
  if (type !== "int" || !wide.has(slot)) return `let ${term} = values[${slot}];`;
  return `${within64 ? "" : "let "}${term} = BigInt(values[${slot}]);`;
}
