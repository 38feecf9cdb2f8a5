// The view of a stop: what the terminal UI and the editor's Memory view both draw. It is plain JSON.

import type { Change } from "../runtime/change.ts";
import type { Code } from "../runtime/code.ts";
import { sizeOf, spell } from "../runtime/format.ts";
import { type Binding, bindings, lookUp, typeOf } from "../runtime/memory.ts";
import { latestLines } from "../runtime/output.ts";
import type { Expression } from "../syntax/tree.ts";
import { descendants, ungrouped } from "../syntax/walk.ts";
import type { Extent } from "../timeline/extent.ts";
import type { CollectionType } from "../values/collection.ts";
import { type Collection, listedAt } from "../values/collection.ts";
import { spellInt } from "../values/integer.ts";
import type { Debugger } from "./debugger.ts";
import { displayValues, stopNote } from "./status.ts";

interface Marks {
  /** The last step wrote it. */
  readonly written: boolean;
  /** What it held before that. */
  readonly was?: string | undefined;
  /** The next command reads it. */
  readonly read: boolean;
  /** Its value goes into what that command works out, and does not only choose a cell or give a length. */
  readonly feeds: boolean;
}

export interface ScalarView extends Marks {
  readonly name: string;
  readonly type: "int" | "bool";
  readonly text: string;
}

export interface CellView extends Marks {
  /** Counted as listed: from a stack's top, and from a queue's front. */
  readonly index: number;
  readonly text: string;
}

export interface CollectionView extends Marks {
  readonly name: string;
  readonly type: CollectionType;
  readonly length: number;
  /** As in `6 cells`. */
  readonly size: string;
  /** A window on the cells, which starts at `from`. */
  readonly from: number;
  readonly cells: readonly CellView[];
  /** The variables that the program indexes it with, and their values, which may lie outside it. */
  readonly pointers: readonly { readonly name: string; readonly index: number }[];
  /** The value that the last step took out. */
  readonly removed?: string | undefined;
}

export type VariableView = ScalarView | CollectionView;

export interface StopView {
  readonly step: number;
  readonly extent: Extent;
  readonly loops: readonly string[];
  readonly note: string | undefined;
  readonly failed: boolean;
  /** What is marked as written is an edit's doing, not the step's. */
  readonly edited: boolean;
  readonly reduction: readonly string[];
  readonly displays: readonly (readonly [expression: string, value: string])[];
  /** The latest lines printed up to this stop, and how many there are in all. Nothing if the program cannot print. */
  readonly output: { readonly lines: readonly string[]; readonly count: number } | undefined;
}

export interface Window {
  readonly size: number;
  /** Where it started last time. It moves only as far as it must. */
  readonly from: number;
  /** Whether it moves to keep the change in view, or stays where the user put it. */
  readonly follow: boolean;
}

/** Where each collection's window is, by name. */
export type Windows = readonly (readonly [name: string, window: Omit<Window, "size">])[];

/** All that the page and the editor's Memory view draw of a stop. */
export interface MemoryView {
  readonly stop: StopView;
  readonly variables: readonly VariableView[];
  /** How many variables are left out. */
  readonly more: number;
}

const OUTPUT_LINES = 200;
const MAX_VARIABLES = 200;
/** In cells. Fewest fit a stack, which stands upright. */
const WINDOW = { array: 64, stack: 6, queue: 24, set: 48 };

export function viewMemory(session: Debugger, windows: Windows = []): MemoryView {
  const byName = new Map(windows);
  const variables = bindings(session.memory, 0, MAX_VARIABLES).map((binding) => {
    const { from = 0, follow = true } = byName.get(binding.name) ?? {};
    const size = typeof binding.value === "object" ? WINDOW[binding.value.type] : 1;
    return viewVariable(session, binding, { size, from, follow });
  });
  return { stop: viewStop(session), variables, more: session.memory.order.length - variables.length };
}

