// Draws one variable.

import type { CellView, CollectionView, ScalarView } from "../../../src/debugger/view.ts";
import { button, type Child, element, keyed } from "./dom.ts";

/** A value, which asks why it is what it is when clicked. */
function box(key: string, expression: string, { text, written, read }: CellView | ScalarView): HTMLElement {
  const classes = `box${written ? " written" : ""}${read ? " read" : ""}`;
  return keyed(
    key,
    button(classes, `Why this value of ${expression}?`, () => ({ kind: "why", expression }), text),
  );
}

function old(was: string | undefined): Child {
  return was !== undefined && element("s", "was", was);
}

export function scalar(view: ScalarView): HTMLElement {
  return element("div", "scalar", element("span", "name", view.name), box(view.name, view.name, view), old(view.was));
}

function pointersAt({ name, pointers }: CollectionView, index: number): HTMLElement[] {
  return pointers
    .filter((each) => each.index === index)
    .map((each) => keyed(`${name} ▲ ${each.name}`, element("span", "pointer", each.name)));
}

function arrayCells(view: CollectionView): Child[] {
  const { name, cells, from, length } = view;
  const outside = (index: number): Child => {
    const pointers = pointersAt(view, index);
    return (
      pointers.length > 0 &&
      element("div", "cell outside", element("span", "index", `${index}`), element("span", "box"), ...pointers)
    );
  };
  const drawn = cells.map((cell) => {
    const place = `${name}[${cell.index}]`;
    const above = old(cell.was) || element("span", "index", `${cell.index}`);
    return element("div", "cell", above, box(place, place, cell), ...pointersAt(view, cell.index));
  });
  return [from === 0 && outside(-1), ...drawn, from + cells.length === length && outside(length)];
}

function memberCells({ name, type, cells, length, removed }: CollectionView): Child[] {
  // An item keeps its key while others come and go, so it slides: a stack counts from the bottom, a queue by value.
  const seen = new Map<string, number>();
  const keyOf = ({ index, text }: CellView): string => {
    seen.set(text, (seen.get(text) ?? 0) + 1);
    return `${name} ${type === "stack" ? length - index : `${text} ${seen.get(text)}`}`;
  };
  const drawn = cells.map((cell) =>
    element(
      "div",
      "item",
      box(keyOf(cell), name, cell),
      type === "stack" && cell.index === 0 && element("span", "end", "◀ top"),
    ),
  );
  const gone = removed !== undefined && element("div", "item", element("s", "box removed", removed));
  if (type !== "queue") return [gone, ...drawn];
  return [gone, element("span", "end", "front ◀"), ...drawn, element("span", "end", "◀ back")];
}

export function collection(view: CollectionView): HTMLElement {
  const { name, type, size, from, cells, length, written } = view;
  const to = from + cells.length;
  const pager = (label: string, text: string, start: number): HTMLElement =>
    button("tool", label, () => ({ kind: "scroll", name, from: Math.max(0, start) }), text);
  const heading = element(
    "h2",
    "",
    element("span", written ? "name written" : "name", name),
    element("span", "note", `${type}, ${size}${cells.length < length ? `; showing ${from} to ${to - 1}` : ""}`),
    from > 0 && pager("Earlier cells", "‹", from - cells.length),
    to < length && pager("Later cells", "›", to),
  );
  const picture = element("div", `picture ${type}`, ...(type === "array" ? arrayCells(view) : memberCells(view)));
  const section = element("section", type === "stack" ? "upright" : "", heading, picture);
  section.dataset.variable = name;
  return section;
}
