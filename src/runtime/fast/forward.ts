// Decides when a loop or a procedure is worth compiling, and when its compiled code is worth entering.

import { variablesOfSteps } from "../../inputs/uses.ts";
import type { Type } from "../../syntax/tree.ts";
import { type AnyNode, ungrouped } from "../../syntax/walk.ts";
import { isWiderThan } from "../../values/integer.ts";
import type { Code, FlatLoop, Instruction } from "../code.ts";
import { typeOf, type Value } from "../memory.ts";
import { isResuming, passOf, type State } from "../state.ts";
import { type Compiled, compile } from "./generate.ts";
import { isCompilable } from "./integers.ts";
import { COSTLY_WORK, isCostly } from "./notation.ts";
import type { Narrow } from "./script.ts";
import type { Traps } from "./traps.ts";
import { firstOf, isLoop, type Root, type Unit, unitOf } from "./unit.ts";

/** The passes or calls that the generator makes before it compiles, so that short programs never pay. */
export const WARM_UP = 200;
/** The warm-up of a loop whose passes take more than `LONG_PASS` steps. */
const LONG_WARM_UP = 10_000;
const LONG_PASS = 2000;
/** A loop whose variables keep changing type, or keep outgrowing 32 bits, is compiled only this often. */
const MAX_VARIANTS = 8;
/** Entering compiled code costs about as much as this many steps of the generator. */
const WORTHWHILE = 16;
const MAX_PATIENCE = 4096;
/** Steps between two chances to pause, for a loop of light commands. */
const CHUNK = 2 ** 20;
/** A step on BigInts can cost as much as this many on doubles. */
const WIDE_WEIGHT = 8;
/** Handing back a value that outgrows a double costs about what BigInts would over this many steps. */
const OVERFLOW_STEPS = 512;
/** A value is compiled as a BigInt once its loop's `debt` is that of this many overflows. */
const OVERFLOWS = 6;

interface Hot {
  readonly unit: Unit;
  readonly growing: ReadonlySet<number>;
  /** Its commands' arithmetic wraps around at 64 bits. */
  readonly wraps: boolean;
  readonly copies: readonly Copy[];
  /** The most steps of one entry. */
  readonly chunk: number;
  /** Its compiled code, for each list of types that its variables have had. */
  readonly variants: Map<string, Compiled>;
  /** The slots that have not outgrown 32 bits. V8 keeps these in integer registers, and indexes with them as they are. */
  readonly small: Set<number>;
  /** How often slots have been taken out of `small`. */
  outgrown: number;
  /** What has outgrown a double, and is compiled as a BigInt from now on. */
  readonly wide: Set<Narrow>;
  /** Each overflow adds `OVERFLOW_STEPS`, and each compiled step takes 1 off. So it grows only if overflows are frequent. */
  debt: number;
  /** How long to wait after the next fruitless entry. It doubles each time, so frequent handing back cannot thrash. */
  patience: number;
}

export class FastForward {
  /** For each loop and then each procedure, the tests or calls to let by before trying compiled code. */
  readonly #waits: Float64Array;
  readonly #hot = new Map<Root, Hot>();

  constructor(
    private readonly code: Code,
    private readonly traps: Traps,
    private readonly warmUp: number,
  ) {
    this.#waits = new Float64Array(code.loops.length + code.procedures.length).fill(warmUp);
  }

  /** Counts a stop, and gives the procedure just called or the loop about to be tested, if that is worth trying. */
  dueAt({ index, loop, procedure }: Instruction, state: State): Root | undefined {
    const isCalled = procedure !== undefined && state.memory.frame?.calledAt === state.steps;
    if (isCalled && this.#isDue(this.#idOf(procedure))) return procedure;
    return loop !== undefined && loop.test === index && !isResuming(state) && this.#isDue(loop.id) ? loop : undefined;
  }

  #isDue(id: number): boolean {
    const wait = this.#waits[id] as number;
    if (wait > 0) this.#waits[id] = wait - 1;
    return wait === 0;
  }

