// An array, as cells or as bars, with the variables that index it marked below.

import { type CSSProperties, type ReactElement, useState } from "react";
import type { CollectionView } from "../../src/debugger/view.ts";
import { Box, classes } from "./box.tsx";
import { cellSpot, pointerSpot } from "./journeys.ts";

interface Props {
  readonly view: CollectionView;
  readonly bars: boolean;
}

export function ArrayPicture({ view, bars }: Props): ReactElement {
  const { name, cells, from, length } = view;
  const barOf = useScale(cells.map(({ text }) => Number(text)));
  const digits = Math.max(0, ...cells.map(({ text }) => text.length), `${from + cells.length}`.length - 1);
  return (
    <div
      className={classes("cells", bars && "bars", cells.length > 24 && "dense")}
      data-spot={name}
      style={{ "--digits": digits } as CSSProperties}
    >
      {from === 0 && <Outside view={view} index={-1} />}
      {cells.map((cell) => (
        <div className="cell" key={cell.index}>
          <span className="index">{bars || cell.was === undefined ? cell.index : <s>{cell.was}</s>}</span>
          <div className="slot">
            <Box
              spot={cellSpot(name, cell.index)}
              value={cell}
              skipped={cell.index > from}
              bar={bars ? barOf(Number(cell.text)) : undefined}
            />
          </div>
          <Pointers view={view} index={cell.index} />
        </div>
      ))}
      {from + cells.length === length && <Outside view={view} index={length} />}
    </div>
  );
}

/** The scale holds while the largest value is briefly out of the array, as it is in a swap. */
function useScale(values: readonly number[]): (value: number) => CSSProperties {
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

/** An index that has just run off either end is the one most worth seeing. */
function Outside({ view, index }: PlaceProps): ReactElement | null {
  if (!view.pointers.some((each) => each.index === index)) return null;
  return (
    <div className="cell outside">
      <span className="index">{index}</span>
      <div className="slot">
        <span className="nothing" />
      </div>
      <Pointers view={view} index={index} />
    </div>
  );
}

function Pointers({ view: { name, pointers }, index }: PlaceProps): ReactElement | null {
  if (pointers.length === 0) return null;
  return (
    <div className="pointers">
      {pointers
        .filter((each) => each.index === index)
        .map((each) => (
          <span className="pointer" key={each.name} data-spot={pointerSpot(name, each.name)}>
            {each.name}
          </span>
        ))}
    </div>
  );
}
