// States as a reader is shown them: a small one whole, and a large one as an update of the one before.

import { type Change, placeName } from "../runtime/change.ts";
import { spell } from "../runtime/format.ts";
import { type Binding, bindings, cellsOf, lookUp, type Memory, type Value } from "../runtime/memory.ts";
import type { Dialect } from "../syntax/dialect.ts";
import { listedAt } from "../values/collection.ts";
import { isWiderThan } from "../values/integer.ts";
import { type Proof, rootOf } from "./big.ts";
import type { Capture } from "./run.ts";
import { type Name, nameText } from "./spelling.ts";

/** `[x ↦ 1]`, or with a base `σ₃[x ↦ 1]`. */
export interface Mapping {
  readonly base?: Name | undefined;
  readonly entries: readonly (readonly [place: string, value: string])[];
}

/** Each new state has a higher index than all before it. */
export interface ShownState extends Mapping {
  readonly name: Name & { readonly index: number };
}

/** The most that a state may hold, and the longest that its text may be, to be written whole. */
const WHOLE = { values: 20, bits: 128, length: 56 } as const;
/** A longer collection is shown by its ends: in an update, and in a state that must be written whole. */
const CELLS = { update: 12, whole: 100 } as const;
const IN_PLACE = 24;
/** A state that comes again within this many others keeps its name. */
const REMEMBERED = 1000;

/** Names states σ₀, σ₁ and so on. A large state is an update of an earlier one, so its size does not slow a step. */
export function stateNamer(dialect: Dialect): Capture<ShownState> {
  const recent = new Map<string, ShownState>();
  let [latest, count] = [undefined as ShownState | undefined, 0];

  const named = ({ base, entries }: Mapping): ShownState => ({ name: { letter: "σ", index: count++ }, base, entries });

  function shown(memory: Memory, change?: Change, locals?: readonly Binding[]): ShownState {
    const small = isSmall(memory, locals) ? wholeState(memory, dialect, locals) : undefined;
    const text = small ? mappingText(small) : "";
    // An update could not say that a variable ends, or that a write changes a variable that has two names.
    if (locals && !small) return named(wholeState(memory, dialect, locals));
    if (!small || (text.length > WHOLE.length && !locals)) {
      return named(
        change ? { base: latest?.name, entries: [update(memory, change, dialect)] } : wholeState(memory, dialect),
      );
    }
    if (recent.size >= REMEMBERED) recent.clear();
    const state = recent.get(text) ?? named(small);
    recent.set(text, state);
    return state;
  }

  return (memory, change, locals) => {
    latest = shown(memory, change, locals);
    return latest;
  };
}

/** Whether a state may be written whole. A huge integer rules that out: it is cut short, so two could look alike. */
function isSmall({ order, cells, values }: Memory, locals: readonly Binding[] = []): boolean {
  const isHuge = (value: Value | undefined): boolean => isWiderThan(WHOLE.bits, value);
  if (order.length + locals.length + cells > WHOLE.values) return false;
  return !order.some((slot) => isHuge(values[slot])) && !locals.some(({ value }) => isHuge(value));
}

/** The name of a variable that a later one hides is put in parentheses. */
export function wholeState(memory: Memory, dialect: Dialect, locals: readonly Binding[] = []): Mapping {
  const [own, latest] = [bindings(memory), new Map(locals.map((each) => [each.name, each]))];
  const shownName = (each: Binding): string =>
    (latest.get(each.name) ?? each) === each ? each.name : `(${each.name})`;
  return { entries: [...own, ...locals].map((each) => [shownName(each), valueText(each.value, dialect, CELLS.whole)]) };
}

function update(memory: Memory, change: Change, dialect: Dialect): Mapping["entries"][number] {
  const value = lookUp(memory, change.name) as Value;
  if (change.kind === "cell" && cellsOf(value) > CELLS.update) return [placeName(change), spell(change.after, dialect)];
  return [change.name, valueText(value, dialect, CELLS.update)];
}

/** Both ends are kept, since a stack changes at one and a queue or a set at the other. */
function valueText(value: Value, dialect: Dialect, most: number): string {
  if (typeof value !== "object" || value.length <= most) return spell(value, dialect, most);
  const half = most / 2;
  const head = spell(value, dialect, half);
  const tail = Array.from({ length: half }, (_, at) => listedAt(value, value.length - half + at));
  return `${head.slice(0, -1)}, ${tail.join(", ")}${head.at(-1)}`;
}

export function mappingText({ base, entries }: Mapping): string {
  return `${base ? nameText(base) : ""}[${entries.map(([place, value]) => `${place} ↦ ${value}`).join(", ")}]`;
}

/** Gives each state once, in order, however often it is passed. */
export function firstMentions(): (states: readonly ShownState[]) => ShownState[] {
  let latest = -1;
  return (states) =>
    states.filter(({ name }) => {
      const isNew = name.index > latest;
      if (isNew) latest = name.index;
      return isNew;
    });
}

/** The states of a tree that need defining. A lone axiom has none, if its two are short enough to stand in it. */
export function statesOf(proof: Proof<ShownState>): ShownState[] {
  const { before, after } = rootOf(proof);
  const short = (mappingText(before) + mappingText(after)).length <= IN_PLACE;
  if (proof.length === 1 && before !== after && !after.base && short) return [];
  const states = new Set<ShownState>();
  for (const node of proof) states.add(node.before).add(node.after);
  return [...states].sort((a, b) => a.name.index - b.name.index);
}
