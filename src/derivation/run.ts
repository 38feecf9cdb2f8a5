// The run that a derivation follows. The rules say only which command comes next: the interpreter runs it.

import type { Inputs } from "../inputs/given.ts";
import { alters, type Change } from "../runtime/change.ts";
import { claimFailure } from "../runtime/claims/failure.ts";
import type { Code } from "../runtime/code.ts";
import { interpret, type Step } from "../runtime/interpreter.ts";
import { type Binding, type Memory, valueIn } from "../runtime/memory.ts";
import type { Line } from "../runtime/output.ts";
import { type Cursor, cursorAt, Runner } from "../runtime/runner.ts";
import { startRun } from "../runtime/start.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { Refusal } from "../source/diagnostic.ts";
import { grouped } from "../source/text.ts";
import type { Program } from "../syntax/program.ts";
import { localsAround } from "../syntax/scopes/visible.ts";
import { hasScopes, lackOfRules, type Rule, type Style } from "./rules.ts";
import type { Condition, TermOf } from "./terms.ts";
import { hasEnded, type Stopped } from "./trouble.ts";

/**
 * Keeps what a format needs of the live memory: at step 0, and after each step that alters it. A program
 * with scopes also has its `locals` there, the outermost first, and is captured wherever one starts or ends.
 */
export type Capture<S> = (memory: Memory, change?: Change, locals?: readonly Binding[]) => S;

/** The use of a rule at the heart of a transition or a node, with what its step found out. */
export interface Use {
  readonly rule: Rule;
  readonly side?: { readonly condition: Condition; readonly value: boolean } | undefined;
  readonly printed?: Line | undefined;
}

/** Deriving doubles the memory that a program takes. Only a file that is one long `int a, b, …` has more commands. */
const MAX_COMMANDS = 2_200_000;

export function derivable(code: Code, style: Style): Code {
  const lack = lackOfRules(code, style);
  if (lack) throw new Refusal(lack);
  if (code.instructions.length <= MAX_COMMANDS) return code;
  throw new Refusal(`a program of over ${grouped(MAX_COMMANDS)} commands is too long to derive`);
}

/** How far a derivation is to follow a run. */
interface DerivationPlan extends Pick<Stopped, "code" | "start"> {
  readonly maxSteps: number;
  /** Where a plain run stopped, if one was made. */
  readonly trial: Stopped | undefined;
}

/**
 * Whether there is a tree at all shows only at the end, which a plain run reaches soonest.
 * It also checks the claims, since a derivation could not be paused in the middle of one.
 */
export function* planOf(
  program: Program,
  inputs: Inputs | undefined,
  maxSteps: number,
  style: Style,
): Task<DerivationPlan> {
  const { code, state } = startRun(program, inputs);
  const start = (): State => startRun(program, inputs).state;
  derivable(code, style);
  if (style !== "big" && code.claims.length === 0 && !code.compare) return { code, start, maxSteps, trial: undefined };
  const cursor = cursorAt(state);
  const paused = (yield* new Runner(code).run(cursor, maxSteps)) === "paused";
  const isCut = paused || (claimFailure(cursor.error) !== undefined && !hasEnded({ code, cursor }));
  return { code, start, maxSteps: isCut ? state.steps : maxSteps, trial: { code, cursor, start, paused } };
}

export class DerivationRun<S> implements Stopped {
  readonly code: Code;
  readonly start: () => State;
  readonly cursor: Cursor;
  state: S;
  maxSteps: number;
  paused = false;
  readonly #hasScopes: boolean;
  readonly #steps: ReturnType<typeof interpret>;

  constructor(
    private readonly plan: DerivationPlan,
    private readonly capture: Capture<S>,
    /** The run halts once this gives true. */
    private readonly isLate?: () => boolean,
  ) {
    [this.code, this.start, this.maxSteps] = [plan.code, plan.start, plan.maxSteps];
    this.cursor = cursorAt(plan.start());
    this.#steps = interpret(plan.code, this.cursor.state);
    this.#hasScopes = hasScopes(plan.code);
    this.state = capture(this.cursor.state.memory, undefined, this.#hasScopes ? [] : undefined);
  }

  get steps(): number {
    return this.cursor.state.steps;
  }

  /** Where the run stands, with the error of a claim that fails there. */
  get stopped(): Stopped {
    const { trial } = this.plan;
    return trial?.cursor.state.steps === this.steps && !this.paused ? trial : this;
  }

  /** Takes no more steps, so that what is being written comes to a proper end. */
  halt(): void {
    [this.maxSteps, this.paused] = [this.steps, true];
  }

  /** This and the next three methods take a step. They give nothing if it fails, or would pass the limit on steps. */
  execute(rule: Rule): Use | undefined {
    const step = this.take();
    return step && { rule, printed: step.printed };
  }

  skip({ node }: TermOf<"skip">, rule: Rule): Use | undefined {
    return node ? this.execute(rule) : { rule };
  }

  decide(term: TermOf<"if" | "while">): Use | undefined {
    const step = this.take();
    return step && decision(term, step);
  }

  /** In a program with scopes it leaves `state` as it is, since only the rules know which locals that has: see `look`. */
  take(): Step | undefined {
    if (this.isLate?.()) this.halt();
    if (this.steps >= this.maxSteps) return undefined;
    this.cursor.state.due = 0;
    const { done, value } = this.#steps.next();
    if (done) {
      this.cursor.error = value;
      return undefined;
    }
    for (const change of this.#hasScopes ? [] : (value?.changes ?? []))
      if (alters(change)) this.state = this.capture(this.cursor.state.memory, change);
    return value;
  }

  /** Brings `state` up to date after these changes, with the locals that exist at an offset of the text. */
  look(offset: number, changes: readonly Change[] = []): void {
    if (!this.#hasScopes) return;
    const { memory } = this.cursor.state;
    const locals = localsAround(this.code.program, offset).flatMap((local) => {
      const value = valueIn(memory, { name: local.name, local });
      return value === undefined ? [] : { name: local.name, value };
    });
    const own = changes.filter(({ address }) => address >= 0);
    for (const change of own.length > 0 ? own : [undefined]) this.state = this.capture(memory, change, locals);
  }
}

export function decision({ kind, condition }: TermOf<"if" | "while">, { outcome }: Step): Use {
  const value = outcome !== condition.negated;
  return { rule: `${kind}-${value}`, side: { condition, value } };
}
