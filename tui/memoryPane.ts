// The memory pane: lays the variables out in the room that there is, and keeps what changed in view.

import type { Debugger } from "../src/debugger/debugger.ts";
import { type CollectionView, type ScalarView, type StopView, viewVariable } from "../src/debugger/view.ts";
import { type Binding, bindings, typeOf } from "../src/runtime/memory.ts";
import { grouped } from "../src/source/text.ts";
import { variablesIn } from "../src/syntax/walk.ts";
import type { Content, Size } from "./draw/box.ts";
import { beside, crop, fit, type Line, piece, scrolled, widthOf } from "./draw/line.ts";
import { collectionLines, DETAILS, type Detail, type Look, scalarLines } from "./draw/variables.ts";

/** Rows of the pane, and the variables that they show. */
interface Band {
  readonly names: readonly string[];
  readonly lines: readonly Line[];
}

/** Variables are laid out this many at a time, so a frame costs the same however many there are. */
const PAGE = 48;
const COLUMN = 19;

/** Scalars come first. Stacks come last, where they can stand side by side. */
function rank({ value }: Binding): number {
  return typeof value !== "object" ? 0 : value.type === "stack" ? 2 : 1;
}

/** The variable to keep in view: the one at fault, or just written, or read next. */
function subjectOf({ error, current, lastChange, preview }: Debugger): string | undefined {
  const atFault = error && current && variablesIn([current.node]).find(({ span }) => span.start >= error.span.start);
  return (atFault || lastChange || preview.reads[0])?.name;
}

export class MemoryPane {
  /** The selected variable's position, in the order shown. */
  #selection = 0;
  #top = 0;
  readonly #windows = new Map<string, { from: number; follow: boolean; size: number }>();

  /** `bars` says which arrays are drawn as bars. */
  constructor(
    private readonly session: Debugger,
    readonly bars: { all: boolean; except: Set<string> } = { all: false, except: new Set() },
  ) {}

  #page(position: number): Binding[] {
    const from = position - (position % PAGE);
    return bindings(this.session.memory, from, from + PAGE).sort((a, b) => rank(a) - rank(b));
  }

  get #position(): number {
    return Math.max(0, Math.min(this.#selection, this.session.memory.order.length - 1));
  }

  get selected(): Binding | undefined {
    return this.#page(this.#position)[this.#position % PAGE];
  }

  follow(): void {
    for (const window of this.#windows.values()) window.follow = true;
  }

  moveCursor(by: number): void {
    this.#selection = Math.max(0, this.#position + by);
  }

  scrollSideways(by: number): void {
    const window = this.#windows.get(this.selected?.name ?? "");
    if (window) {
      Object.assign(window, { from: Math.max(0, window.from + by * Math.ceil(window.size / 2)), follow: false });
    }
  }

  /** Switches the selected array, or else all arrays, those still to come included. */
  toggleBars(focused: boolean): void {
    const { selected, bars } = this;
    if (!focused || !selected || typeOf(selected.value) !== "array") {
      Object.assign(bars, { all: !bars.all, except: new Set() });
    } else if (!bars.except.delete(selected.name)) bars.except.add(selected.name);
  }

  draw({ width, height }: Size, focused: boolean, stop: StopView): Content {
    const { memory } = this.session;
    const subject = focused ? this.selected?.name : subjectOf(this.session);
    const position =
      focused || subject === undefined ? this.#position : Math.max(0, memory.order.indexOf(memory.slots.of(subject)));
    const page = this.#page(position);
    const displays = stop.displays.slice(0, Math.max(1, height >> 1));
    const pinned = displays.map(
      ([text, value]): Line => [piece(` ${text}`, "accent"), piece(" = ", "faint"), piece(value)],
    );
    if (page.length === 0) return { lines: [...pinned, [piece(" No variables yet.", "faint")]] };

    const room = height - pinned.length;
    const bands = this.#bestBands(page, { width, height: room }, focused ? subject : undefined);
    const lines = bands.flatMap((band) => band.lines);
    const at = bands.findIndex(({ names }) => subject !== undefined && names.includes(subject));
    const first = at < 0 ? this.#top : bands.slice(0, at).reduce((rows, band) => rows + band.lines.length, 0);
    this.#top = scrolled(this.#top, room, [first, first + (bands[at]?.lines.length ?? 1) - 1], lines.length);

    const pages = Math.ceil(memory.order.length / PAGE);
    const paged = pages > 1 && `page ${grouped(Math.floor(position / PAGE) + 1)} of ${grouped(pages)}`;
    const note = [paged, this.#top > 0 && "↑ more", this.#top + room < lines.length && "↓ more"]
      .filter(Boolean)
      .join(" ");
    return { lines: [...pinned, ...lines.slice(this.#top, this.#top + room)], note };
  }

  /** The most generous layout that fits. If none does, a tall pane scrolls pictures and a short one scrolls lines. */
  #bestBands(page: readonly Binding[], { width, height }: Size, selected: string | undefined): Band[] {
    const saved = new Map([...this.#windows].map(([name, window]) => [name, window.from]));
    const collections = page.filter((each) => rank(each) > 0).length;
    const details = (height < 10 ? DETAILS : DETAILS.slice(0, -1)).filter(
      (_, at, all) => collections * 2 <= height || at === all.length - 1,
    );
    let bands: Band[] = [];
    for (const detail of details) {
      bands = this.#bands(page, detail, width, selected, saved);
      // One row is kept spare for a line of scalars that grows, so that the pictures do not jump between layouts.
      if (bands.reduce((rows, band) => rows + band.lines.length, 0) < height) break;
    }
    return bands;
  }

  #bands(
    page: readonly Binding[],
    detail: Detail,
    width: number,
    selected: string | undefined,
    froms: ReadonlyMap<string, number>,
  ): Band[] {
    const watched = new Set(this.session.breakpoints.onData.map(({ request }) => request.place.name));
    const bands: (Band & { readonly rank: number })[] = [];
    for (const binding of page) {
      const { name } = binding;
      const look: Look = {
        selected: name === selected,
        watched: watched.has(name),
        bars: this.bars.all !== this.bars.except.has(name),
      };
      const column = rank(binding) === 0 || (rank(binding) === 2 && !detail.compact) ? COLUMN : width;
      const drawn = this.#linesOf(binding, look, detail, width, froms.get(name) ?? 0);
      const needed = Math.max(...drawn.map(widthOf));
      const lines = drawn.map((line) => fit(line, Math.min(width, Math.ceil(needed / column) * column)));
      const previous = bands.at(-1);
      if (previous?.rank === rank(binding) && widthOf(previous.lines[0] ?? []) + needed <= width) {
        bands[bands.length - 1] = {
          ...previous,
          names: [...previous.names, name],
          lines: beside(previous.lines, lines).map((line) => crop(line, 0, width)),
        };
        continue;
      }
      if (previous && rank(binding) > 0 && detail.depth > 3) bands.push({ names: [], lines: [[]], rank: -1 });
      bands.push({ names: [name], lines, rank: rank(binding) });
    }
    return bands;
  }

  #linesOf(binding: Binding, look: Look, detail: Detail, width: number, from: number): Line[] {
    const follow = this.#windows.get(binding.name)?.follow ?? true;
    if (rank(binding) === 0) {
      return scalarLines(viewVariable(this.session, binding, { size: 0, from, follow }) as ScalarView, look, width);
    }
    const open = (size: number): CollectionView => {
      const view = viewVariable(this.session, binding, { size, from, follow }) as CollectionView;
      this.#windows.set(binding.name, { from: view.from, follow, size });
      return view;
    };
    return collectionLines(open, look, detail, width);
  }
}
