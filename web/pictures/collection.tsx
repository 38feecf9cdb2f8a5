// A collection's card: its name and size, the way to its other cells, and its picture.

import { type ReactElement, use } from "react";
import type { CollectionView } from "../../src/debugger/view.ts";
import { grouped } from "../../src/source/text.ts";
import { ArrayPicture } from "./array.tsx";
import { classes, WishesContext } from "./box.tsx";
import { Icon, IconButton } from "./icon.tsx";
import { Members, QueuePicture, StackPicture } from "./members.tsx";

interface Props {
  readonly view: CollectionView;
  readonly bars: boolean;
}

const CELL_PITCH = 46;

export function Collection({ view, bars }: Props): ReactElement {
  const { name, type, size, cells, length, written, read } = view;
  const wishes = use(WishesContext);
  // There is room for an index that has run off the end.
  const flexBasis = type === "array" ? Math.max(210, CELL_PITCH * (cells.length + 1.5)) : undefined;
  return (
    <div className={classes("card", type, written && "rewritten")} data-variable={name} style={{ flexBasis }}>
      <div className="caption">
        <button
          type="button"
          className={classes("name", read && "consulted")}
          title={`What last changed ${name}?`}
          onClick={() => wishes?.ask(name)}
        >
          {name}
        </button>
        <span className="kind">
          {type}, {size}
        </span>
        {cells.length < length && <Pager view={view} />}
        {type === "array" && (
          <button type="button" className="tool" aria-pressed={bars} onClick={wishes?.toggleBars}>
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

function Pager({ view: { name, type, from, cells, length } }: Pick<Props, "view">): ReactElement {
  const wishes = use(WishesContext);
  const to = from + cells.length;
  const scroll = (start: number): void => wishes?.scroll(name, Math.max(0, Math.min(length, Math.floor(start))));
  return (
    <span className="pager">
      <IconButton
        icon={type === "stack" ? "up" : "left"}
        label={`Earlier in ${name}`}
        disabled={from === 0}
        onClick={() => scroll(from - cells.length)}
      />
      {type === "array" && (
        <input
          inputMode="numeric"
          aria-label={`Show ${name} from this index`}
          title="Type an index, and press Enter"
          placeholder={`${grouped(from)} to ${grouped(to - 1)}`}
          size={2 * grouped(length).length + 3}
          onKeyDown={({ key, currentTarget }) => {
            if (key !== "Enter") return;
            scroll(Number(currentTarget.value.replace(/\D/g, "")));
            currentTarget.value = "";
          }}
        />
      )}
      <IconButton
        icon={type === "stack" ? "down" : "right"}
        label={`Later in ${name}`}
        disabled={to === length}
        onClick={() => scroll(to)}
      />
    </span>
  );
}
