// Checks a loop's invariant from any state that meets it: one pass must keep it, and at the end it must be enough.
//
// A run is taken to the loop, and the variables that the loop writes get other values. All that is known of the rest
// stays. The values are put in just after the loop's test, so that claims which stand before the loop do not see them.

import { namesOf, readWhileUnset } from "../inputs/uses.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import { type Code, encloses, type FlatLoop, type Instruction } from "../runtime/code.ts";
import { evaluator } from "../runtime/evaluate.ts";
import { failureAt } from "../runtime/failure.ts";
import { type Cursor, cursorAt, type Outcome, Runner } from "../runtime/runner.ts";
import type { Evaluator } from "../runtime/scope.ts";
import { startRun } from "../runtime/start.ts";
import { copyState } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { type Diagnostic, unlessFailure } from "../source/diagnostic.ts";
import { lineOf } from "../source/source.ts";
import type { Program } from "../syntax/program.ts";
import { writtenBy } from "../syntax/scopes/effects.ts";
import type { Expression } from "../syntax/tree.ts";
import { partsOf, variablesIn } from "../syntax/walk.ts";
import { inputsOf } from "./domain.ts";
import type { FailingRun } from "./result.ts";
import { workOf } from "./run.ts";
import type { Judgement } from "./search.ts";
import { type Candidate, isSmall, type Space, unconstrained } from "./space.ts";
import { LARGE_WORK, States } from "./states.ts";

export function invariantsOf({ claims }: Code, { node }: FlatLoop): Expression[] {
  const own = claims.filter((claim) => claim.node.role === "invariant" && node.claims?.includes(claim.node));
  return own.map(({ expression }) => expression);
}

/** A made state has other values only for the program's own variables, and the loop's test must be evaluated in it. */
export function canStartAnywhere({ program, instructions }: Code, { node, test }: FlatLoop): boolean {
  const { procedure, calls } = instructions[test] as Instruction;
  const carriesLocal = writtenBy(program, [node]).some(({ local }) => local && local.span.start < node.span.start);
  return !procedure && !calls && !carriesLocal;
}

/** The names that the loop writes, less those that it only uses within a pass. */
function carriedBy(code: Code, loop: FlatLoop): string[] {
  const { instructions, claims } = code;
  const inside = instructions.slice(loop.first, loop.end).map(({ node }) => node);
  const outside = instructions.filter(({ index }) => !encloses(loop, index)).flatMap(({ node }) => partsOf(node).reads);
  const read = new Set([
    ...readWhileUnset(code.program, [{ ...loop.node, keyword: "while", init: undefined }]),
    ...namesOf(variablesIn([...outside, ...claims.map(({ expression }) => expression)])),
  ]);
  for (const node of inside) if (node.kind === "declare") read.delete(node.target.name);
  return [...namesOf(writtenBy(code.program, inside))].filter((name) => read.has(name));
}

/** A loop inside another is started from this many of its first entries, which differ in what it does not write. */
const ENTRIES = 6;

/** A candidate holds an input, a value for each variable that the loop carries from pass to pass, and an entry. */
export class LoopTrial {
  readonly space: Space;
  readonly #states: States;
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
    const inside = code.instructions.filter(({ index, procedure }) => procedure || encloses(loop, index));
    this.#states = new States(code, carriedBy(code, loop), invariantsOf(code, loop), inside, inputs);
    const entry = { ...unconstrained("", "int"), values: { min: 0, max: loop.parent ? ENTRIES - 1 : 0 } };
    this.space = [...inputs, ...this.#states.space, entry];
    const { source, dialect } = program;
    this.#test = evaluator(loop.node.test.condition, { source, dialect, slots: code.slots });
    const others = code.loops.filter(
      (each) => !encloses(loop, each.test) && canStartAnywhere(code, each) && invariantsOf(code, each).length > 0,
    );
    this.#cuts = new Set([loop, ...others].map(({ test }) => test));
    this.#runner = new Runner(code, { arrivals: [...this.#cuts].map((index) => ({ index })), writes: [] });
  }

  *judge(candidate: Candidate): Task<Judgement<FailingRun>> {
    const inputs = inputsOf(this.inputs, candidate);
    const cursor = cursorAt(startRun(this.program, inputs).state);
    const { state } = cursor;
    const work = (): number => workOf({ code: this.code, state }) + (isSmall(candidate) ? 0 : LARGE_WORK);
    const nothing = (outcome?: Outcome): Judgement<FailingRun> => ({
      kind: outcome === "paused" ? "paused" : "skipped",
      work: work(),
    });
    const reached = yield* this.#toEntry(cursor, candidate.at(-1) as number);
    if (reached !== "halted") return nothing(reached);
    const { memory } = copyState(state);
    const values = this.#states.choose(memory, candidate.slice(this.inputs.length));
    const holds = values && unlessFailure(() => this.#test(memory) === true);
    if (!values || holds === undefined) return nothing();
    const passed = yield* this.#pastTest(cursor, holds);
    if (passed !== "halted" || state.ownClaimsOff) return nothing(passed);

    const edit = { step: state.steps, values };
    const leaves = !encloses(this.loop, state.pc);
    for (const [name, value] of values) this.#states.set(state.memory, name, value);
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

  #reworded(error: Diagnostic, leaves: boolean): Diagnostic {
    const invariant = `the invariant of the loop on line ${lineOf(this.program.source, this.loop.node.span)}`;
    const claim = claimFailure(error)?.claim;
    const isOwn = !leaves && claim?.role === "invariant" && this.loop.node.claims?.includes(claim);
    const message = isOwn
      ? `${invariant} is not preserved: it holds in this state, and one pass breaks it`
      : `${invariant} is too weak: it holds in this state, where the loop ${leaves ? "ends" : "goes on"}, but ${error.message}`;
    return { ...error, kind: "not-inductive", message, hint: undefined };
  }
}
