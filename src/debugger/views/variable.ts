// How one variable is shown at a step, and which of its cells are in view. It is plain JSON.

import type { Preview } from "../../reduction/preview.ts";
import type { Change, Place } from "../../runtime/change.ts";
import { claimFailure } from "../../runtime/claims/failure.ts";
import type { Code, Instruction } from "../../runtime/code.ts";
import { sizeOf, spell } from "../../runtime/format.ts";
import {
  type Address,
  addressOf,
  type Binding,
  cellsOf,
  typeOf,
  type Value,
  valueAt,
  valueIn,
} from "../../runtime/memory.ts";
import type { Diagnostic } from "../../source/diagnostic.ts";
import type { Expression, Variable } from "../../syntax/tree.ts";
import { descendants, type Identity, identityOf, ungrouped, variablesIn } from "../../syntax/walk.ts";
import { type Collection, type CollectionType, listedAt } from "../../values/collection.ts";
import { spellInt } from "../../values/integer.ts";
import type { Debugger } from "../debugger.ts";
import { addressNamed, type Environment } from "../expression.ts";
import { asGlobal, type Held } from "../stack.ts";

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

/** A variable or a cell, under whichever name. */
export interface Focus extends Place {
  readonly address: Address;
}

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
  readonly pointers: readonly { readonly name: string; readonly index: number }[];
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

/** What a screen should keep in view, the most important first: what is at fault, or just written, or named next. */
export function focusOf(session: Debugger): Focus[] {
  const { error, current, lastChanges, preview, memory } = session;
  const [{ writes }, missed] = [preview, missedAt(session)];
  const inCollection = ({ address }: Focus): boolean => typeof valueAt(memory, address) === "object";
  const named = [writes ?? [], readsAhead(preview)]
    .flat()
    .map(({ name, index, address }) => ({ name, index, address }));
  const cells = named.filter(({ index }) => index !== undefined);
  return [
    missed && { ...missed, index: missed.index < 0 ? -1 : cellsOf(valueAt(memory, missed.address)) },
    ...(error && !missed ? atFault(error, current).map(locating(session)) : []),
    session.hasUndone ? writes : undefined,
    ...lastChanges.map((change) => {
      const { name, address } = change;
      return { name, address, index: changedCell(valueAt(memory, address), change) };
    }),
    ...cells,
    ...named.filter((each) => each.index === undefined && inCollection(each)),
    ...named.filter((each) => !inCollection(each)),
  ].flatMap((each) => (each && valueAt(memory, each.address) !== undefined ? each : []));
}

/** Finds the places that the current command, or a broken claim, names. */
function locating({ stack: { innermost } }: Debugger): (place: Place) => Focus {
  return ({ name, index }) => ({ name, index, address: addressNamed(innermost, name) });
}

/** The variables that the next step reads. What a call returned, or what was read before one, is not read again. */
function readsAhead({ reads }: Preview): Preview["reads"] {
  return reads.filter(({ at, name }) => name !== "" && at === undefined);
}

function missedAt({ error, preview }: Debugger): Preview["missed"] {
  return claimFailure(error) ? undefined : preview.missed;
}

/** What a claim reads, or else the first name at the place where a command fails. */
function atFault(error: Diagnostic, current: Instruction | undefined): Place[] {
  if (claimFailure(error)) return readByClaim(error);
  const named = variablesIn(current ? [current.node] : []).find(({ span }) => span.start >= error.span.start);
  return named ? [{ name: named.name }] : [];
}

/** The names in the false part of a claim, and the cells that its witnesses pick. */
function readByClaim(error: Diagnostic): Place[] {
  const subject = claimFailure(error)?.subject;
  return descendants(subject ? [subject.expression] : []).flatMap((node): Place[] => {
    if (node.kind === "variable") return [{ name: node.name }];
    if (node.kind !== "cell" || node.index.kind !== "integer") return [];
    return [{ name: node.array.name, index: Number(node.index.value) }];
  });
}

