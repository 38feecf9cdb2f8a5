// Goes once round a proved repeat, to see which values come round and which command fails to make progress.

import { constantOf } from "../optimizer/fold.ts";
import { alters, type Change } from "../runtime/change.ts";
import { type Code, encloses, type FlatLoop, type Instruction } from "../runtime/code.ts";
import { NO_TRAPS } from "../runtime/fast/traps.ts";
import { type Address, addressIn, valueIn } from "../runtime/memory.ts";
import { type Cursor, Runner } from "../runtime/runner.ts";
import { passOf } from "../runtime/state.ts";
import type { Task } from "../runtime/task.ts";
import { reachedFrom, writtenBy } from "../syntax/scopes/effects.ts";
import type { Variable } from "../syntax/tree.ts";
import { type AnyNode, blocksOf, identityOf, isSameVariable, ownNodes, targetOf, writtenAt } from "../syntax/walk.ts";
import { steeringKeys } from "./compare.ts";
import {
  distinctNames,
  heldIn,
  type Repeat,
  SHOWN_NAMES,
  type ShownValue,
  type Stall,
  testedVariables,
} from "./findings.ts";
import type { RunningLoop } from "./running.ts";
import { LoopWalker } from "./walker.ts";

const SHOWN_ROUNDS = 6;
const MAX_SKIPPED = 2;
/** A circle of up to this many steps is looked at one step at a time. Of a longer one, only the last few are. */
const CLOSE_STEPS = 4096;
const LAST_STEPS = 256;

/** For each variable, the last command to write it, and the last to change it. */
interface Writes {
  readonly last: Map<Address, Instruction>;
  readonly lastChange: Map<Address, Instruction>;
}

/** The cursor stands at the first test whose values come back, which they do `period` steps later. It is moved on. */
export function* describeRepeat(
  code: Code,
  running: RunningLoop,
  cursor: Cursor,
  period: number,
): Task<Repeat | undefined> {
  const [{ state }, { loop }] = [cursor, running];
  const walker = new LoopWalker(code, running);
  const [from, again] = [state.steps, state.steps + period];
  const [countsBefore, firstPass] = [state.counts.slice(), passOf(state, loop)];
  const steering = steeringKeys(code, loop).filter(({ overwritten }) => !overwritten);
  const aspects = new Map(steering.map(({ variable, aspect }) => [identityOf(variable), aspect]));

  if (!(yield* walker.toStep(cursor, period <= CLOSE_STEPS ? from : again - LAST_STEPS))) return undefined;
  const writes = yield* writesUntil(code, cursor, again);
  if (!writes) return undefined;
  const { counts } = state;
  const commands = code.instructions.filter(({ index }) => counts[index] !== countsBefore[index]);
  const passes = passOf(state, loop) - firstPass;

  const tested = testedVariables(code, loop, state.memory);
  const exists = (variable: Variable): boolean =>
    valueIn(state.memory, variable) !== undefined &&
    !(variable.local && holds(loop.node, { span: variable.local.scope }));
  const others = steering.flatMap(({ variable, aspect }) => (aspect === "value" && exists(variable) ? variable : []));
  const shown = distinctNames([...tested, ...others]).slice(0, SHOWN_NAMES);
  const round = (): ShownValue[] =>
    shown.map((each) => heldIn(state.memory, each, (aspects.get(identityOf(each)) ?? "value") === "value"));
  const rounds = [round()];
  const writesTo = (variable: Variable): number =>
    commands
      .filter(({ node }) =>
        ownNodes([node])
          .flatMap(writtenAt)
          .some((each) => isSameVariable(each, variable)),
      )
      .reduce((sum, { index }) => sum + (counts[index] as number) - (countsBefore[index] as number), 0);
  const held = shown.map((each, at) => ({
    isWrittenOnce: period > CLOSE_STEPS && writesTo(each) === 1,
    address: addressIn(state.memory, each),
    value: rounds[0]?.[at] as ShownValue,
  }));
  while (rounds.length < Math.min(passes, SHOWN_ROUNDS)) {
    if (!(yield* walker.toNextTest(cursor, again + period))) return undefined;
    rounds.push(round());
  }

  const returns = ownNodes([loop.node]).some(({ kind }) => kind === "return");
  const constant = !returns && constantOf(loop.node.test.condition) !== undefined;
  const stalls = constant ? [] : stallsIn(code, loop, { commands, tested, held, writes, period });
  const prints = commands.some(({ node }) => node.kind === "print" || node.kind === "print-text");
  return { kind: "repeat", loop, from, again, passes, rounds, stalls, commands, prints, constant };
}

function holds({ span }: Pick<AnyNode, "span">, inner: Pick<AnyNode, "span">): boolean {
  return span.start <= inner.span.start && inner.span.end <= span.end;
}

