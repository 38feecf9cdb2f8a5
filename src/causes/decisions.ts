// Finds decisions: the run of a test that let a command run, and those that kept a value from being written again.

import type { Read } from "../reduction/reads.ts";
import { type Code, encloses, type Instruction, loopsAround } from "../runtime/code.ts";
import type { Origin } from "../runtime/faults.ts";
import { type Frame, frameOf } from "../runtime/memory.ts";
import type { State } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { lineOf } from "../source/source.ts";
import { writtenBy } from "../syntax/scopes/effects.ts";
import type { Expression, NodeOf, Variable } from "../syntax/tree.ts";
import { type Identity, identityOf, targetOf, testsFirst, variablesIn } from "../syntax/walk.ts";
import type { Sought } from "../timeline/arrivals.ts";
import type { Stamp, ValuePart } from "../timeline/origins.ts";
import { mayChange, type Past, stopped } from "../timeline/past.ts";
import { callsOf, holderOf, RESULT } from "../timeline/writers.ts";
import { conditionOf, entryOf, type Guard, guardsOf } from "./enclosingTests.ts";

/** One run of a test. */
export interface Decision {
  /** `because`: it let a command run. `since`: its other outcome leads to a command that could have written a value. */
  readonly role: "because" | "since";
  readonly step: number;
  readonly test: Instruction;
  readonly outcome: boolean;
  /** For `since`, the commands that it kept from running. */
  readonly keptOut: readonly Instruction[];
}

/** The lines on which some commands stand, each once. */
export function linesOf({ source }: Origin, commands: readonly Instruction[]): number[] {
  return [...new Set(commands.map(({ span }) => lineOf(source, span)))];
}

const MAX_SINCE = 3;
/** An array with more writers than this is taken to have any cell written by each, which is quicker to look for. */
const MAX_STORES = 200;

/** `done` steps were done when the command that `guard` let in was about to run in a call, or outside all calls. */
export function* because(
  past: Past,
  guard: Guard | undefined,
  done: number,
  call: Frame | undefined,
): Task<Decision[]> {
  if (!guard) return [];
  const { test, outcome } = guard;
  const [found] = yield* past.latestRuns([{ index: test.index }], call?.calledAt ?? 0, done, 1, 1, call);
  return found ? [{ role: "because", step: found.step, test, outcome, keptOut: [] }] : [];
}

/**
 * Between a write and a read, the latest run of each test that turned away from writing a value. Latest first.
 * For a local or a `var` parameter, only its own call's tests count: in another, its name means another variable.
 */
export function* since(past: Past, read: Read, written: number | undefined, before: Stamp): Task<Decision[]> {
  const { code } = past.timeline;
  const { address, part, local, frame } = read;
  if (address === RESULT) return [];
  const holder =
    local?.origin === "var" ? { local, frame: frameOf(read, local.owner) } : holderOf(code, frame, address);
  const variable = holder?.local ?? code.slots.nameOf(address);
  const writers = code.instructions.filter((writer) => {
    if (holder && writer.procedure?.node.id !== holder.local.owner) return false;
    const target = targetOf(writer.node);
    // Declaring a variable that exists fails, and declaring a local makes another.
    const isNew = writer.node.kind === "declare" ? written !== undefined : target?.declared && target.local;
    const writes = target && identityOf(target) === variable && couldWrite(writer, part) && !isNew;
    return writes || callsWrite(code, writer, variable);
  });
  const after = Math.max(written ?? 0, holder?.frame?.calledAt ?? 0);
  return yield* turnsFrom(
    past,
    writers,
    { variable, part },
    after,
    before.ordinal === 0 ? before.step - 1 : before.step,
    holder?.frame,
  );
}

function callsWrite({ program }: Code, instruction: Instruction, variable: Identity): boolean {
  return instruction.calls && writtenBy(program, callsOf(instruction)).some((each) => identityOf(each) === variable);
}

/** A part of a variable, as the text of the program names it. */
interface Named {
  readonly variable: Identity;
  readonly part: ValuePart;
}

/** From a step until now, the latest run of each test that turned away from printing. */
export function sincePrint(past: Past, step: number): Task<Decision[]> {
  const { code, position } = past.timeline;
  const printers = code.instructions.filter(({ node }) => node.kind === "print" || node.kind === "print-text");
  return turnsFrom(past, printers, undefined, step, position);
}

/** In the call that a step ends, the latest run of each test that turned away from returning a value, but for the `known`. */
export function sinceCall(past: Past, call: Frame, step: number, known: readonly Guard[]): Task<Decision[]> {
  const returns = past.timeline.code.instructions.filter(
    ({ node, procedure }) => node.kind === "return" && node.value && procedure?.node.id === call.procedure.id,
  );
  return turnsFrom(past, returns, undefined, call.calledAt, step - 1, call, known);
}

