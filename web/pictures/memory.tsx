// The memory at a step, as pictures. The page and VS Code's Memory view both draw it.

import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { MemoryView, StopView } from "../../src/entry/debugging.ts";
import { counted } from "../../src/entry/language.ts";
import { ActionsContext, Box, classes, type PictureActions, Was } from "./box.tsx";
import { Collection } from "./collection.tsx";
import { Motion } from "./motion.tsx";

interface Props {
  readonly view: MemoryView;
  readonly bars: boolean;
  readonly actions: PictureActions;
  /** The milliseconds until the next picture, if that is known. */
  readonly within?: number | undefined;
}

export function Memory({ view, bars, actions, within = Number.POSITIVE_INFINITY }: Props): ReactElement {
  const { variables, more, stop } = view;
  const scalars = variables.flatMap((each) => ("cells" in each ? [] : each));
  const collections = variables.filter((each) => "cells" in each);
  const [stacks, rows] = [true, false].map((upright) =>
    collections
      .filter(({ type }) => (type === "stack") === upright)
      .map((each) => <Collection key={each.name} view={each} bars={bars} />),
  );
  return (
    <ActionsContext value={actions}>
      <Motion view={view} within={within}>
        <div className="rows">
          {variables.length === 0 && <p className="remark">No variables yet. They appear here as you step.</p>}
          <div className={classes("scalars", collections.length === 0 && "alone")}>
            {scalars.map((each) => (
              <div className="scalar" key={each.name}>
                <span className="name">{each.name}</span>
                <Box spot={each.name} value={each} />
                <Was value={each} />
              </div>
            ))}
            {stop.shown.map(({ label, expression, text }) => (
              <div className="scalar shown" key={label}>
                <span className="name">{label}</span>
                <button type="button" className="box" title="Why?" onClick={() => actions.ask(expression)}>
                  {text}
                </button>
              </div>
            ))}
          </div>
          {rows}
          <SpecClaims claims={stop.claims.filter(({ inSpec }) => inSpec)} />
          {more > 0 && <p className="remark">And {counted(more, "more variable")}.</p>}
        </div>
        {stacks}
        {stop.output && <Output output={stop.output} />}
      </Motion>
    </ActionsContext>
  );
}

const STATUSES = {
  holding: ["✓", "holds"],
  broken: ["✗", "is broken"],
  unreached: ["○", "is not yet reached"],
} as const;

/** They stand in another file, so the code has no line to mark. */
function SpecClaims({ claims }: { readonly claims: StopView["claims"] }): ReactElement | false {
  return (
    claims.length > 0 && (
      <ul className="spec-claims" aria-label="Claims of the spec">
        {claims.map(({ role, text, status, span }) => (
          <li key={span.start} className={status} title={`This claim ${STATUSES[status][1]}`}>
            <b role="img" aria-label={STATUSES[status][1]}>
              {STATUSES[status][0]}
            </b>{" "}
            {role} <code>{text}</code>
          </li>
        ))}
      </ul>
    )
  );
}

function Output({ output: { lines, count } }: { readonly output: NonNullable<StopView["output"]> }): ReactElement {
  const paper = useRef<HTMLPreElement>(null);
  useLayoutEffect(() => void (count > 0 && paper.current?.scrollTo(0, paper.current.scrollHeight)), [count]);
  return (
    <div className="card output">
      <div className="caption">
        <span className="name">Output</span>
        <span className="kind">
          {counted(count, "line")}
          {count > lines.length && `, the last ${lines.length}`}
        </span>
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre ref={paper} role="log" aria-label="Output" tabIndex={0}>
        {lines.join("\n")}
      </pre>
    </div>
  );
}
