// Finds the region of the screen that a report of the mouse is meant for.

import type { DOMElement } from "ink";
import { createRef } from "react";

/** A cell, counted from 0 at the top left of the screen or of a region. */
export interface Point {
  readonly column: number;
  readonly row: number;
}

export interface MouseReport extends Point {
  readonly kind: "press" | "drag" | "wheelUp" | "wheelDown";
}

/** What a region does. The innermost region that has a handler gets the report. */
export interface MouseHandlers {
  readonly onClick?: ((at: Point) => unknown) | undefined;
  /** Follows a click in the region until the button is let go, so the point may lie outside. */
  readonly onDrag?: ((at: Point) => unknown) | undefined;
  /** `rows` is negative upwards. */
  readonly onWheel?: ((rows: number) => unknown) | undefined;
}

/** A report, bound to the region that was under the mouse. It waits its turn among the keys. */
export interface Gesture {
  readonly gesture: "click" | "drag" | "wheel";
  readonly perform: () => unknown;
}

interface Region extends MouseHandlers {
  readonly corner: Point;
}

const WHEEL_ROWS = 3;

export const HANDLERS = new WeakMap<DOMElement, MouseHandlers>();

export class Mouse {
  /** For the box that fills the screen. */
  readonly screen = createRef<DOMElement>();
  #pressed: Region | undefined;

  gestureOf(report: MouseReport): Gesture | undefined {
    const under = regionsAt(this.screen.current, { column: 0, row: 0 }, report);
    const within = ({ corner }: Region): Point => ({
      column: report.column - corner.column,
      row: report.row - corner.row,
    });
    switch (report.kind) {
      case "press": {
        const region = under.findLast(({ onClick }) => onClick);
        this.#pressed = region;
        return region && { gesture: "click", perform: () => region.onClick?.(within(region)) };
      }
      case "drag": {
        const region = this.#pressed;
        return region?.onDrag && { gesture: "drag", perform: () => region.onDrag?.(within(region)) };
      }
      case "wheelUp":
      case "wheelDown": {
        const scroll = under.findLast(({ onWheel }) => onWheel)?.onWheel;
        const rows = report.kind === "wheelUp" ? -WHEEL_ROWS : WHEEL_ROWS;
        return scroll && { gesture: "wheel", perform: () => scroll(rows) };
      }
    }
  }
}

/** The regions that show at a point, the outermost first. Ink places each box relative to its parent's corner. */
function regionsAt(box: DOMElement | null, parent: Point, point: Point): Region[] {
  if (!box?.yogaNode || box.style.display === "none") return [];
  const { left, top, width, height } = box.yogaNode.getComputedLayout();
  const corner = { column: parent.column + left, row: parent.row + top };
  const [column, row] = [point.column - corner.column, point.row - corner.row];
  const isInside = column >= 0 && column < width && row >= 0 && row < height;
  if (!isInside && box.style.overflowY === "hidden") return [];
  const inner = box.childNodes.flatMap((child) =>
    child.nodeName === "ink-box" ? regionsAt(child, corner, point) : [],
  );
  const handlers = isInside && HANDLERS.get(box);
  return handlers ? [{ ...handlers, corner }, ...inner] : inner;
}
