// How one variable is shown at a step, and which of its cells are in view. It is plain JSON.

import { claimFailure } from "../../runtime/claims/failure.ts";
import { sizeOf, spell } from "../../runtime/format.ts";
import { type Address, type Binding, typeOf } from "../../runtime/memory.ts";
import { type Collection, type CollectionType, listedAt } from "../../values/collection.ts";
import { spellInt } from "../../values/integer.ts";
import type { Debugger } from "../debugger.ts";
import { asGlobal, type Held } from "../stack.ts";
import { changedCell, focusOf, locating, missedAt, readByClaim, readsAhead } from "./focus.ts";
import { type Pointer, pointersInto } from "./pointers.ts";

/** What the last step did to a value, and what the next one will do. */
interface Access {
  /** The last step wrote it. */
  readonly written: boolean;
  /** What it held before that. */
  readonly was?: string | undefined;
  /** The next command reads it. */
  readonly read: boolean;
  /** Its value goes into what that command works out, and does not only choose a cell or give a length. */
  readonly feeds: boolean;
}

/** Which variable it is. A `var` parameter has the address of the one that it stands for, and so the same marks. */
type Naming = Omit<Held, "value">;

export interface ScalarView extends Access, Naming {
  readonly type: "int" | "bool";
  readonly text: string;
}

export interface CellView extends Access {
  /** Counted as listed: from a stack's top, and from a queue's front. */
  readonly index: number;
  readonly text: string;
  /** The next command writes it. */
  readonly isTarget: boolean;
  /** Its value as nearly as a double holds it, for the height of a bar. */
  readonly magnitude: number;
}

export interface CollectionView extends Access, Naming {
  readonly type: CollectionType;
  readonly length: number;
  /** As in `6 cells`. */
  readonly size: string;
  /** A window on the cells, which starts at `from`. */
  readonly from: number;
  readonly cells: readonly CellView[];
  /** The last members of a queue, when its window stops short of them. */
  readonly back: readonly CellView[];
  /** The index that the failing command asked for, and the end that it lies beyond. */
  readonly missed?: { readonly index: string; readonly end: "first" | "last" } | undefined;
  /** The variables that the program indexes it with, and their values, which may lie outside it. */
  readonly pointers: readonly Pointer[];
  /** The value that the last step took out. */
  readonly removed?: string | undefined;
}

export type VariableView = ScalarView | CollectionView;

export interface Window {
  readonly size: number;
  /** Where it started last time. It moves only as far as it must. */
  readonly from: number;
  /** Whether it moves to keep the change in view, or stays where the user put it. */
  readonly follow: boolean;
}

/** The greatest height of a bar. It is far enough below infinity for a scale to be worked out. */
const LARGEST = 1e300;

/** The cost depends on the window, not on the collection. A plain binding is one of the program's own variables. */
export function viewVariable(debug: Debugger, variable: Held | Binding, window: Window): VariableView {
  const { dialect } = debug.program;
  const { value, ...naming } = "address" in variable ? variable : asGlobal(debug.chosen, variable);
  const isHere = ({ address }: { readonly address: Address }): boolean => address === naming.address;
  const change = debug.lastChanges.find(isHere);
  const { error, preview } = debug;
  const reads = readsAhead(preview).filter(isHere);
  // A broken claim stops the run before the command, so what it reads is what matters.
  const looks = error && claimFailure(error) ? readByClaim(error).map(locating(debug)).filter(isHere) : reads;
  const feeds = (index?: number): boolean =>
    reads.some((read) => read.index === index && read.role === "value" && read.part !== "length");
  const before = change?.kind === "variable" ? change.before : undefined;
  const access = {
    written: change?.kind === "variable",
    was: before === undefined ? undefined : spell(before, dialect, 6),
    read: looks.some(({ index }) => index === undefined),
    feeds: feeds(),
  };
  if (typeof value !== "object") {
    return { ...naming, type: typeOf(value) as ScalarView["type"], text: spell(value, dialect), ...access };
  }

  const written = change && change.kind !== "remove" ? changedCell(value, change) : undefined;
  const writes = error ? undefined : preview.writes;
  const cellsFrom = (from: number, count: number): CellView[] =>
    Array.from({ length: Math.min(count, value.length - from) }, (_, at) => {
      const index = from + at;
      const held = listedAt(value, index);
      return {
        index,
        text: spellInt(held),
        magnitude: Math.max(-LARGEST, Math.min(LARGEST, Number(held))),
        written: index === written,
        isTarget: writes !== undefined && isHere(writes) && writes.index === index,
        was: change?.kind === "cell" && index === written ? spellInt(change.before) : undefined,
        read: looks.some((read) => read.index === index),
        feeds: feeds(index),
      };
    });
  const focus = focusOf(debug).flatMap((each) => (isHere(each) ? (each.index ?? []) : []));
  const frame = debug.stack.at(naming.depth ?? debug.chosenDepth);
  const pointers = value.type === "array" ? pointersInto(frame, naming.address) : [];
  const { from, back } = placeWindow(window, value, focus.length > 0 ? focus : lostPointer(pointers, window, value));
  const missed = missedAt(debug);
  return {
    ...naming,
    type: value.type,
    length: value.length,
    size: sizeOf(value),
    from,
    cells: cellsFrom(from, window.size - back),
    back: cellsFrom(value.length - back, back),
    missed:
      missed && isHere(missed)
        ? { index: spellInt(missed.index), end: missed.index < 0 ? "first" : "last" }
        : undefined,
    pointers,
    removed: change?.kind === "remove" ? spellInt(change.value) : undefined,
    ...access,
  };
}

/** If no cell is in focus and the window shows no index variable, such as the `i` of `a[i]`, it moves to one. */
function lostPointer(pointers: readonly Pointer[], { from, size }: Window, { length }: Collection): number[] {
  const inside = pointers.map(({ index }) => index).filter((index) => index >= 0 && index <= length);
  return inside.some((index) => index >= from && index < from + size) ? [] : inside.slice(0, 1);
}

/** How many of the places that a long queue is given go to its last members. */
export function shareOfBack(size: number): number {
  return size < 2 ? 0 : Math.max(1, Math.floor(size / 3));
}

/** Where the window starts, and how much of it goes to a queue's back. Of the cells in `focus`, the first counts most. */
function placeWindow(
  window: Window,
  { type, length }: Collection,
  focus: readonly number[],
): { readonly from: number; readonly back: number } {
  const back = type === "queue" ? shareOfBack(window.size) : 0;
  const size = window.size - back;
  const margin = size > 4 ? 1 : 0;
  const shift = (start: number, index: number): number =>
    Math.min(index - margin, Math.max(start, index + margin + 1 - size));
  const wanted = window.follow
    ? focus.filter((index) => back === 0 || index < length - back).reduceRight(shift, back > 0 ? 0 : window.from)
    : window.from;
  const from = Math.max(0, Math.min(wanted, length - window.size));
  return { from, back: from + window.size < length ? back : 0 };
}
