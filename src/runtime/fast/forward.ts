// Decides when a loop is worth compiling, and when its compiled code is worth entering.

import { variablesOfSteps } from "../../inputs/uses.ts";
import type { Type } from "../../syntax/tree.ts";
import { type AnyNode, descendants, ungrouped } from "../../syntax/walk.ts";
import { isWiderThan } from "../../values/integer.ts";
import type { Code, FlatLoop, Instruction } from "../code.ts";
import { typeOf, type Value } from "../memory.ts";
import { passOf, type State } from "../state.ts";
import { checksIn } from "./claims.ts";
import { type CompiledLoop, compileLoop } from "./generate.ts";
import { isCompilable } from "./integers.ts";
import { COSTLY_WORK, isCostly } from "./notation.ts";
import type { Narrow } from "./script.ts";
import type { Traps } from "./traps.ts";

/** The passes that the generator makes before a loop is compiled, so that short programs never pay. */
export const WARM_UP = 200;
/** The warm-up of a loop whose passes take more than `LONG_PASS` steps. */
const LONG_WARM_UP = 10_000;
const LONG_PASS = 2000;
/** V8 does not optimize a function much larger than this many nodes make. */
const MAX_NODES = 2000;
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
/**
 * New code is first called this often with no budget, so that V8 has seen it return. If V8 optimizes a loop in the
 * middle of its first call, it keeps that slower code for good, and falls out of it at the end of every call.
 */
const REHEARSALS = 64;

interface HotLoop {
  readonly slots: readonly number[];
  readonly growing: ReadonlySet<number>;
  /** Its commands' arithmetic wraps around at 64 bits. */
  readonly wraps: boolean;
  readonly copies: readonly Copy[];
  /** The most steps of one entry. */
  readonly chunk: number;
  /** Its compiled code, for each list of types that its variables have had. */
  readonly variants: Map<string, CompiledLoop>;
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
  /** For each loop, the tests to let by before trying compiled code. */
  readonly #waits: Float64Array;
  readonly #hot = new Map<FlatLoop, HotLoop>();

  constructor(
    private readonly code: Code,
    private readonly traps: Traps,
    private readonly warmUp: number,
  ) {
    this.#waits = new Float64Array(code.loops.length).fill(warmUp);
  }

  /** Counts an arrival at an instruction, and says whether it is the test of a loop that is worth trying. */
  isDue({ index, loop }: Instruction): boolean {
    if (loop === undefined || loop.test !== index) return false;
    const wait = this.#waits[loop.id] as number;
    if (wait > 0) this.#waits[loop.id] = wait - 1;
    return wait === 0;
  }

  /** Moves the state on from a loop's test by at most `budget` steps, and says whether it moved. */
  run(state: State, budget: number): boolean {
    const loop = this.code.instructions[state.pc]?.loop as FlatLoop;
    if (budget <= loop.end - loop.first) return false;
    const hot = this.#hot.get(loop) ?? (this.#canWait(loop, state) ? undefined : this.#heat(loop));
    if (!hot) return false;
    const before = state.steps;
    const overflow = this.#enter(loop, hot, state, budget);
    const done = state.steps - before;
    hot.debt = Math.max(0, hot.debt - done + (overflow === undefined ? 0 : OVERFLOW_STEPS));
    if (typeof overflow === "number" && hot.small.has(overflow)) outgrow(hot, [overflow]);
    else if (overflow !== undefined && (hot.debt > OVERFLOWS * OVERFLOW_STEPS || this.warmUp === 0)) {
      widen(hot, overflow);
      // Widening these one by one would compile the loop again for each.
      for (const slot of hot.slots) if (typeof state.memory.values[slot] === "bigint") widen(hot, slot);
      hot.variants.clear();
      hot.patience = 0;
    }
    // A test that asks for no warm-up wants compiled code at every chance.
    if (done >= WORTHWHILE || this.warmUp === 0) hot.patience = 0;
    else hot.patience = Math.min(hot.patience * 2 + 1, MAX_PATIENCE);
    this.#waits[loop.id] = hot.patience >> 1;
    return done > 0;
  }

