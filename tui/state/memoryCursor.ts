// Where the user is in the memory pane: the selected variable, the window on each collection, and which are bars.

import type { Debugger } from "../../src/debugger/debugger.ts";
import type { CollectionView, Window } from "../../src/debugger/view.ts";
import { type Binding, bindings, typeOf } from "../../src/runtime/memory.ts";

/** Variables are shown this many at a time, so a frame costs the same however many there are. */
export const PAGE = 48;

/** Scalars come first. Stacks come last, where they can stand side by side. */
function rank({ value }: Binding): number {
  return typeof value !== "object" ? 0 : value.type === "stack" ? 2 : 1;
}

export class MemoryCursor {
  #selection = 0;
  readonly #windows = new Map<string, Window>();

  /** `bars` says which arrays are drawn as bars. */
  constructor(
    private readonly session: Debugger,
    readonly bars: { all: boolean; except: Set<string> } = { all: false, except: new Set() },
  ) {}

  /** The page of variables that holds a position, in the order shown. */
  page(position: number): Binding[] {
    const from = position - (position % PAGE);
    return bindings(this.session.memory, from, from + PAGE).sort((a, b) => rank(a) - rank(b));
  }

  get position(): number {
    return Math.max(0, Math.min(this.#selection, this.session.memory.order.length - 1));
  }

  get selected(): Binding | undefined {
    return this.page(this.position)[this.position % PAGE];
  }

  windowOn(name: string): Window {
    return this.#windows.get(name) ?? { from: 0, size: 0, follow: true };
  }

  /** The pane says what it has shown, so that the window moves from there. */
  shown({ name, from, cells }: CollectionView): void {
    this.#windows.set(name, { ...this.windowOn(name), from, size: cells.length });
  }

  follow(): void {
    for (const [name, window] of this.#windows) this.#windows.set(name, { ...window, follow: true });
  }

  move(by: number): void {
    this.#selection = Math.max(0, this.position + by);
  }

  scrollSideways(by: number): void {
    const name = this.selected?.name ?? "";
    const { from, size } = this.windowOn(name);
    this.#windows.set(name, { from: Math.max(0, from + by * Math.ceil(size / 2)), size, follow: false });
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
