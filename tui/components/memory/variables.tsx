// A page of variables: the scalars side by side, then the arrays, queues and sets, then the stacks side by side.

import { Box, type BoxProps } from "ink";
import type { ReactElement } from "react";
import {
  type CellView,
  type CollectionView,
  type Held,
  type ScalarView,
  type VariableView,
  viewVariable,
  type Window,
} from "../../../src/entry/debugging.ts";
import { oneLine } from "../../../src/entry/language.ts";
import { typeOf } from "../../../src/entry/running.ts";
import type { Ui } from "../../state/ui.ts";
import { useUi } from "../../state/useUi.tsx";
import type { Size } from "../../terminal/terminal.ts";
import { type Theme, useTheme } from "../../theme.ts";
import { useRoom } from "../windows.ts";
import { ArrayPicture, BARE, LIDDED } from "./array.tsx";
import { BarsPicture } from "./bars.tsx";
import { QueuePicture, Row, SetPicture, StackPicture } from "./collections.tsx";
import { changeNote } from "./notes.ts";
import { AliasPicture, ScalarPicture } from "./scalar.tsx";
import type { Scroll } from "./useScroll.ts";
import type { Pictured, Share } from "./variable.ts";

interface Props {
  readonly page: readonly Held[];
  readonly size: Size;
  readonly scroll: Scroll;
}

/** What stands side by side lines up in columns of about this width. */
const COLUMN = 20;
/** An integer of 64 bits, with its sign. */
const LONGEST_WHOLE = 20;
const TALLEST = 33;

/** A `var` parameter that stands for one of the program's collections only names it, since that is drawn below. */
export function isDrawnAsCollection({ value, standsFor, address }: Held): boolean {
  return typeof value === "object" && !(standsFor && address >= 0);
}

export function Variables({ page, size: { width, height }, scroll }: Props): ReactElement {
  const [{ memory }, scalarsRoom] = [useUi(), useRoom()];
  const ofType = (...types: string[]): Held[] =>
    page.filter((each) => isDrawnAsCollection(each) && types.includes(typeOf(each.value)));
  const scalars = page.filter((each) => !isDrawnAsCollection(each));
  const [lying, stacks] = [ofType("array", "queue", "set"), ofType("stack")];
  const arrays = lying.filter(({ value }) => typeof value === "object" && value.type === "array" && value.length > 0);
  const usual = Math.max(1, Math.round(width / COLUMN));
  // In a short pane the scalars close up, so that all of them may show.
  const columns = height < 10 && scalars.length > usual * (height - lying.length - stacks.length) ? 2 * usual : usual;
  const minWidth = Math.floor(width / columns);
  const rowsOf = ({ length }: Held[]): number => Math.ceil(length / columns);

  // Arrays and stacks share the rows below the scalars, less a spare one, so they do not jump when a scalar wraps.
  const [tall, flat] = [arrays.length + rowsOf(stacks), lying.length - arrays.length];
  const left = height - Math.max(rowsOf(scalars) + 1, scalarsRoom.height) - 2 * flat;
  const bars = arrays.some(({ name }) => memory.showsBars(name));
  const least = stacks.length > 0 || bars ? BARE + 1 : BARE;
  const gap = left - tall - flat >= tall * least ? 1 : 0;
  const split = (rows: number, ways: number): number =>
    Math.max(least, Math.min(TALLEST, Math.floor((rows - gap * (tall + flat)) / Math.max(1, ways))));
  // Arrays that have no room for the lids of their cells leave their spare rows to the stacks.
  const arrayRows = split(left, tall) < LIDDED && !bars ? BARE : split(left, tall);
  const stackRows = split(left - arrays.length * arrayRows, rowsOf(stacks));
  // When the pictures do not fit, a tall pane scrolls them, and a short one draws each collection on one line.
  const compact = height < 10 && left < tall * least;

  const boxes = (some: Held[], rows: number, layout: BoxProps = {}): ReactElement[] =>
    some.map((binding) => (
      <Box key={binding.key} ref={scroll.refOf(binding.key)} flexDirection="column" {...layout}>
        {scroll.away.has(binding.key) ? (
          <Box {...scroll.away.get(binding.key)} />
        ) : (
          <Picture binding={binding} share={{ width, height: rows, compact }} />
        )}
      </Box>
    ));
  return (
    <Box flexDirection="column" gap={gap}>
      {scalars.length > 0 && (
        <Box ref={scalarsRoom.ref} flexWrap="wrap">
          {boxes(scalars, 1, { minWidth })}
        </Box>
      )}
      {boxes(lying, arrayRows)}
      {stacks.length > 0 && (
        <Box flexWrap="wrap" rowGap={gap}>
          {boxes(stacks, stackRows, { minWidth: compact ? width : minWidth })}
        </Box>
      )}
    </Box>
  );
}

function Picture({ binding, share }: { readonly binding: Held; readonly share: Share }): ReactElement {
  const [ui, { marks, worded }] = [useUi(), useTheme()];
  const { name, value } = binding;
  if (typeof value !== "object") return <ScalarPicture variable={variableOf<ScalarView>(ui, binding, worded)} />;
  const variable = variableOf<CollectionView>(ui, binding, worded);
  if (!isDrawnAsCollection(binding)) return <AliasPicture variable={variable} />;
  // A very long value is shortened, so that the pane's edge does not cut the picture.
  const cut = (cell: CellView): CellView => ({
    ...cell,
    text: worded(oneLine(cell.text, Math.max(LONGEST_WHOLE, share.width - 16))),
  });
  const open = (size: number): CollectionView => {
    const view = variable.open(size);
    return { ...view, cells: view.cells.map(cut), back: view.back.map(cut) };
  };
  const props = { variable: { ...variable, open }, share };
  switch (value.type) {
    case "array":
      if (ui.memory.showsBars(name) && value.length > 0) return <BarsPicture {...props} />;
      return share.compact ? <Row {...props} before=" " /> : <ArrayPicture {...props} />;
    case "stack":
      return share.compact ? <Row {...props} before={` top ${marks.current}`} /> : <StackPicture {...props} />;
    case "queue":
      return <QueuePicture {...props} />;
    case "set":
      return <SetPicture {...props} />;
  }
}

function variableOf<View extends VariableView>(ui: Ui, binding: Held, worded: Theme["worded"]): Pictured<View> {
  const { debug, memory } = ui;
  const { name, key, address, isHidden, standsFor } = binding;
  const selected = ui.selecting && memory.selected?.key === key;
  const picked = selected ? memory.cell : undefined;
  const through = (window: Window): View => {
    const view = viewVariable(debug, binding, window) as View;
    return { ...view, was: view.was && worded(view.was), ...("text" in view && { text: worded(view.text) }) };
  };
  const atChange = typeof binding.value === "object" ? through({ from: 0, size: 1, follow: true }) : undefined;
  return {
    name,
    selected,
    picked,
    note: worded([isHidden && "(hidden)", standsFor && `→ ${standsFor.name}`].filter(Boolean).join(" ")),
    watched: debug.breakpoints.onData.some(
      (each) =>
        each.address === address && (address >= 0 || each.home?.frame?.calledAt === debug.chosen.frame?.calledAt),
    ),
    change: atChange ? worded(changeNote(atChange as CollectionView)) : "",
    open: (size) => through(memory.windowOn(binding, size, picked)),
    askWhy: (cell) => ui.askWhy(key, cell),
    onShow: (view) => memory.shown(view),
  };
}
