// Checks invariants as Hoare logic does: from any state that meets one, whether or not a run can reach that state.
//
// A run is taken to a loop, and the variables that the loop writes get other values. All that is known of the rest
// stays. The values are put in just after the loop's test, so that claims which stand before the loop do not see them.

import { claimFailure } from "../runtime/claims/failure.ts";
import { type Code, encloses, type FlatLoop } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { failureAt } from "../runtime/failure.ts";
import { asInput, typesFor } from "../runtime/inputs.ts";
import { bind, lookUp, type Memory, type Value } from "../runtime/memory.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import type { Evaluator } from "../runtime/scope.ts";
import { startRun } from "../runtime/start.ts";
import { copyState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, diagnosticOf } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import { conjunctsOf, inputNames } from "../syntax/contract.ts";
import type { Inputs, InputValue } from "../syntax/given.ts";
import type { Program } from "../syntax/program.ts";
import type { Expression } from "../syntax/tree.ts";
import { partsOf, targetOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import { fromListing } from "../values/collection.ts";
import { constrain, relationsOf } from "./constraints.ts";
import { inputsOf } from "./domain.ts";
import type { Coverage, FailingRun } from "./result.ts";
import { type Judgement, type Plan, search } from "./search.ts";
import { type Candidate, type Dimension, isList, originOf, type Space, unconstrained } from "./space.ts";

export interface InvariantFindings {
  readonly broken: FailingRun | undefined;
  readonly loops: Coverage["loops"];
  readonly paused: boolean;
}

export function* checkInvariants(program: Program, plan: Plan, maxSteps: number): Task<InvariantFindings> {
  const plain = plan.space.map(({ fixed, type }) => fixed ?? (type === "int" ? 0 : type === "bool" ? false : []));
  // Any input has the same names, and so the same code.
  const { code } = startRun(program, inputsOf(plan.space, plain));
  const loops: Coverage["loops"][number][] = [];
  for (const loop of code.loops) {
    const line = lineOf(program.source, loop.node.span);
    if (invariantsOf(code, loop).length === 0) {
      loops.push({ line, states: undefined });
      continue;
    }
    const trial = new LoopTrial(program, code, loop, plan.space, maxSteps);
    const { end, tried, failure } = yield* search(
      { ...plan, space: trial.space, first: [], progress: undefined },
      trial.judge.bind(trial),
    );
    if (failure || end === "paused") return { broken: failure, loops, paused: !failure };
    loops.push({ line, states: tried });
  }
  return { broken: undefined, loops, paused: false };
}

function invariantsOf({ claims }: Code, { node }: FlatLoop): Expression[] {
  const own = claims.filter((claim) => claim.node.role === "invariant" && node.claims?.includes(claim.node));
  return own.map(({ expression }) => expression);
}

/** The names that the loop writes, less those that it only uses within a pass. */
function carriedBy(code: Code, loop: FlatLoop): string[] {
  const { program, instructions, claims } = code;
  const inside = instructions.slice(loop.first, loop.end).map(({ node }) => node);
  const outside = instructions.filter(({ index }) => !encloses(loop, index)).flatMap(({ node }) => partsOf(node).reads);
  const { source, dialect } = program;
  const read = new Set([
    ...inputNames({ source, dialect, body: [{ ...loop.node, keyword: "while", init: undefined }] }),
    ...variablesIn([...outside, ...claims.map(({ expression }) => expression)]).map(({ name }) => name),
  ]);
  for (const node of inside) if (node.kind === "declare") read.delete(node.target.name);
  return [...new Set(inside.flatMap((node) => targetOf(node)?.name ?? []))].filter((name) => read.has(name));
}

/** The integers that an invariant equates with something, as in `s = i * i`. Guessing those would seldom succeed. */
function equations(invariants: readonly Expression[], dimensions: Space): Map<string, Expression> {
  const solved = new Map<string, Expression>();
  const free = new Set(dimensions.filter(({ type }) => type === "int").map(({ name }) => name));
  for (const [left, operator, right] of invariants.flatMap(conjunctsOf).flatMap(relationsOf)) {
    const [use, reads] = [ungrouped(left), variablesIn([right]).map(({ name }) => name)];
    if (operator !== "==" || use.kind !== "variable" || !free.has(use.name) || reads.includes(use.name)) continue;
    solved.set(use.name, right);
    for (const name of [use.name, ...reads]) free.delete(name);
  }
  return solved;
}

/** A candidate holds an input, and then a value for each variable that the loop carries from pass to pass. */
class LoopTrial {
  readonly space: Space;
  readonly #carried: Space;
  /** The arrays whose length the loop cannot change. */
  readonly #sized: ReadonlySet<string>;
  readonly #solved: readonly (readonly [string, Evaluator])[];
  readonly #invariants: readonly Evaluator[];
  readonly #test: Evaluator;
  /** The tests at which another invariant, or this one again, takes over. */
  readonly #cuts: ReadonlySet<number>;
  readonly #runner: Runner;

  constructor(
    private readonly program: Program,
    private readonly code: Code,
    private readonly loop: FlatLoop,
    private readonly inputs: Space,
    private readonly maxSteps: number,
  ) {
    const invariants = invariantsOf(code, loop);
    const compile = (node: Expression): Evaluator =>
      evaluator(node, { source: program.source, dialect: program.dialect, slots: code.slots });
    const names = carriedBy(code, loop);
    const writers = code.instructions.slice(loop.first, loop.end).map(({ node }) => node);
    const resizes = (name: string): boolean =>
      writers.some((node) => targetOf(node)?.name === name && (node.kind !== "store" || node.grows));
    const free = names.map((name) => unconstrained(name, typesFor(program, name)[0] ?? "int"));
    const solved = equations(invariants, free);
    this.#sized = new Set(names.filter((name) => !resizes(name)));
    this.#carried = constrain([...free, ...inputs.map((each) => ({ ...each, follows: undefined }))], invariants)
      .slice(0, free.length)
      .map((dimension): Dimension => {
        const input = inputs.findIndex(({ name }) => name === dimension.name && this.#sized.has(name));
        return {
          ...dimension,
          fixed: solved.has(dimension.name) ? 0 : undefined,
          follows: input < 0 ? undefined : input,
        };
      });
    this.space = [...inputs, ...this.#carried];
    this.#solved = [...solved].map(([name, value]) => [name, compile(value)]);
    this.#invariants = invariants.map(compile);
    this.#test = compile(loop.node.test.condition);
    const others = code.loops.filter((each) => !encloses(loop, each.test) && invariantsOf(code, each).length > 0);
    this.#cuts = new Set([loop, ...others].map(({ test }) => test));
    this.#runner = new Runner(code, { arrivals: [...this.#cuts].map((index) => ({ index })), writes: [] });
  }

  *judge(candidate: Candidate): Task<Judgement<FailingRun>> {
    const inputs = inputsOf(this.inputs, candidate);
    const cursor = cursorAt(startRun(this.program, inputs).state);
    const { state } = cursor;
    const { test } = this.loop;
    let paused = false;
    const runUntil = function* (this: LoopTrial, limit: number, halts?: (at: Cursor) => boolean): Task<boolean> {
      const outcome = yield* this.#runner.run(cursor, limit, halts);
      paused ||= outcome === "paused";
      return outcome === (halts ? "halted" : "arrived");
    }.bind(this);
    const nothing = (): Judgement<FailingRun> => ({ kind: paused ? "paused" : "skipped", work: state.steps });
    const atTest = (): boolean => state.pc === test;

    if (!atTest() && !(yield* runUntil(this.maxSteps, atTest))) return nothing();
    const chosen = this.#choose(copyState(state).memory, candidate.slice(this.inputs.length));
    if (!chosen) return nothing();
    // The run's own test must go the way that the test goes in the chosen state.
    for (;;) {
      const before = state.steps;
      yield* runUntil(before + 1);
      if (state.steps === before) return nothing();
      if (cursor.last?.outcome === chosen.outcome) break;
      if (!encloses(this.loop, state.pc) || (!atTest() && !(yield* runUntil(this.maxSteps, atTest)))) return nothing();
    }
    const edit = { step: state.steps, values: chosen.values };
    const leaves = !encloses(this.loop, state.pc);
    for (const [name, value] of chosen.values) this.#set(state.memory, name, value);

    const atCut = (): boolean => this.#cuts.has(state.pc);
    const stopped = atCut() || (yield* runUntil(edit.step + this.maxSteps, atCut));
    const error = stopped ? yield* failureAt(this.code, state) : cursor.error;
    const role = error?.kind === "assertion" && claimFailure(error)?.claim?.role;
    if (paused || role === "assume") return nothing();
    if (!error || !role) return { kind: "passed", work: state.steps };
    return {
      kind: "failed",
      work: state.steps,
      run: { inputs, edit, step: state.steps, error: this.#reworded(error, leaves) },
    };
  }

  /** The values to start from, and the loop's test there. There are none if they do not meet the invariant. */
  #choose(memory: Memory, choices: Candidate): { values: Inputs["given"]; outcome: boolean } | undefined {
    for (const [at, { name, values }] of this.#carried.entries()) {
      const [choice, now] = [choices[at] as InputValue, lookUp(memory, name)];
      const sized = isList(choice) && typeof now === "object" && this.#sized.has(name);
      this.#set(
        memory,
        name,
        sized ? Array.from({ length: now.length }, (_, cell) => choice[cell] ?? originOf(values)) : choice,
      );
    }
    try {
      for (const [name, value] of this.#solved) bind(memory, memory.slots.of(name), value(memory));
      const fits = this.#solved.every(([name]) => typeof lookUp(memory, name) === "number");
      if (!fits || !this.#invariants.every((holds) => holds(memory))) return undefined;
      const values = new Map(this.#carried.map(({ name }) => [name, asInput(lookUp(memory, name) as Value)]));
      return { values, outcome: this.#test(memory) === true };
    } catch (thrown) {
      diagnosticOf(thrown);
      return undefined;
    }
  }

  #set(memory: Memory, name: string, value: InputValue): void {
    const type = this.#carried.find((each) => each.name === name)?.type;
    const listed = type === undefined || type === "int" || type === "bool" ? "array" : type;
    bind(memory, memory.slots.of(name), isList(value) ? fromListing(listed, value) : value);
  }

  #reworded(error: Diagnostic, leaves: boolean): Diagnostic {
    const invariant = `the invariant of the loop on line ${lineOf(this.program.source, this.loop.node.span)}`;
    const claim = claimFailure(error)?.claim;
    const isOwn = !leaves && claim?.role === "invariant" && this.loop.node.claims?.includes(claim);
    const message = isOwn
      ? `${invariant} is not preserved: it holds in this state, and one pass breaks it`
      : `${invariant} is too weak: it holds in this state, where the loop ${leaves ? "ends" : "goes on"}, but ${error.message}`;
    return { ...error, kind: "not-inductive", message };
  }
}
