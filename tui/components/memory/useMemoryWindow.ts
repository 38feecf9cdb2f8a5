// Which variables the memory pane shows, and in how much detail. It keeps what changed in view.

import { useLayoutEffect } from "react";
import type { Debugger } from "../../../src/debugger/debugger.ts";
import { type CollectionView, type ScalarView, type VariableView, viewVariable } from "../../../src/debugger/view.ts";
import type { Binding } from "../../../src/runtime/memory.ts";
import { variablesIn } from "../../../src/syntax/walk.ts";
import { PAGE } from "../../state/memoryCursor.ts";
import type { Workbench } from "../../state/workbench.ts";
import type { Size } from "../../terminal/terminal.ts";
import { useWindow } from "../pane.tsx";
import { type Detail, type Figure, fitCollection, fitScalar } from "./figure.ts";

/** Variables that stand side by side, from the row `top` of the page down. */
export interface Band {
  readonly figures: readonly Figure[];
  readonly top: number;
  readonly height: number;
}

export interface MemoryWindow {
  /** Those in view, wholly or in part. */
  readonly bands: readonly Band[];
  readonly top: number;
  readonly total: number;
  readonly page: number;
  readonly pages: number;
}

/** From the most generous down. */
const DETAILS: readonly Detail[] = [
  { compact: false, lids: true, rows: 6, depth: 30 },
  { compact: false, lids: true, rows: 4, depth: 20 },
  { compact: false, lids: true, rows: 4, depth: 12 },
  { compact: false, lids: true, rows: 2, depth: 8 },
  { compact: false, lids: true, rows: 1, depth: 5 },
  { compact: false, lids: false, rows: 2, depth: 6 },
  { compact: false, lids: false, rows: 1, depth: 4 },
  { compact: false, lids: false, rows: 1, depth: 3 },
  { compact: true, lids: false, rows: 1, depth: 3 },
];

const COLUMN = 19;

/** Figures side by side line up in columns. */
export function slotOf({ width }: Figure): number {
  return Math.ceil(width / COLUMN) * COLUMN;
}

/** The variable to keep in view: the one at fault, or just written, or read next. */
function subjectOf({ error, current, lastChange, preview }: Debugger): string | undefined {
  const atFault = error && current && variablesIn([current.node]).find(({ span }) => span.start >= error.span.start);
  return (atFault || lastChange || preview.reads[0])?.name;
}

function bottomOf(bands: readonly Band[]): number {
  const last = bands.at(-1);
  return last ? last.top + last.height : 0;
}

export function useMemoryWindow(bench: Workbench, size: Size): MemoryWindow {
  const { memory: cursor, session } = bench;
  const { order, slots } = session.memory;
  const focused = bench.focus === "memory";
  const subject = focused ? cursor.selected?.name : subjectOf(session);
  const position = focused || subject === undefined ? cursor.position : Math.max(0, order.indexOf(slots.of(subject)));
  const bands = size.height > 0 ? bestBands(bench, cursor.page(position), size) : [];
  useLayoutEffect(() => {
    for (const figure of bands.flatMap(({ figures }) => figures))
      if (figure.kind !== "scalar") cursor.shown(figure.view);
  });

  const wanted = bands.find(({ figures }) => figures.some(({ view }) => view.name === subject));
  const top = useWindow(size.height, bottomOf(bands), wanted && [wanted.top, wanted.top + wanted.height - 1]);
  return {
    bands: bands.filter((band) => band.top + band.height > top && band.top < top + size.height),
    top,
    total: bottomOf(bands),
    page: Math.floor(position / PAGE) + 1,
    pages: Math.ceil(order.length / PAGE),
  };
}

/** The most generous detail that fits. If none does, a tall pane scrolls pictures and a short one scrolls lines. */
function bestBands(bench: Workbench, page: readonly Binding[], { width, height }: Size): Band[] {
  const collections = page.filter(({ value }) => typeof value === "object").length;
  const details = (height < 10 ? DETAILS : DETAILS.slice(0, -1)).filter(
    ({ depth }, at, all) => (collections * 2 <= height && depth < height) || at === all.length - 1,
  );
  let bands: Band[] = [];
  for (const detail of details) {
    bands = banded(figuresOf(bench, page, detail, width), detail, width);
    // One row is kept spare for a line of scalars that grows, so that the pictures do not jump between details.
    if (bottomOf(bands) < height) break;
  }
  return bands;
}

function figuresOf(
  { session, memory, focus, worded }: Workbench,
  page: readonly Binding[],
  detail: Detail,
  width: number,
): Figure[] {
  const watched = new Set(session.breakpoints.onData.map(({ request }) => request.place.name));
  const [selected, cell] = focus === "memory" ? [memory.selected?.name, memory.cell] : [];
  return page.map((binding) => {
    const { name } = binding;
    const picked = name === selected ? cell : undefined;
    const standing = { selected: name === selected, picked, watched: watched.has(name), bars: memory.showsBars(name) };
    const open = (size: number): VariableView => {
      const view = viewVariable(session, binding, memory.windowOn(name, size, picked));
      return { ...view, was: view.was && worded(view.was), ...("text" in view && { text: worded(view.text) }) };
    };
    if (typeof binding.value !== "object") return fitScalar(open(0) as ScalarView, standing, width);
    return fitCollection(open as (size: number) => CollectionView, standing, detail, width);
  });
}

function banded(figures: readonly Figure[], { depth }: Detail, width: number): Band[] {
  const bands: Band[] = [];
  for (const figure of figures) {
    const last = bands.at(-1);
    const used = last?.figures.reduce((sum, each) => sum + slotOf(each), 0) ?? 0;
    if (last?.figures[0]?.kind === figure.kind && used + figure.width <= width) {
      bands.splice(-1, 1, {
        ...last,
        figures: [...last.figures, figure],
        height: Math.max(last.height, figure.height),
      });
    } else {
      const gap = last && figure.kind !== "scalar" && depth > 3 ? 1 : 0;
      bands.push({ figures: [figure], top: bottomOf(bands) + gap, height: figure.height });
    }
  }
  return bands;
}