/** Why the call that a step has ended gave no value. */
export function* withoutResult(past: Past, step: number): Task<Decision[]> {
  const { memory } = yield* past.before(step);
  return yield* sinceCall(past, memory.frame as Frame, step, []);
}

function* turnsFrom(
  past: Past,
  commands: readonly Instruction[],
  place: Named | undefined,
  after: number,
  upTo: number,
  within?: Frame,
  known: readonly Guard[] = [],
): Task<Decision[]> {
  const { code } = past.timeline;
  const sought = new Map<string, Sought & { readonly guard: Guard; readonly keptOut: Instruction[] }>();
  for (const [at, command] of (after < upTo ? commands : []).entries()) {
    if (at % 1024 === 1023 && (yield)) throw stopped();
    for (const guard of guardsOf(code, command)) {
      if (known.some(({ test }) => test === guard.test)) continue;
      const sameCell = place && commands.length <= MAX_STORES ? cellTest(code, guard, command, place) : undefined;
      const key = `${guard.test.index} ${guard.outcome} ${sameCell ? command.index : ""}`;
      if (!sought.has(key)) sought.set(key, { ...turnsAway(code, guard, sameCell), guard, keptOut: [] });
      sought.get(key)?.keptOut.push(command);
    }
  }
  const found = yield* past.latestRuns([...sought.values()], after, upTo, MAX_SINCE, 1, within);
  return found.map(({ step, sought: { guard, keptOut } }) => ({
    role: "since",
    step,
    test: guard.test,
    outcome: !guard.outcome,
    keptOut,
  }));
}

function couldWrite(writer: Instruction, part: ValuePart): boolean {
  const { node } = writer;
  switch (node.kind) {
    case "declare":
    case "assign":
    case "read":
    case "remove":
      return true;
    case "store":
      return mayChange(writer, part);
    case "insert":
      // Only on a stack does a new member take the place of another in the listing.
      return typeof part !== "number" || node.target.accepts[0] === "stack";
    case "skip":
    case "print":
    case "print-text":
    case "perform":
    case "return":
    case "test":
      return false;
  }
}

/**
 * Whether a store in a branch is to the cell that was read, if that is settled by the time of the branch's test.
 * A loop's next pass may go on to any cell.
 */
function cellTest(code: Code, guard: Guard, writer: Instruction, { variable, part }: Named): Expression | undefined {
  const { node } = writer;
  if (node.kind !== "store" || identityOf(node.target) !== variable || typeof part !== "number") return undefined;
  if (guard.loop || !isSettled(code, guard, writer, node)) return undefined;
  const { span } = node.index;
  const right = { kind: "integer", span, value: part, wraps: false } as const;
  return { kind: "compare", span, operator: "==", left: node.index, right };
}

/** Whether nothing between a test and a store can change the store's index. A call is taken to change anything. */
function isSettled(code: Code, guard: Guard, writer: Instruction, { index }: NodeOf<"store">): boolean {
  const outermost = loopsAround(writer).findLast((loop) => !encloses(loop, guard.test.index));
  const names = new Set(variablesIn([index]).map(identityOf));
  const changes = (target: Variable | undefined): boolean => target !== undefined && names.has(identityOf(target));
  const between = code.instructions.slice(entryOf(guard), outermost?.end ?? writer.index);
  return !writer.calls && between.every(({ node, calls }) => !calls && !changes(targetOf(node)));
}

/** The runs of a guard's test that have the other outcome, and at which `also` holds. */
function turnsAway(code: Code, guard: Guard, also: Expression | undefined): Sought {
  const { test, outcome, loop } = guard;
  const operand = conditionOf(test);
  const { span } = operand;
  const left: Expression = outcome ? { kind: "not", span, operand } : operand;
  const condition: Expression = also
    ? { kind: "logic", span, operator: "and", shortCircuit: true, left, right: also }
    : left;
  const entry = entryOf(guard);
  // Where only this test leads to the entry, the two counts differ by the times that it turned away.
  const first = code.instructions[entry];
  const isSoleWay = first?.loop === test.loop && (!loop || testsFirst(loop.node)) && !test.calls && !first?.calls;
  const count = ({ counts, pc }: State<object>): number =>
    (counts[test.index] as number) - (counts[entry] as number) - (pc === entry ? 1 : 0);
  return { index: test.index, condition, count: isSoleWay ? count : undefined };
}
