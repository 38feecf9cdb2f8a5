// One value, which asks where it came from when it is clicked.

import { type CSSProperties, createContext, type KeyboardEvent, type ReactElement, use } from "react";
import type { CellView, ScalarView } from "../../src/entry/debugging.ts";

/** What the pictures can ask of whoever shows them. */
export interface PictureActions {
  readonly ask: (expression: string) => void;
  readonly scroll: (name: string, from: number) => void;
  readonly toggleBars: () => void;
}

export const ActionsContext = createContext<PictureActions | undefined>(undefined);

export function classes(...names: readonly (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

interface Props {
  /** Its place in the picture, which is also the expression that names it, such as `a[3]`. */
  readonly spot: string;
  readonly value: CellView | ScalarView;
  /** Tab passes it by, and the arrows reach it from its neighbour. */
  readonly skipped?: boolean;
  /** Draws it as a bar of this size. */
  readonly bar?: CSSProperties | undefined;
}

export function Box({ spot, value: { text, written, read }, skipped, bar }: Props): ReactElement {
  const actions = use(ActionsContext);
  return (
    <button
      type="button"
      className={classes("box", bar && "bar", written && "written", read && "read")}
      style={bar}
      data-spot={spot}
      tabIndex={skipped ? -1 : 0}
      title={`Why is ${spot} ${text}?`}
      aria-label={`${spot} = ${text}${written ? ", just written" : ""}${read ? ", read next" : ""}`}
      onClick={() => actions?.ask(spot)}
      onKeyDown={toNeighbour}
    >
      <span>{text}</span>
    </button>
  );
}

const SIDEWAYS: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function toNeighbour(event: KeyboardEvent<HTMLElement>): void {
  const by = SIDEWAYS[event.key];
  const boxes = [...(event.currentTarget.closest(".cells")?.querySelectorAll<HTMLElement>("button") ?? [])];
  if (!by || boxes.length === 0) return;
  event.preventDefault();
  boxes[boxes.indexOf(event.currentTarget) + by]?.focus();
}

/** What a place held before the last step. The line is there even when empty, so that the picture does not jump. */
export function Was({ value: { written, was, text } }: Pick<Props, "value">): ReactElement {
  return <span className="was">{written && (was === undefined ? "new" : was === text ? "same" : `was ${was}`)}</span>;
}
