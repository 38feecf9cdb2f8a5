// Where the user is in the memory pane: the selected variable or cell, the window on each collection, and which are bars.

import { type CollectionView, type Debugger, shareOfBack, type Window } from "../../src/entry/debugging.ts";
import { type Binding, bindings, lookUp, typeOf } from "../../src/entry/running.ts";

/** Variables are shown this many at a time, so a frame costs the same however many there are. */
export const PAGE = 48;

function clamp(index: number, length: number): number {
  return Math.max(0, Math.min(length - 1, index));
}

/** Scalars come first. Stacks come last, where they can stand side by side. */
function rank({ value }: Binding): number {
  return typeof value !== "object" ? 0 : value.type === "stack" ? 2 : 1;
}

export class MemoryCursor {
  #selection = 0;
  #cell: { readonly name: string; readonly index: number } | undefined;
  /** Where the window on each collection starts. */
  readonly #shown = new Map<string, number>();

  /** Which arrays are drawn as bars. */
  readonly bars = { all: false, except: new Set<string>() };

  constructor(private readonly owner: { readonly debug: Debugger }) {}

  /** The page of variables that holds a position, in the order shown. */
  page(position: number): Binding[] {
    const from = position - (position % PAGE);
    return bindings(this.owner.debug.memory, from, from + PAGE).sort((a, b) => rank(a) - rank(b));
  }

  get position(): number {
    return clamp(this.#selection, this.owner.debug.memory.order.length);
  }

  get selected(): Binding | undefined {
    return this.page(this.position)[this.position % PAGE];
  }

  /** The picked cell or member of the selected variable, counted as listed. */
  get cell(): number | undefined {
    const { name, value } = this.selected ?? {};
    if (!this.#cell || this.#cell.name !== name || typeof value !== "object" || value.length === 0) return undefined;
    return clamp(this.#cell.index, value.length);
  }

  /** The window on a collection holds the cell `picked`, or else follows the program. */
  windowOn(name: string, size: number, picked: number | undefined): Window {
    const from = this.#shown.get(name) ?? 0;
    if (picked === undefined) return { from, size, follow: true };
    const value = lookUp(this.owner.debug.memory, name);
    const reach = value && typeOf(value) === "queue" ? size - shareOfBack(size) : size;
    return { from: Math.min(picked, Math.max(from, picked + 1 - reach)), size, follow: false };
  }

  /** The pane says what it has shown, so that the window moves from there. */
  shown({ name, from }: CollectionView): void {
    this.#shown.set(name, from);
  }

  select(name: string, cell: number | undefined): void {
    const { order, slots } = this.owner.debug.memory;
    const position = order.indexOf(slots.of(name));
    this.#selection = position - (position % PAGE) + this.page(position).findIndex((each) => each.name === name);
    this.#cell = cell === undefined ? undefined : { name, index: cell };
  }

  move(by: number): void {
    this.#selection = Math.max(0, this.position + by);
    this.#cell = undefined;
  }

  /** The cursor enters a collection at its first cell in view, and leaves it to the left of its first. */
  moveSideways(by: number): void {
    const { cell, selected } = this;
    if (!selected) return;
    const from = this.#shown.get(selected.name) ?? 0;
    const index = cell === undefined ? from + (by > 0 ? by - 1 : by) : cell + by;
    this.#cell = by === -1 && index < 0 ? undefined : { name: selected.name, index };
  }

  showsBars(name: string): boolean {
    return this.bars.all !== this.bars.except.has(name);
  }

  /** Switches the selected array, or else all arrays, those still to come included. */
  toggleBars(focused: boolean): void {
    const { selected, bars } = this;
    if (!focused || !selected || typeOf(selected.value) !== "array") {
      Object.assign(bars, { all: !bars.all, except: new Set() });
    } else if (!bars.except.delete(selected.name)) bars.except.add(selected.name);
  }
}
