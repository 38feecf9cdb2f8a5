// Brings what a step wrote, and what the next one names, into view.

import type { MemoryView } from "../../src/entry/debugging.ts";
import { cellSpot, drawnIn } from "./journeys.ts";
import { reveal } from "./reveal.ts";

/** The stage's parent is the pane that scrolls. The most important place is shown last, so that it stays. */
export function showFocus(stage: HTMLElement, view: MemoryView): void {
  const pane = stage.parentElement;
  const scalars = stage.querySelector(".rows > .scalars");
  const spot = (name: string): Element | null => stage.querySelector(`[data-spot="${CSS.escape(name)}"]`);
  const keys = new Map(drawnIn(view).map(({ address, key }) => [address, key]));
  // A frame that the user has chosen matters more than what the step touches.
  const { chosen, depth } = view.stop.stack;
  const places = (chosen === depth ? view.focus : []).toReversed().flatMap(({ address, index }) => {
    const key = keys.get(address) ?? "";
    const whole = spot(key);
    const cell = index === undefined ? null : spot(cellSpot(key, index));
    const part = cell?.closest(".cell, .member") ?? cell ?? whole?.firstElementChild;
    const card = whole?.closest(".card, .scalar");
    return card ? { card, part: card.matches(".scalar") ? card : part, isCell: cell !== null } : [];
  });
  const show = (element: Element | null | undefined): void => {
    if (!element) return;
    if (scalars?.contains(element)) reveal(scalars, element, { margin: 0 });
    // A long row scrolls sideways on a small screen.
    reveal(element.parentElement?.closest(".cells"), element, { margin: 60 });
    const under = element.closest(".rows") && !scalars?.contains(element) ? scalars : undefined;
    reveal(pane, element, { margin: 12, under });
  };
  for (const row of stage.querySelectorAll(".array .cells")) showPointer(row);
  if (chosen === depth) show(stage.querySelector(".frame.returned"));
  show(stage.querySelector(".frame.chosen"));
  const room = (pane?.clientHeight ?? 0) - (scalars?.clientHeight ?? 0);
  for (const { card, isCell } of places) if (!isCell || card.clientHeight <= room) show(card);
  for (const { part } of places) show(part);
}

/** A row that scrolls sideways, and has none of its pointers in view, goes to one. */
function showPointer(row: Element): void {
  if (row.scrollWidth <= row.clientWidth) return;
  const { left, right } = row.getBoundingClientRect();
  const pointers = [...row.querySelectorAll(".pointer")];
  const isSeen = pointers
    .map((each) => each.getBoundingClientRect())
    .some((at) => at.left >= left && at.right <= right);
  if (!isSeen) reveal(row, pointers[0]?.closest(".cell"), { margin: 60 });
}
