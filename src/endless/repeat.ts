// Goes once round a proved repeat, to see which values come round and which command fails to make progress.

import { constantOf } from "../optimizer/fold.ts";
import { alters, type Change } from "../runtime/change.ts";
import type { Code, FlatLoop, Instruction } from "../runtime/code.ts";
import { NO_TRAPS } from "../runtime/fast/traps.ts";
import { lookUp } from "../runtime/memory.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import type { Task } from "../runtime/task.ts";
import type { NodeOf } from "../syntax/tree.ts";
import { type AnyNode, descendants, targetOf } from "../syntax/walk.ts";
import { steeringSlots } from "./compare.ts";
import { commandsOf, heldIn, type Repeat, SHOWN_NAMES, type ShownValue, type Stall, testedNames } from "./findings.ts";
import { LoopWalker } from "./walker.ts";

const SHOWN_ROUNDS = 6;
const MAX_SKIPPED = 2;
/** A circle of up to this many steps is looked at one step at a time. Of a longer one, only the last few are. */
const CLOSE_STEPS = 4096;
const LAST_STEPS = 256;

/** For each name, the last command to write it, and the last to change it. */
interface Writes {
  readonly last: Map<string, Instruction>;
  readonly lastChange: Map<string, Instruction>;
}

/** The cursor stands at the first test whose values come back, which they do `period` steps later. It is moved on. */
export function* describeRepeat(code: Code, loop: FlatLoop, cursor: Cursor, period: number): Task<Repeat | undefined> {
  const { state } = cursor;
  const walker = new LoopWalker(code, loop);
  const [from, again, countsBefore] = [state.steps, state.steps + period, state.counts.slice()];
  const steering = steeringSlots(code, loop).filter(({ overwritten }) => !overwritten);
  const aspects = new Map(steering.map(({ name, aspect }) => [name, aspect]));

  if (!(yield* walker.toStep(cursor, period <= CLOSE_STEPS ? from : again - LAST_STEPS))) return undefined;
  const writes = yield* writesUntil(code, cursor, again);
  if (!writes) return undefined;
  const runsOf = (index: number): number => (state.counts[index] as number) - (countsBefore[index] as number);
  const commands = commandsOf(code, loop).filter(({ index }) => runsOf(index) > 0);
  const passes = runsOf(loop.test);

  const tested = testedNames(loop, state.memory);
  const others = steering
    .filter(({ name, aspect }) => aspect === "value" && lookUp(state.memory, name) !== undefined)
    .map(({ name }) => name);
  const names = [...new Set([...tested, ...others])].slice(0, SHOWN_NAMES);
  const round = (): ShownValue[] =>
    names.map((name) => heldIn(state.memory, name, (aspects.get(name) ?? "value") === "value"));
  const rounds = [round()];
  while (rounds.length < Math.min(passes, SHOWN_ROUNDS)) {
    if (!(yield* walker.toNextTest(cursor, again + period))) return undefined;
    rounds.push(round());
  }

  const constant = constantOf(loop.node.test.condition) !== undefined;
  const stalls = constant
    ? []
    : stallsIn(code, loop, { commands, tested, held: rounds[0] as ShownValue[], writes, period });
  const prints = commands.some(({ node }) => node.kind === "print" || node.kind === "print-text");
  return { kind: "repeat", loop, from, again, passes, rounds, stalls, commands, prints, constant };
}

function* writesUntil(code: Code, cursor: Cursor, until: number): Task<Writes | undefined> {
  const writes: Writes = { last: new Map(), lastChange: new Map() };
  let ran = cursor.state.pc;
  const note = ({ state, last }: Cursor): boolean => {
    const command = code.instructions[ran] as Instruction;
    const name = targetOf(command.node)?.name;
    if (name !== undefined) writes.last.set(name, command);
    if (name !== undefined && changesValue(last?.changes[0])) writes.lastChange.set(name, command);
    ran = state.pc;
    return false;
  };
  const neverCompiling = new Runner(code, NO_TRAPS, Number.POSITIVE_INFINITY);
  if ((yield* neverCompiling.run(cursor, until, note)) !== "arrived") return undefined;
  note(cursor);
  return writes;
}

/** Setting a name to the 0 that it read before is no progress. */
function changesValue(change: Change | undefined): boolean {
  return alters(change) && !(change.kind === "variable" && change.before === undefined && change.after === 0);
}

interface Circle {
  readonly commands: readonly Instruction[];
  readonly tested: readonly string[];
  readonly held: readonly ShownValue[];
  readonly writes: Writes;
  readonly period: number;
}

/** A write to a name in the loop's test is blamed first. If no such write runs any more, the test that keeps it out is. */
function stallsIn(code: Code, loop: FlatLoop, { commands, tested, held, writes, period }: Circle): Stall[] {
  const stallOf = (each: ShownValue): Stall[] => {
    const [last, lastChange] = [writes.last.get(each.name), writes.lastChange.get(each.name)];
    // Where only the length steers, storing into a cell is not meant as progress.
    if (!last || (last.node.kind === "store" && each.kind === "collection" && !each.start)) return [];
    if (lastChange) return [{ kind: "undone", command: lastChange, held: each }];
    return period <= CLOSE_STEPS ? [{ kind: "idle", command: last, held: each }] : [];
  };
  const worstOf = (values: readonly ShownValue[]): Stall[] => {
    const stalls = values.flatMap(stallOf);
    return [...stalls.filter(({ kind }) => kind === "idle"), ...stalls].slice(0, 1);
  };
  const writers = commandsOf(code, loop).filter(({ node }) => tested.includes(targetOf(node)?.name ?? ""));
  const names = tested.filter((name) => !writers.some(({ node }) => targetOf(node)?.name === name));
  const unwritten: Stall[] = names.length > 0 ? [{ kind: "unwritten", names }] : [];
  const [direct] = worstOf(held.filter(({ name }) => tested.includes(name)));
  // Beside a write that changes nothing, the real slip may be that another name of the test is never written.
  if (direct) return direct.kind === "idle" ? [direct, ...unwritten] : [direct];

  const running = new Set(commands.map(({ node }) => node));
  const skipped = writers.filter(({ node }) => !running.has(node)).slice(0, MAX_SKIPPED);
  if (skipped.length === 0) return unwritten;
  return [...worstOf(held), ...skipped.map((command) => skipping(loop, command, running))];
}

/** The innermost test around the command that still runs is the one that keeps it from running. */
function skipping(loop: FlatLoop, command: Instruction, running: ReadonlySet<AnyNode>): Stall {
  const holds = ({ span }: AnyNode): boolean => span.start <= command.span.start && command.span.end <= span.end;
  const guard = descendants(loop.node.body)
    .filter((node) => node.kind === "if" || node.kind === "loop")
    .findLast((node) => running.has(node.test) && holds(node)) as NodeOf<"if" | "loop">;
  return { kind: "skipped", command, test: guard.test, outcome: guard.kind === "if" && guard.alternative.some(holds) };
}
