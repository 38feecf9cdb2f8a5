// One value, which asks where it came from when it is clicked.

import { type CSSProperties, createContext, type KeyboardEvent, type ReactElement, use } from "react";
import type { CellView, ScalarView } from "../../src/entry/debugging.ts";
import { cellSpot } from "./journeys.ts";

/** What the pictures can ask of whoever shows them. */
export interface PictureActions {
  /** With a `depth`, the expression is to be read in that frame, which becomes the chosen one. */
  readonly ask: (expression: string, depth?: number) => void;
  readonly choose: (depth: number) => void;
  readonly scroll: (key: string, from: number) => void;
  readonly toggleBars: () => void;
}

export const ActionsContext = createContext<PictureActions | undefined>(undefined);

/** The variable that is being drawn. */
export interface Subject {
  readonly key: string;
  readonly name: string;
  /** The frame in which its name means it. There is none if it does so in the chosen frame. */
  readonly depth: number | undefined;
  /** Its name means another variable there too, so no question can name it. */
  readonly isHidden: boolean;
}

export const SubjectContext = createContext<Subject | undefined>(undefined);

export function classes(...names: readonly (string | false | undefined)[]): string {
  return names.filter(Boolean).join(" ");
}

interface Props {
  readonly value: CellView | ScalarView;
  /** Tab passes it by, and the arrows reach it from its neighbour. */
  readonly skipped?: boolean;
  /** Draws it as a bar of this size. */
  readonly bar?: CSSProperties | undefined;
}

export function Box({ value, skipped, bar }: Props): ReactElement {
  const { text, written, read } = value;
  const actions = use(ActionsContext);
  const { key, name, depth, isHidden } = use(SubjectContext) as Subject;
  const [spot, expression] = [key, name].map((each) => ("index" in value ? cellSpot(each, value.index) : each));
  return (
    <button
      type="button"
      className={classes("box", bar && "bar", written && "written", read && "read")}
      style={bar}
      data-spot={spot}
      data-expression={expression}
      data-depth={depth}
      disabled={isHidden}
      tabIndex={skipped ? -1 : 0}
      title={isHidden ? `Another ${name} hides this one` : `Why is ${expression} ${text}?`}
      aria-label={`${expression} = ${text}${written ? ", just written" : ""}${read ? ", read next" : ""}`}
      onClick={() => actions?.ask(expression as string, depth)}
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
  return (
    <span className={classes("was", was === undefined && "new")}>
      {written && (was === undefined ? "new" : was === text ? "same" : `was ${was}`)}
    </span>
  );
}