function* writesUntil(code: Code, cursor: Cursor, until: number): Task<Writes | undefined> {
  const writes: Writes = { last: new Map(), lastChange: new Map() };
  let ran = cursor.state.pc;
  const note = ({ state, last }: Cursor): boolean => {
    // What a return copies back is written by the call.
    const command = code.instructions[last?.returned?.frame.site ?? ran] as Instruction;
    const target = last?.called || last?.returned ? undefined : targetOf(command.node);
    if (target) writes.last.set(addressIn(state.memory, target), command);
    for (const change of last?.changes ?? []) {
      writes.last.set(change.address, command);
      if (changesValue(change)) writes.lastChange.set(change.address, command);
    }
    ran = state.pc;
    return false;
  };
  const neverCompiling = new Runner(code, NO_TRAPS, Number.POSITIVE_INFINITY);
  if ((yield* neverCompiling.run(cursor, until, note)) !== "arrived") return undefined;
  note(cursor);
  return writes;
}

/** Setting a name to the 0 that it read before is no progress. */
function changesValue(change: Change): boolean {
  return alters(change) && !(change.kind === "variable" && change.before === undefined && change.after === 0);
}

interface Held {
  readonly address: Address;
  readonly value: ShownValue;
  /** Only one step of a long circle writes it, so no step that was not looked at has changed it. */
  readonly isWrittenOnce: boolean;
}

interface Circle {
  readonly commands: readonly Instruction[];
  readonly tested: readonly Variable[];
  /** The variables that the loop tests come first. */
  readonly held: readonly Held[];
  readonly writes: Writes;
  readonly period: number;
}

/** A write to a name in the loop's test is blamed first. If no such write runs any more, the test that keeps it out is. */
function stallsIn(code: Code, loop: FlatLoop, { commands, tested, held, writes, period }: Circle): Stall[] {
  const stallOf = ({ address, value, isWrittenOnce }: Held): Stall[] => {
    const [last, lastChange] = [writes.last.get(address), writes.lastChange.get(address)];
    // Where only the length steers, storing into a cell is not meant as progress.
    if (!last || (last.node.kind === "store" && value.kind === "collection" && !value.start)) return [];
    if (lastChange) return [{ kind: "undone", command: lastChange, held: value }];
    return period <= CLOSE_STEPS || (isWrittenOnce && targetOf(last.node) && encloses(loop, last.index))
      ? [{ kind: "idle", command: last, held: value }]
      : [];
  };
  const worstOf = (values: readonly Held[]): Stall[] => {
    const stalls = values.flatMap(stallOf);
    return [...stalls.filter(({ kind }) => kind === "idle"), ...stalls].slice(0, 1);
  };
  const written = steeringKeys(code, loop).map(({ variable }) => variable);
  const names = tested.filter((use) => !written.some((each) => isSameVariable(each, use))).map(({ name }) => name);
  const unwritten: Stall[] = names.length > 0 ? [{ kind: "unwritten", names }] : [];
  const [direct] = worstOf(held.slice(0, tested.length));
  // Beside a write that changes nothing, the real slip may be that another name of the test is never written.
  if (direct) return direct.kind === "idle" ? [direct, ...unwritten] : [direct];
  const skipped = skippedProgress(code, loop, tested, new Set(commands.map(({ node }) => node)));
  return skipped.length === 0 ? unwritten : [...worstOf(held), ...skipped];
}

/** The commands, in the loop or its callees, that would write what it tests or would leave it, but run no more. */
function skippedProgress(
  code: Code,
  loop: FlatLoop,
  tested: readonly Variable[],
  running: ReadonlySet<AnyNode>,
): Stall[] {
  const { program } = code;
  const callees = reachedFrom(program, [loop.node]).filter((callee) => !holds(callee, loop.node));
  const nodes = ownNodes([loop.node, ...callees.flatMap(({ body }) => body)]);
  const [inside, guards] = [new Set(nodes), nodes.filter((node) => node.kind === "if" || node.kind === "loop")];
  const wouldHelp = ({ node, index }: Instruction): boolean =>
    (node.kind === "return" && encloses(loop, index)) ||
    writtenBy(program, [node]).some((target) => tested.some((use) => isSameVariable(use, target)));
  const stalls: Stall[] = [];
  for (const command of code.instructions) {
    const { node } = command;
    if (!inside.has(node) || node === loop.node.init || running.has(node) || !wouldHelp(command)) continue;
    // The innermost test around it that still runs keeps it out, unless a `return` in the same branch does.
    const guard = guards.findLast((each) => running.has(each.test) && holds(each, command));
    if (!guard) continue;
    const outcome = guard.kind === "if" && guard.alternative.some((each) => holds(each, command));
    if (ownNodes(blocksOf(guard)[outcome ? 1 : 0] ?? []).some((each) => running.has(each))) continue;
    if (stalls.push({ kind: "skipped", command, test: guard.test, outcome }) === MAX_SKIPPED) break;
  }
  return stalls;
}
