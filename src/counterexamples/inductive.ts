// Checks invariants as Hoare logic does: from any state that meets one, whether or not a run can reach that state.
//
// A run is taken to a loop, and the variables that the loop writes get other values. All that is known of the rest
// stays. The values are put in just after the loop's test, so that claims which stand before the loop do not see them.

import { conjunctsOf, inputNames } from "../inputs/contract.ts";
import type { Inputs, InputValue } from "../inputs/given.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { type Code, encloses, type FlatLoop } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { failureAt } from "../runtime/failure.ts";
import { bind, lookUp, type Memory, type Value } from "../runtime/memory.ts";
import { asInput, typesFor } from "../runtime/programInputs.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../runtime/runner.ts";
import type { Evaluator } from "../runtime/scope.ts";
import { startRun } from "../runtime/start.ts";
import { copyState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, unlessFailure } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import type { Expression } from "../syntax/tree.ts";
import { partsOf, targetOf, ungrouped, variablesIn } from "../syntax/walk.ts";
import { fromListing } from "../values/collection.ts";
import { constrain, relationsOf } from "./constraints.ts";
import { inputsOf } from "./domain.ts";
import type { Coverage, FailingRun } from "./result.ts";
import { workOf } from "./run.ts";
import { type Judgement, type Plan, search } from "./search.ts";
import { type Candidate, type Dimension, isList, isSmall, originOf, type Space, unconstrained } from "./space.ts";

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

/** A loop inside another is started from this many of its first entries, which differ in what it does not write. */
const ENTRIES = 6;
/** An invariant such as `f = n!` can take long on large values, though no step is taken, so they count as this many. */
const LARGE_WORK = 100_000;

/** A candidate holds an input, a value for each variable that the loop carries from pass to pass, and an entry. */
class LoopTrial {
  readonly space: Space;
  readonly #carried: Space;
  /** The arrays that the loop only stores into. They keep their length, unless they are empty and can grow. */
  readonly #sized: ReadonlySet<string>;
  readonly #growing: ReadonlySet<string>;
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
    const writersOf = (name: string): typeof writers => writers.filter((node) => targetOf(node)?.name === name);
    const free = names.map((name) => unconstrained(name, typesFor(program, name)[0] ?? "int"));
    const solved = equations(invariants, free);
    this.#sized = new Set(names.filter((name) => writersOf(name).every(({ kind }) => kind === "store")));
    this.#growing = new Set(writers.flatMap((node) => (node.kind === "store" && node.grows ? [node.target.name] : [])));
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
    const entry = { ...unconstrained("", "int"), values: { min: 0, max: loop.parent ? ENTRIES - 1 : 0 } };
    this.space = [...inputs, ...this.#carried, entry];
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
    const work = (): number => workOf({ code: this.code, state }) + (isSmall(this.space, candidate) ? 0 : LARGE_WORK);
    const nothing = (outcome?: Outcome): Judgement<FailingRun> => ({
      kind: outcome === "paused" ? "paused" : "skipped",
      work: work(),
    });
    const reached = yield* this.#toEntry(cursor, candidate.at(-1) as number);
    if (reached !== "halted") return nothing(reached);
    const chosen = this.#choose(copyState(state).memory, candidate.slice(this.inputs.length));
    if (!chosen) return nothing();
    const passed = yield* this.#pastTest(cursor, chosen.outcome);
    if (passed !== "halted") return nothing(passed);

    const edit = { step: state.steps, values: chosen.values };
    const leaves = !encloses(this.loop, state.pc);
    for (const [name, value] of chosen.values) this.#set(state.memory, name, value);
    const outcome = yield* this.#runUntil(cursor, edit.step + this.maxSteps, () => this.#cuts.has(state.pc));
    const error = outcome === "halted" ? yield* failureAt(this.code, state) : cursor.error;
    const role = error?.kind === "assertion" && claimFailure(error)?.claim?.role;
    if (outcome === "paused" || role === "assume") return nothing(outcome);
    if (!error || !role) return { kind: "passed", work: work() };
    return {
      kind: "failed",
      work: work(),
      run: { inputs, edit, step: state.steps, error: this.#reworded(error, leaves) },
    };
  }

  /** Gives `halted` once the run is there, which it may be already. */
  *#runUntil(cursor: Cursor, limit: number, isThere: () => boolean): Task<Outcome> {
    return isThere() ? "halted" : yield* this.#runner.run(cursor, limit, isThere);
  }

  /** To the loop's first test, after the loop has been entered this many times before. */
  #toEntry(cursor: Cursor, earlier: number): Task<Outcome> {
    const { state } = cursor;
    const entries = new Set<number | undefined>();
    const isThere = (): boolean =>
      state.pc === this.loop.test && entries.add(state.enteredAt[this.loop.id]).size > earlier;
    return this.#runUntil(cursor, this.maxSteps, isThere);
  }

  /** To just after the first test that has this outcome. Gives `halted` if the loop has one before it is left. */
  *#pastTest(cursor: Cursor, outcome: boolean): Task<Outcome> {
    const { state } = cursor;
    while (encloses(this.loop, state.pc)) {
      const reached = yield* this.#runUntil(cursor, this.maxSteps, () => state.pc === this.loop.test);
      if (reached !== "halted") return reached;
      const before = state.steps;
      const taken = yield* this.#runner.run(cursor, before + 1);
      if (state.steps === before) return taken;
      if (cursor.last?.outcome === outcome) return "halted";
    }
    return "ended";
  }

  /** The values to start from, and the loop's test there. There are none if they do not meet the invariant. */
  #choose(memory: Memory, choices: Candidate): { values: Inputs["given"]; outcome: boolean } | undefined {
    for (const [at, { name, values }] of this.#carried.entries()) {
      const [choice, now] = [choices[at] as InputValue, lookUp(memory, name)];
      const length = typeof now === "object" && this.#sized.has(name) ? now.length : undefined;
      const isFree = length === undefined || (length === 0 && this.#growing.has(name)) || !isList(choice);
      this.#set(memory, name, isFree ? choice : Array.from({ length }, (_, cell) => choice[cell] ?? originOf(values)));
    }
    return unlessFailure(() => {
      for (const [name, value] of this.#solved) bind(memory, memory.slots.of(name), value(memory));
      const fits = this.#solved.every(([name]) => typeof lookUp(memory, name) === "number");
      if (!fits || !this.#invariants.every((holds) => holds(memory))) return undefined;
      const values = new Map(this.#carried.map(({ name }) => [name, asInput(lookUp(memory, name) as Value)]));
      return { values, outcome: this.#test(memory) === true };
    });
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
