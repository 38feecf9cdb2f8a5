// Stacks upright, queues in a row, and sets in a ring.

import type { ReactElement } from "react";
import type { CollectionView } from "../../src/debugger/view.ts";
import { grouped } from "../../src/source/text.ts";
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

export function QueuePicture({ view }: Props): ReactElement {
  return (
    <div className="line">
      <Removed view={view} />
      <Members view={view} />
    </div>
  );
}

export function Members({ view: { name, type, cells, from, length } }: Props): ReactElement {
  const rest = length - from - cells.length;
  const endAt = (index: number): string | false =>
    index === 0
      ? type !== "set" && (type === "stack" ? "top" : "front")
      : type === "queue" && index === length - 1 && "back";
  return (
    <div className="cells" data-spot={name}>
      {length === 0 && <span className="rest">empty</span>}
      {from > 0 && <span className="rest">{grouped(from)} more</span>}
      {cells.map((cell) => (
        <div className="member" key={cell.index}>
          <Box spot={cellSpot(name, cell.index)} value={cell} skipped={cell.index > from} />
          <span className="end">{endAt(cell.index)}</span>
        </div>
      ))}
      {rest > 0 && <span className="rest">{grouped(rest)} more</span>}
    </div>
  );
}

function Removed({ view: { name, removed } }: Props): ReactElement {
  return (
    <div className="exit">
      {removed !== undefined && (
        <s className="removed" data-spot={cellSpot(name, REMOVED)} title="Just taken out">
          {removed}
        </s>
      )}
    </div>
  );
}