export function viewStop(session: Debugger): StopView {
  const { output } = session.state;
  return {
    step: session.state.steps,
    extent: session.timeline.extent,
    loops: session.loops.map(({ name }) => name),
    note: stopNote(session),
    failed: session.error !== undefined,
    edited: session.timeline.amendment !== undefined,
    reduction: session.preview.reduction,
    displays: displayValues(session),
    output: session.code.prints
      ? { lines: latestLines(output, OUTPUT_LINES).map(spellInt), count: output.count }
      : undefined,
  };
}

/** The cost depends on the window, not on the collection. */
export function viewVariable(session: Debugger, { name, value }: Binding, window: Window): VariableView {
  const { dialect } = session.program;
  const change = session.lastChange?.name === name ? session.lastChange : undefined;
  const reads = session.preview.reads.filter((read) => read.name === name);
  const feeds = (index?: number): boolean =>
    reads.some((read) => read.index === index && read.role === "value" && read.part !== "length");
  const before = change?.kind === "variable" ? change.before : undefined;
  const marks = {
    written: change?.kind === "variable",
    was: before === undefined ? undefined : spell(before, dialect, 6),
    read: reads.some(({ index }) => index === undefined),
    feeds: feeds(),
  };
  if (typeof value !== "object") {
    return { name, type: typeOf(value) as ScalarView["type"], text: spell(value, dialect), ...marks };
  }

  const written = writtenCell(value, change);
  const read = reads.flatMap(({ index }) => index ?? []);
  const pointers = pointersInto(session, name, value);
  const focus = change?.kind === "remove" ? [0] : [written ?? [], read].flat();
  const from = place(window, value.length, focus);
  const cells = Array.from({ length: Math.min(window.size, value.length - from) }, (_, at): CellView => {
    const index = from + at;
    const was = change?.kind === "cell" && index === written ? `${change.before}` : undefined;
    const text = `${listedAt(value, index)}`;
    return { index, text, written: index === written, was, read: read.includes(index), feeds: feeds(index) };
  });
  const removed = change?.kind === "remove" ? `${change.value}` : undefined;
  return {
    name,
    type: value.type,
    length: value.length,
    size: sizeOf(value),
    from,
    cells,
    pointers,
    removed,
    ...marks,
  };
}

function writtenCell({ type, length }: Collection, change: Change | undefined): number | undefined {
  if (change?.kind === "insert") return type === "stack" ? 0 : length - 1;
  return change?.kind === "cell" ? change.index : undefined;
}

/** Where the window starts. Of the cells in `focus`, the first counts most. */
function place({ size, from, follow }: Window, length: number, focus: readonly number[]): number {
  const margin = size > 4 ? 1 : 0;
  const shift = (start: number, index: number): number =>
    Math.min(index - margin, Math.max(start, index + margin + 1 - size));
  return Math.max(0, Math.min(follow ? focus.reduceRight(shift, from) : from, length - size));
}

const INDEXERS = new WeakMap<Code, ReadonlyMap<string, ReadonlySet<string>>>();

function pointersInto({ code, memory }: Debugger, array: string, { type }: Collection): CollectionView["pointers"] {
  if (type !== "array") return [];
  const indexers = INDEXERS.get(code) ?? findIndexers(code);
  INDEXERS.set(code, indexers);
  return [...(indexers.get(array) ?? [])].flatMap((name) => {
    const index = lookUp(memory, name);
    return typeof index === "number" ? [{ name, index }] : [];
  });
}

const MAX_POINTERS = 8;

/** For each array, the variables that index it alone or beside a constant, as in `a[i]` and `a[j + 1]`. */
function findIndexers({ program }: Code): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  for (const node of descendants(program.body)) {
    if (node.kind !== "cell" && node.kind !== "store") continue;
    const [array, pointer] = [node.kind === "cell" ? node.array : node.target, pointerIn(node.index)];
    const names = found.get(array.name) ?? new Set();
    if (pointer && names.size < MAX_POINTERS) found.set(array.name, names.add(pointer));
  }
  return found;
}

function pointerIn(index: Expression): string | undefined {
  const node = ungrouped(index);
  if (node.kind === "variable") return node.name;
  const offset = node.kind === "arithmetic" && "+-".includes(node.operator) && node.right.kind === "integer";
  return offset ? pointerIn(node.left) : undefined;
}