/** The index, as listed, at which a change happened. A pop or a dequeue takes the member at 0. */
function changedCell(value: Value | undefined, change: Change): number | undefined {
  switch (change.kind) {
    case "variable":
      return undefined;
    case "cell":
      return change.index;
    case "insert":
      return change.type === "stack" ? 0 : cellsOf(value) - 1;
    case "remove":
      return 0;
  }
}

/** The greatest height of a bar. It is far enough below infinity for a scale to be worked out. */
const LARGEST = 1e300;

/** The cost depends on the window, not on the collection. A plain binding is one of the program's own variables. */
export function viewVariable(session: Debugger, variable: Held | Binding, window: Window): VariableView {
  const { dialect } = session.program;
  const { value, ...naming } = "address" in variable ? variable : asGlobal(session.chosen, variable);
  const isHere = ({ address }: { readonly address: Address }): boolean => address === naming.address;
  const change = session.lastChanges.find(isHere);
  const { error, preview } = session;
  const reads = readsAhead(preview).filter(isHere);
  // A broken claim stops the run before the command, so what it reads is what matters.
  const looks = error && claimFailure(error) ? readByClaim(error).map(locating(session)).filter(isHere) : reads;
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
  const focus = focusOf(session).flatMap((each) => (isHere(each) ? (each.index ?? []) : []));
  const frame = session.stack.at(naming.depth ?? session.chosenDepth);
  const pointers = value.type === "array" ? pointersInto(frame, naming.address) : [];
  const { from, back } = placeWindow(window, value, focus.length > 0 ? focus : lostPointer(pointers, window, value));
  const missed = missedAt(session);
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
function lostPointer(pointers: CollectionView["pointers"], { from, size }: Window, { length }: Collection): number[] {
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

/** For each array, the variables that index it alone or beside a constant, as in `a[i]` and `a[j + 1]`. */
type Indexers = Map<Identity, { readonly array: Variable; readonly pointers: Map<Identity, Variable> }>;

const INDEXERS = new WeakMap<Code, Indexers>();
const MAX_POINTERS = 8;

/** The variables that a frame can name, and that index the array under any name that it has there. */
function pointersInto({ code, locals, memory }: Environment, address: Address): CollectionView["pointers"] {
  const indexers = INDEXERS.get(code) ?? findIndexers(code);
  INDEXERS.set(code, indexers);
  const isVisible = ({ name, local }: Variable): boolean => locals.get(name) === local;
  const names = [memory.slots.nameOf(address), ...locals.values()].flatMap((each) => indexers.get(each) ?? []);
  const found = names.filter(({ array }) => addressOf(memory, memory.slots.keyOf(array)) === address);
  const pointers = new Map(found.flatMap((each) => [...each.pointers]));
  return [...pointers.values()].filter(isVisible).flatMap((pointer) => {
    const index = valueIn(memory, pointer);
    return typeof index === "number" ? [{ name: pointer.name, index }] : [];
  });
}

function findIndexers({ program }: Code): Indexers {
  const found: Indexers = new Map();
  for (const node of descendants(program.body)) {
    if (node.kind !== "cell" && node.kind !== "store") continue;
    const [array, pointer] = [node.kind === "cell" ? node.array : node.target, pointerIn(node.index)];
    const pointers = found.get(identityOf(array))?.pointers ?? new Map<Identity, Variable>();
    if (!pointer || pointers.size === MAX_POINTERS) continue;
    found.set(identityOf(array), { array, pointers: pointers.set(identityOf(pointer), pointer) });
  }
  return found;
}

function pointerIn(index: Expression): Variable | undefined {
  const node = ungrouped(index);
  if (node.kind === "variable") return node;
  const offset = node.kind === "arithmetic" && "+-".includes(node.operator) && node.right.kind === "integer";
  return offset ? pointerIn(node.left) : undefined;
}
