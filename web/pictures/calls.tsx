// The tree of a run's calls. A click or Enter goes to a call, and the arrows move, unfold and fold.

import { type KeyboardEvent, type ReactElement, useLayoutEffect, useRef, useState } from "react";
import { grouped } from "../../src/entry/language.ts";
import type { CallTreeRow } from "../../src/entry/session.ts";
import { classes } from "./box.tsx";
import { Icon } from "./icon.tsx";
import { reveal } from "./reveal.ts";

interface Props {
  readonly rows: readonly CallTreeRow[];
  /** The index of the call that the run is in, or -1. */
  readonly current: number;
  readonly onGo: (step: number) => void;
  /** Unfolds or folds a call, or lists the calls that a row stands for. */
  readonly onToggle: (row: CallTreeRow) => void;
}

const GUIDES: Readonly<Record<string, string>> = { "│": "through", "├": "branch", "└": "last" };

/** The tree's parent element must be the pane that scrolls. */
export function Calls({ rows, current, onGo, onToggle }: Props): ReactElement {
  const tree = useRef<HTMLDivElement>(null);
  const [visited, setVisited] = useState<string>();
  const item = (at: number): HTMLElement | undefined => tree.current?.children[at] as HTMLElement | undefined;
  const currentKey = rows[current]?.key;
  useLayoutEffect(() => {
    if (currentKey) reveal(tree.current?.parentElement, tree.current?.querySelector(".here"));
  }, [currentKey]);
  const stop = rows.some(({ key }) => key === visited) ? visited : (currentKey ?? rows[0]?.key);
  const activate = (row: CallTreeRow, at: number): void => {
    if (row.stop === undefined) {
      // The row gives way to the calls that it stands for, so the keyboard waits on its neighbour.
      item(row.rest?.side === "later" ? at - 1 : at + 1)?.focus();
      onToggle(row);
    } else onGo(row.stop);
  };
  const press = (event: KeyboardEvent, row: CallTreeRow, at: number): void => {
    const toRow = (index: number) => (): void => item(index)?.focus();
    const toggle = (): void => onToggle(row);
    const caller = rows.findLastIndex(({ depth }, each) => each < at && depth < row.depth);
    const action = {
      ArrowUp: toRow(at - 1),
      ArrowDown: toRow(at + 1),
      Home: toRow(0),
      End: toRow(rows.length - 1),
      ArrowLeft: row.state === "open" ? toggle : toRow(caller),
      ArrowRight: row.state === "folded" ? toggle : toRow(row.state === "open" ? at + 1 : at),
      Enter: (): void => activate(row, at),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  };
  return (
    <div className="calls" role="tree" aria-label="Calls" ref={tree}>
      {rows.map((row, at) => (
        <div
          role="treeitem"
          key={row.key}
          className={classes("call", row.state, at === current && "here")}
          aria-level={row.depth + 1}
          aria-expanded={folds(row) ? row.state === "open" : undefined}
          aria-selected={at === current}
          tabIndex={row.key === stop ? 0 : -1}
          onFocus={() => setVisited(row.key)}
          onKeyDown={(event) => press(event, row, at)}
          onClick={({ target }) =>
            folds(row) && (target as Element).closest(".twist") ? onToggle(row) : activate(row, at)
          }
        >
          <Contents row={row} />
        </div>
      ))}
    </div>
  );
}

function folds({ state }: CallTreeRow): boolean {
  return state === "open" || state === "folded";
}

function Contents({ row }: { readonly row: CallTreeRow }): ReactElement {
  const { guide, state, label, outcome, stop, line } = row;
  return (
    <>
      {guide.match(/../g)?.map((pair, at) => (
        <span key={at} className={classes("guide", GUIDES[pair.trim()])} />
      ))}
      {state !== "more" && (
        <span className={classes("twist tool", state)}>
          {folds(row) && <Icon name={state === "open" ? "down" : "right"} />}
        </span>
      )}
      <span className="cause">
        <span className="fact">{label}</span> <b className="outcome">{outcome}</b>{" "}
        {stop !== undefined && (
          <span className="when">
            step {grouped(stop)}, line {line}
          </span>
        )}
      </span>
    </>
  );
}
