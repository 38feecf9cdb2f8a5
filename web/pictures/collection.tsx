// A collection's card: its name and size, the way to its other cells, and its picture.

import { type ReactElement, type ReactNode, use } from "react";
import type { CollectionView } from "../../src/entry/debugging.ts";
import { ArrayPicture } from "./array.tsx";
import { ActionsContext, classes, type Subject, SubjectContext } from "./box.tsx";
import { Icon, IconButton } from "./icon.tsx";
import { IndexField } from "./indexField.tsx";
import { Members, QueuePicture, StackPicture } from "./members.tsx";

interface Props {
  readonly view: CollectionView;
  readonly bars: boolean;
  /** What stands after its name. */
  readonly children?: ReactNode;
}

const CELL_PITCH = 46;

export function Collection({ view, bars, children }: Props): ReactElement {
  const { name, type, size, cells, length, written, read } = view;
  const actions = use(ActionsContext);
  const { depth, isHidden } = use(SubjectContext) as Subject;
  // An array's card is wider than its cells, to leave room for an index that has run off the end.
  const flexBasis = type === "array" ? Math.max(210, CELL_PITCH * (cells.length + 1.5)) : undefined;
  return (
    <div className={classes("card", type, written && "rewritten")} data-variable={name} style={{ flexBasis }}>
      <div className="caption">
        <button
          type="button"
          className={classes("name", read && "consulted")}
          title={`What last changed ${name}?`}
          disabled={isHidden}
          onClick={() => actions?.ask(name, depth)}
        >
          {name}
        </button>
        {children}
        <span className="kind">
          {type}, {size}
        </span>
        {cells.length < length && <Pager view={view} />}
        {type === "array" && (
          <button type="button" className="tool" aria-pressed={bars} onClick={actions?.toggleBars}>
            <Icon name="bars" /> Bars
          </button>
        )}
      </div>
      {type === "array" && <ArrayPicture view={view} bars={bars} />}
      {type === "stack" && <StackPicture view={view} />}
      {type === "queue" && <QueuePicture view={view} />}
      {type === "set" && <Members view={view} />}
    </div>
  );
}

function Pager({ view }: Pick<Props, "view">): ReactElement {
  const { key, name, type, from, cells, length } = view;
  const actions = use(ActionsContext);
  const to = from + cells.length;
  const scroll = (start: number): void => actions?.scroll(key, Math.max(0, start));
  return (
    <span className="pager">
      <IconButton
        icon={type === "stack" ? "up" : "left"}
        label={`Earlier in ${name}`}
        disabled={from === 0}
        onClick={() => scroll(from - cells.length)}
      />
      {type === "array" && <IndexField view={view} onGo={scroll} />}
      <IconButton
        icon={type === "stack" ? "down" : "right"}
        label={`Later in ${name}`}
        disabled={to === length}
        onClick={() => scroll(to)}
      />
    </span>
  );
}