  /** Gives what has grown too large, if that kept compiled code from going on. */
  #enter(loop: FlatLoop, hot: HotLoop, state: State, budget: number): Narrow | undefined {
    const { slots, small, wide, chunk } = hot;
    const large = slots.filter((slot) => small.has(slot) && isLarge(state.memory.values[slot]));
    if (large.length > 0) outgrow(hot, large);
    const overflow = slots.find((slot) => typeof state.memory.values[slot] === "bigint" && !wide.has(slot));
    const steps = Math.min(budget, wide.size > 0 ? Math.floor(chunk / WIDE_WEIGHT) : chunk);
    return overflow ?? this.#variant(loop, hot, state)?.(state, steps);
  }

  /** A loop of long passes spends them in its inner loops, which are compiled already, so it gains little itself. */
  #canWait(loop: FlatLoop, state: State): boolean {
    const steps = state.steps - (state.enteredAt[loop.id] as number);
    const isEarly = (state.counts[loop.test] as number) < LONG_WARM_UP && this.warmUp > 0;
    if (!isEarly || steps < LONG_PASS * passOf(state, loop)) return false;
    this.#waits[loop.id] = this.warmUp;
    return true;
  }

  #heat(loop: FlatLoop): HotLoop | undefined {
    const { arrivals, sampler } = this.traps;
    const conditions = [
      ...arrivals.flatMap(({ condition }) => condition ?? []),
      ...(sampler ? [sampler.expression] : []),
    ];
    const claimed = new Set(checksIn(this.code, loop).map(({ claim }) => claim.expression));
    const nodes = descendants([loop.node, ...conditions, ...claimed]);
    const hasScopes = (node: AnyNode): boolean =>
      ["invoke", "return", "block"].includes(node.kind) || (node.kind === "variable" && node.local !== undefined);
    if (nodes.length > MAX_NODES || nodes.some(hasScopes)) {
      this.#waits[loop.id] = Number.POSITIVE_INFINITY;
      return undefined;
    }
    const slots = [
      ...new Set(nodes.flatMap((node) => (node.kind === "variable" ? this.code.slots.of(node.name) : []))),
    ];
    const growing = new Set(
      nodes.flatMap((node) => (node.kind === "store" && node.grows ? this.code.slots.of(node.target.name) : [])),
    );
    const costly = nodes.filter(isCostly).length;
    const weight = Math.ceil((nodes.length + costly * COSTLY_WORK) / (loop.end - loop.first) / 8);
    const hot = {
      slots,
      growing,
      wraps: !variablesOfSteps([loop.node]).some(({ unsetIsZero }) => unsetIsZero),
      copies: nodes.flatMap((node) => copyIn(node, this.code)),
      chunk: Math.floor(CHUNK / weight),
      variants: new Map(),
      small: new Set(slots),
      outgrown: 0,
      wide: new Set<Narrow>(),
      debt: 0,
      patience: 0,
    };
    this.#hot.set(loop, hot);
    return hot;
  }

  #variant(loop: FlatLoop, hot: HotLoop, state: State): CompiledLoop | undefined {
    const [{ slots, growing, wraps, variants, small, wide }, { memory }] = [hot, state];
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
      const compiled = compileLoop(this.code, loop, assumed, this.traps);
      for (let call = 0; call < REHEARSALS; call++) compiled(state, 0);
      variants.set(key, compiled);
    } catch (thrown) {
      // Code generation is forbidden here, or the loop nests too deeply for JavaScript's own parser.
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
  if (node.kind !== "assign") return [];
  const value = ungrouped(node.value);
  const from = value.kind === "variable" ? slots.of(value.name) : value;
  return value.kind === "variable" || value.kind === "cell" ? [{ from, to: slots.of(node.target.name) }] : [];
}

function isLarge(value: Value | undefined): boolean {
  return typeof value === "bigint" || (typeof value === "number" && (value | 0) !== value);
}

function outgrow(hot: HotLoop, slots: readonly number[]): void {
  for (const slot of slots) hot.small.delete(slot);
  if (++hot.outgrown === MAX_VARIANTS) hot.small.clear();
  hot.variants.clear();
}

/** What a wide value is copied into will be wide too. */
function widen({ small, wide, copies }: HotLoop, first: Narrow): void {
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
