// What the pictures of variables share.
//
// Brackets mark what was just written and parentheses what is read next, so colour is never needed.

import { Fragment, type ReactElement, type ReactNode } from "react";
import type { CellView } from "../../../src/debugger/view.ts";
import { type Look, type Marks, useTheme } from "../../theme.ts";
import { Text } from "../text.tsx";
import { type CollectionFigure, nameWidth, type ScalarFigure, type Standing } from "./figure.ts";
import { changeNote, extentNote } from "./notes.ts";

export interface Pictured {
  readonly figure: CollectionFigure;
}

export function bracketsOf({ index, written, read }: CellView, { picked }: Standing, marks: Marks): string {
  return index === picked ? marks.picked : written ? "[]" : read ? "()" : "  ";
}

export function lookOf({ index, written, read }: CellView, { picked }: Standing): Look {
  return index === picked ? "lit" : written ? "written" : read ? "read" : "plain";
}

export function Name({ figure }: { readonly figure: ScalarFigure | CollectionFigure }): ReactElement {
  const { marks } = useTheme();
  const { view, selected, picked, watched } = figure;
  return (
    <>
      {selected ? <Text look="marker">{marks.cursor}</Text> : " "}
      <Text look={selected && picked === undefined ? "selected" : view.read ? "read" : "strong"}>{view.name}</Text>
      {watched && <Text look="error">{marks.breakpoint}</Text>}
    </>
  );
}

/** If the size and the change do not both fit, the change matters more. A stack's is short, to stand beside another. */
export function Title({ figure }: Pictured): ReactElement {
  const { dot } = useTheme().marks;
  const [extent, change] = [` ${dot} ${extentNote(figure.view)}`, changeNote(figure.view)];
  const needed = nameWidth(figure.view, figure) + extent.length + 3 + change.length;
  const crowded = change !== "" && (figure.kind === "stack" || needed > figure.width);
  return (
    <Text>
      <Name figure={figure} />
      {!crowded && <Text look="faint">{extent}</Text>}
      {change && <Text look="changed">{` ${dot} ${change}`}</Text>}
    </Text>
  );
}

/** A picture of one line: under its title, or between its name and its change where rows are scarce. */
export function Strip({ figure, children }: Pictured & { readonly children: ReactNode }): ReactElement {
  const change = changeNote(figure.view);
  return (
    <>
      {!figure.compact && <Title figure={figure} />}
      <Text>
        {figure.compact && <Name figure={figure} />}
        {children}
        {figure.compact && change && <Text look="changed"> {change}</Text>}
      </Text>
    </>
  );
}

export function Cell({ cell, figure }: Pictured & { readonly cell: CellView }): ReactNode {
  const [open, close] = bracketsOf(cell, figure, useTheme().marks);
  const [text, look] = [`${open}${cell.text.padStart(figure.cell)}${close}`, lookOf(cell, figure)];
  // Most cells are plain, and Ink pays for each `Text`.
  return look === "plain" ? text : <Text look={look}>{text}</Text>;
}

export function Wall(): ReactElement {
  return <Text look="faint">{useTheme().marks.wall}</Text>;
}

/** The cells in view, side by side, with a mark at an end where there are more. */
export function Cells({ figure }: Pictured): ReactElement {
  const { marks } = useTheme();
  const { type, from, cells, length } = figure.view;
  const wall = type !== "set" && <Wall />;
  return (
    <>
      {from > 0 && <Text look="faint">{marks.more}</Text>}
      {wall}
      {cells.map((cell, at) => (
        <Fragment key={at}>
          <Cell cell={cell} figure={figure} />
          {wall}
        </Fragment>
      ))}
      {length === 0 && wall && <> {wall}</>}
      {from + cells.length < length && <Text look="faint">{marks.more}</Text>}
    </>
  );
}