  #idOf(root: Root): number {
    return isLoop(root) ? root.id : this.code.loops.length + root.node.id;
  }

  /** Moves the state on by at most `budget` steps, and says whether it moved. */
  run(root: Root, state: State, budget: number): boolean {
    if (budget <= root.end - firstOf(root)) return false;
    const hot = this.#hot.get(root) ?? (isLoop(root) && this.#canWait(root, state) ? undefined : this.#heat(root));
    if (!hot) return false;
    const before = state.steps;
    const overflow = this.#enter(hot, state, budget);
    const done = state.steps - before;
    hot.debt = Math.max(0, hot.debt - done + (overflow === undefined ? 0 : OVERFLOW_STEPS));
    if (typeof overflow === "number" && hot.small.has(overflow)) outgrow(hot, [overflow]);
    else if (overflow !== undefined && (hot.debt > OVERFLOWS * OVERFLOW_STEPS || this.warmUp === 0)) {
      widen(hot, overflow);
      // Widening these one by one would compile the loop again for each.
      for (const slot of hot.unit.slots) if (typeof state.memory.values[slot] === "bigint") widen(hot, slot);
      hot.variants.clear();
      hot.patience = 0;
    }
    // A test that asks for no warm-up wants compiled code at every chance.
    if (done >= WORTHWHILE || this.warmUp === 0) hot.patience = 0;
    else hot.patience = Math.min(hot.patience * 2 + 1, MAX_PATIENCE);
    this.#waits[this.#idOf(root)] = hot.patience >> 1;
    return done > 0;
  }

  /** Gives what has grown too large, if that kept compiled code from going on. */
  #enter(hot: Hot, state: State, budget: number): Narrow | undefined {
    const [{ slots }, { small, wide, chunk }] = [hot.unit, hot];
    const large = slots.filter((slot) => small.has(slot) && isLarge(state.memory.values[slot]));
    if (large.length > 0) outgrow(hot, large);
    const overflow = slots.find((slot) => typeof state.memory.values[slot] === "bigint" && !wide.has(slot));
    const steps = Math.min(budget, wide.size > 0 ? Math.floor(chunk / WIDE_WEIGHT) : chunk);
    return overflow ?? this.#variant(hot, state)?.(state, steps);
  }

  /** A loop of long passes spends them in its inner loops, which are compiled already, so it gains little itself. */
  #canWait(loop: FlatLoop, state: State): boolean {
    const steps = state.steps - (state.enteredAt[loop.id] as number);
    const isEarly = (state.counts[loop.test] as number) < LONG_WARM_UP && this.warmUp > 0;
    if (!isEarly || steps < LONG_PASS * passOf(state, loop)) return false;
    this.#waits[loop.id] = this.warmUp;
    return true;
  }

  #heat(root: Root): Hot | undefined {
    const { code } = this;
    const unit = unitOf(code, root, this.traps);
    if (!unit) {
      this.#waits[this.#idOf(root)] = Number.POSITIVE_INFINITY;
      return undefined;
    }
    const nodes = unit.routines.flatMap((routine) => routine.nodes);
    const instructions = unit.routines.reduce((sum, { first, end }) => sum + end - first, 0);
    const growing = new Set(
      nodes.flatMap((node) => (node.kind === "store" && node.grows ? code.slots.of(node.target.name) : [])),
    );
    const costly = nodes.filter(isCostly).length;
    const weight = Math.ceil((nodes.length + costly * COSTLY_WORK) / instructions / 8);
    const hot = {
      unit,
      growing,
      wraps: !code.program.locals && !variablesOfSteps([root.node]).some(({ unsetIsZero }) => unsetIsZero),
      copies: nodes.flatMap((node) => copyIn(node, code)),
      chunk: Math.floor(CHUNK / weight),
      variants: new Map(),
      small: new Set(unit.slots),
      outgrown: 0,
      wide: new Set<Narrow>(),
      debt: 0,
      patience: 0,
    };
    this.#hot.set(root, hot);
    return hot;
  }

  #variant(hot: Hot, state: State): Compiled | undefined {
    const [{ unit, growing, wraps, variants, small, wide }, { memory }] = [hot, state];
    const { slots } = unit;
    const types = slots.map((slot) => plainTypeOf(memory.values[slot]));
    const within64 = wraps && !slots.some((slot) => isWiderThan(64, memory.values[slot]));
    const key = `${types},${within64}`;
    if (variants.has(key) || variants.size === MAX_VARIANTS) return variants.get(key);
    try {
      const assumed = {
        types: new Map(slots.map((slot, at) => [slot, types[at]])),
        small,
        wide,
        growing,
        start: memory.start,
        within64,
      };
      variants.set(key, compile(this.code, unit, assumed, this.traps, state));
    } catch (thrown) {
      // Code generation is forbidden here, or the code nests too deeply for JavaScript's own parser.
      if (!(thrown instanceof EvalError || thrown instanceof RangeError)) throw thrown;
      this.#waits.fill(Number.POSITIVE_INFINITY);
      variants.set(key, () => undefined);
    }
    return variants.get(key);
  }
}

/** An assignment that only copies a variable or a cell. */
interface Copy {
  readonly from: Narrow;
  readonly to: number;
}

function copyIn(node: AnyNode, { slots }: Code): Copy[] {
  if (node.kind !== "assign" || node.target.local) return [];
  const value = ungrouped(node.value);
  const from = value.kind === "variable" && !value.local ? slots.of(value.name) : value;
  return value.kind === "variable" || value.kind === "cell" ? [{ from, to: slots.of(node.target.name) }] : [];
}

function isLarge(value: Value | undefined): boolean {
  return typeof value === "bigint" || (typeof value === "number" && (value | 0) !== value);
}

function outgrow(hot: Hot, slots: readonly number[]): void {
  for (const slot of slots) hot.small.delete(slot);
  if (++hot.outgrown === MAX_VARIANTS) hot.small.clear();
  hot.variants.clear();
}

/** What a wide value is copied into will be wide too. */
function widen({ small, wide, copies }: Hot, first: Narrow): void {
  const pending = [first];
  for (const each of pending) {
    if (!wide.has(each)) for (const { from, to } of copies) if (from === each) pending.push(to);
    wide.add(each);
    if (typeof each === "number") small.delete(each);
  }
}

function plainTypeOf(value: Value | undefined): Type | undefined {
  return value === undefined || (typeof value === "bigint" && !isCompilable(value)) ? undefined : typeOf(value);
}
