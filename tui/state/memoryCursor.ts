// Where the user is in the memory pane: the selected variable or cell, the window on each collection, and which are bars.

import {
  type CollectionView,
  type Debugger,
  globalsOf,
  type Held,
  shareOfBack,
  type Window,
} from "../../src/entry/debugging.ts";
import { typeOf } from "../../src/entry/running.ts";
import { clampIndex } from "../../src/entry/session.ts";

/** Variables are shown this many at a time, so a frame costs the same however many there are. */
export const PAGE = 48;

/** Scalars come first. Stacks come last, where they can stand side by side. */
function rank({ value }: Held): number {
  return typeof value !== "object" ? 0 : value.type === "stack" ? 2 : 1;
}

function byRank(a: Held, b: Held): number {
  return rank(a) - rank(b);
}

export class MemoryCursor {
  /** Counts through the chosen frame's variables, and then through the program's. */
  #selection = 0;
  #cell: { readonly key: string; readonly index: number } | undefined;
  /** Where the window on each collection starts. */
  readonly #shown = new Map<string, number>();

  /** Which arrays are drawn as bars. */
  readonly bars = { all: false, except: new Set<string>() };

  constructor(private readonly owner: { readonly debug: Debugger }) {}

  /** The variables of the chosen frame, in the order shown. */
  get locals(): Held[] {
    const { stack, chosen } = this.owner.debug;
    return stack.localsOf(chosen).slice(0, PAGE).sort(byRank);
  }

  /** The page of the program's variables that holds a position, in the order shown. */
  page(position: number): Held[] {
    const from = position - (position % PAGE);
    return globalsOf(this.owner.debug.chosen, from, from + PAGE).sort(byRank);
  }

  /** The key of the picture that shows an address, if the chosen frame or the program has one. */
  keyAt(address: number): string {
    const { slots } = this.owner.debug.memory;
    return address >= 0 ? slots.nameOf(address) : (this.locals.find((each) => each.address === address)?.key ?? "");
  }

  get #index(): number {
    return clampIndex(this.#selection, this.locals.length + this.owner.debug.memory.order.length);
  }

  /** The selection's place among the program's variables, or 0 while a local is selected. */
  get position(): number {
    return Math.max(0, this.#index - this.locals.length);
  }

  get selected(): Held | undefined {
    return this.locals[this.#index] ?? this.page(this.position)[this.position % PAGE];
  }

  /** The picked cell or member of the selected variable, counted as listed. */
  get cell(): number | undefined {
    const { key, value } = this.selected ?? {};
    if (!this.#cell || this.#cell.key !== key || typeof value !== "object" || value.length === 0) return undefined;
    return clampIndex(this.#cell.index, value.length);
  }

  /** The window on a collection holds the cell `picked`, or else follows the program. */
  windowOn({ key, value }: Held, size: number, picked: number | undefined): Window {
    const from = this.#shown.get(key) ?? 0;
    if (picked === undefined) return { from, size, follow: true };
    const reach = typeOf(value) === "queue" ? size - shareOfBack(size) : size;
    return { from: Math.min(picked, Math.max(from, picked + 1 - reach)), size, follow: false };
  }

  /** The pane says what it has shown, so that the window moves from there. */
  shown({ key, from }: CollectionView): void {
    this.#shown.set(key, from);
  }

  select(key: string, cell: number | undefined): void {
    const [{ order, slots }, { locals }] = [this.owner.debug.memory, this];
    const isIt = (each: Held): boolean => each.key === key;
    const position = locals.some(isIt) ? undefined : order.indexOf(slots.of(key));
    this.#selection =
      position === undefined
        ? locals.findIndex(isIt)
        : locals.length + position - (position % PAGE) + this.page(position).findIndex(isIt);
    this.#cell = cell === undefined ? undefined : { key, index: cell };
  }

  move(by: number): void {
    this.#selection = Math.max(0, this.#index + by);
    this.#cell = undefined;
  }

  /** The cursor enters a collection at its first cell in view, and leaves it to the left of its first. */
  moveSideways(by: number): void {
    const { cell, selected } = this;
    if (!selected) return;
    const from = this.#shown.get(selected.key) ?? 0;
    const index = cell === undefined ? from + (by > 0 ? by - 1 : by) : cell + by;
    this.#cell = by === -1 && index < 0 ? undefined : { key: selected.key, index };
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
