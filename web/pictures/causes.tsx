// The tree of a value's causes. A click on a cause goes to its step.

import type { KeyboardEvent, ReactElement } from "react";
import { type CauseRow, type CausesView, whyNoCauses } from "../../src/entry/explaining.ts";
import { grouped } from "../../src/entry/language.ts";
import { classes } from "./box.tsx";
import { Icon, IconButton } from "./icon.tsx";

interface Props {
  readonly causes: CausesView;
  /** The step that the user is at. */
  readonly step: number;
  readonly onGo: (step: number) => void;
  readonly onToggle: (row: CauseRow) => void;
  /** Tells which row the user is pointing at, if any. */
  readonly onPoint?: (row: CauseRow | undefined) => void;
}

export function Causes({ causes, ...props }: Props): ReactElement {
  const { question, step: asked, rows } = causes;
  return (
    <div className="causes">
      <p className="asked">
        <span>
          <code>{question}</code> at step {grouped(asked)}
          {rows.length === 0 && ` ${whyNoCauses(causes)}`}
        </span>
        {props.step !== asked && (
          <button type="button" className="tool" onClick={() => props.onGo(asked)}>
            <Icon name="step" mirrored={asked < props.step} /> Return to step {grouped(asked)}
          </button>
        )}
      </p>
      <ul aria-label={`Causes of ${question}`}>
        {rows.map((row) => (
          <Row key={row.state === "note" ? `${row.id} ${row.label}` : row.id} row={row} {...props} />
        ))}
      </ul>
    </div>
  );
}

function Row({ row, step, onGo, onToggle, onPoint }: Omit<Props, "causes"> & { readonly row: CauseRow }): ReactElement {
  const { guides, state, label, role, when, command, working, outcome, stop } = row;
  const folds = state === "open" || state === "folded";
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const all = [...(event.currentTarget.closest("ul")?.querySelectorAll<HTMLElement>("button.cause") ?? [])];
    const by = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!event.key.startsWith("Arrow")) return;
    event.preventDefault();
    if (by) all[all.indexOf(event.currentTarget) + by]?.focus();
    else if (state === (event.key === "ArrowLeft" ? "open" : "folded")) onToggle(row);
  };
  return (
    <li
      className={classes(
        role === "index" && "chooser",
        role === "test" && "decision",
        state !== "note" && stop === step && "here",
      )}
    >
      {guides.map((guide, at) => (
        <span key={at} className={classes("guide", guide)} />
      ))}
      {folds ? (
        <IconButton
          icon={state === "open" ? "down" : "right"}
          className={`twist ${state}`}
          label={`${state === "open" ? "Fold" : "Unfold"} ${label}`}
          tabIndex={-1}
          onClick={() => onToggle(row)}
        />
      ) : (
        state !== "note" && <span className="twist" />
      )}
      {state === "note" ? (
        <span className="kind">{label}</span>
      ) : (
        <button
          type="button"
          className="cause"
          title={`Go to step ${grouped(stop)}`}
          aria-expanded={folds ? state === "open" : undefined}
          onClick={() => onGo(stop)}
          onKeyDown={onKeyDown}
          onFocus={() => onPoint?.(row)}
          onBlur={() => onPoint?.(undefined)}
          onPointerEnter={() => onPoint?.(row)}
          onPointerLeave={() => onPoint?.(undefined)}
        >
          <span className="fact">
            {label}
            {row.remark && <span className="kind"> {row.remark}</span>}
          </span>{" "}
          <code className="how">
            {command}
            {working && <b> → {working}</b>}
            {outcome && <b className="outcome"> → {outcome}</b>}
            {row.see && ` (see ${row.see.where})`}
          </code>{" "}
          <span className="when">{when}</span>
        </button>
      )}
    </li>
  );
}
