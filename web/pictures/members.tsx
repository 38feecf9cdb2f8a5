// Stacks upright, queues in a row, and sets in a ring.

import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { type CellView, type CollectionView, shareOfBack } from "../../src/entry/debugging.ts";
import { grouped } from "../../src/entry/language.ts";
import { Box } from "./box.tsx";
import { cellSpot, REMOVED } from "./journeys.ts";

interface Props {
  readonly view: CollectionView;
}

export function StackPicture({ view }: Props): ReactElement {
  return (
    <div className="pile">
      <Removed view={view} />
      <Members view={view} />
    </div>
  );
}

/** The widths of a queue's parts, in pixels. None may be less than the styles make it, or the row would wrap. */
const SIZES = { digit: 10, aroundDigits: 19, narrowest: 39, exit: 12, count: 66 };

/** A queue keeps to one row, with both of its ends, until the user asks for the members between them. */
export function QueuePicture({ view }: Props): ReactElement {
  const line = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  const [isUnfolded, setUnfolded] = useState(false);
  useLayoutEffect(() => {
    const element = line.current as HTMLElement;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    setWidth(element.clientWidth);
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const folded = view.from === 0 ? onOneRow(view, width) : view;
  return (
    <div className="line" ref={line}>
      <Removed view={view} />
      <Members
        view={isUnfolded ? view : folded}
        fold={folded === view ? undefined : { isUnfolded, toggle: () => setUnfolded(!isUnfolded) }}
      />
    </div>
  );
}

function onOneRow(view: CollectionView, width: number): CollectionView {
  const members = [...view.cells, ...view.back];
  const digits = Math.max(view.removed?.length ?? 0, ...members.map(({ text }) => text.length));
  const pitch = Math.max(SIZES.narrowest, digits * SIZES.digit + SIZES.aroundDigits);
  const room = width - pitch - SIZES.exit;
  if (view.length <= Math.max(2, room / pitch)) return view;
  const shown = Math.max(2, Math.min(members.length, Math.floor((room - SIZES.count) / pitch)));
  const back = shareOfBack(shown);
  return { ...view, cells: members.slice(0, shown - back), back: members.slice(-back) };
}

interface MembersProps extends Props {
  readonly fold?: { readonly isUnfolded: boolean; readonly toggle: () => void } | undefined;
}

export function Members({ view: { key, type, cells, back, from, length }, fold }: MembersProps): ReactElement {
  const rest = length - from - cells.length - back.length;
  const endAt = (index: number): string | false =>
    index === 0
      ? type !== "set" && (type === "stack" ? "top" : "front")
      : type === "queue" && index === length - 1 && "back";
  const member = (cell: CellView): ReactElement => (
    <div className="member" key={cell.index}>
      <Box value={cell} skipped={cell.index > from} />
      <span className="end">{endAt(cell.index)}</span>
    </div>
  );
  const folder = fold && (
    <button type="button" className="rest" aria-expanded={fold.isUnfolded} onClick={fold.toggle}>
      {fold.isUnfolded ? "fewer" : `${grouped(rest)} more`}
    </button>
  );
  return (
    <div className="cells" data-spot={key}>
      {length === 0 && <span className="rest">empty</span>}
      {from > 0 && <span className="rest">{grouped(from)} more</span>}
      {cells.map(member)}
      {fold?.isUnfolded === false ? folder : rest > 0 && <span className="rest">{grouped(rest)} more</span>}
      {back.map(member)}
      {fold?.isUnfolded && folder}
    </div>
  );
}

function Removed({ view: { key, removed } }: Props): ReactElement {
  return (
    <div className="exit">
      {removed !== undefined && (
        <s className="removed" data-spot={cellSpot(key, REMOVED)} title="Just taken out">
          {removed}
        </s>
      )}
    </div>
  );
}
