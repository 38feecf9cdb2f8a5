// An array, as cells or as bars, with the variables that index it marked below.

import { type CSSProperties, memo, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { CellView, CollectionView } from "../../src/entry/debugging.ts";
import { Box, classes } from "./box.tsx";
import { cellSpot, pointerSpot } from "./journeys.ts";

interface Props {
  readonly view: CollectionView;
  readonly bars: boolean;
}

export function ArrayPicture({ view, bars }: Props): ReactElement {
  const { key, cells, from, length } = view;
  const barOf = useScale(cells.map(({ magnitude }) => magnitude));
  const row = useRef<HTMLDivElement>(null);
  // Where the row scrolls sideways, a window that the user has moved is seen from its start.
  useLayoutEffect(() => void row.current?.scrollTo(0, 0), [from]);
  const digits = Math.max(0, ...cells.map(({ text }) => text.length), `${from + cells.length}`.length - 1);
  return (
    <div
      className={classes("cells", bars && "bars", cells.length > 24 && "dense")}
      data-spot={key}
      ref={row}
      style={{ "--digits": digits } as CSSProperties}
    >
      {from === 0 && <Outside view={view} index={-1} />}
      {cells.map((cell) => (
        <Cell
          key={cell.index}
          {...cell}
          {...(bars && barOf(cell.magnitude))}
          array={key}
          skipped={cell.index > from}
          pointers={pointersAt(view, cell.index)}
        />
      ))}
      {from + cells.length === length && <Outside view={view} index={length} />}
    </div>
  );
}

/** A bar's size and its foot, as shares of the picture's height. */
type Bar = Readonly<Record<"height" | "bottom", string>>;

interface CellProps extends CellView, Partial<Bar>, PointersProps {
  readonly skipped: boolean;
}

/** A cell's props are plain values, so that a step draws again only the few cells that it touches. */
const Cell = memo(function Cell({ array, skipped, pointers, height, bottom, ...cell }: CellProps): ReactElement {
  const bar = height === undefined ? undefined : { height, bottom };
  return (
    <div className={classes("cell", cell.isTarget && "target")}>
      <span className="index">{cell.index}</span>
      <div className="slot">
        <Box value={cell} skipped={skipped} bar={bar} />
        {!bar && cell.was !== undefined && (
          <s className="old" title={`It was ${cell.was}`}>
            {cell.was}
          </s>
        )}
      </div>
      <Pointers array={array} pointers={pointers} />
    </div>
  );
});

/** The bars keep their scale while the largest value is briefly out of the array, as it is in a swap. */
function useScale(values: readonly number[]): (value: number) => Bar {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const [kept, keep] = useState({ low, high });
  const holds = low >= kept.low && high <= kept.high && 3 * (high - low) >= kept.high - kept.low;
  if (!holds) keep({ low, high });
  const share = (size: number): string => `${(100 * size) / (kept.high - kept.low || 1)}%`;
  return (value) => ({ height: share(Math.abs(value)), bottom: share(Math.min(0, value) - kept.low) });
}

interface PlaceProps {
  readonly view: CollectionView;
  readonly index: number;
}

/** The place just beyond an end of the array, drawn for an index that has run off it, such as `i` after a loop. */
function Outside({ view, index }: PlaceProps): ReactElement | null {
  const pointers = pointersAt(view, index);
  const missed = view.missed?.end === (index < 0 ? "first" : "last") ? view.missed.index : undefined;
  if (!pointers && missed === undefined) return null;
  return (
    <div className={classes("cell outside", missed !== undefined && "missed")}>
      <span className="index">{missed ?? index}</span>
      <div className="slot">
        <span className="nothing" data-spot={cellSpot(view.key, index)}>
          {missed !== undefined && <span title="There is no such cell">✕</span>}
        </span>
      </div>
      <Pointers array={view.key} pointers={missed === undefined || missed === `${index}` ? pointers : undefined} />
    </div>
  );
}

interface PointersProps {
  /** The array's key. */
  readonly array: string;
  /** The names that point here, between spaces. Nothing, if the array is never indexed by a name. */
  readonly pointers: string | undefined;
}

function pointersAt({ pointers }: CollectionView, index: number): PointersProps["pointers"] {
  return pointers.length === 0
    ? undefined
    : pointers.flatMap((each) => (each.index === index ? each.name : [])).join(" ");
}

function Pointers({ array, pointers }: PointersProps): ReactElement | null {
  if (pointers === undefined) return null;
  return (
    <div className="pointers">
      {pointers.match(/\S+/g)?.map((each) => (
        <span className="pointer" key={each} data-spot={pointerSpot(array, each)}>
          {each}
        </span>
      ))}
    </div>
  );
}
