// The memory at a step, as pictures. The page and VS Code's Memory view both draw it.

import { type ReactElement, useLayoutEffect, useRef } from "react";
import type { MemoryView, StopView, VariableView } from "../../src/entry/debugging.ts";
import { counted } from "../../src/entry/language.ts";
import { ActionsContext, classes, type PictureActions } from "./box.tsx";
import { Frames } from "./frames.tsx";
import { Motion } from "./motion.tsx";
import { Variable } from "./variable.tsx";

interface Props {
  readonly view: MemoryView;
  readonly bars: boolean;
  readonly actions: PictureActions;
  /** The milliseconds until the next picture, if that is known. */
  readonly within?: number | undefined;
}

/** Arrays of up to this many cells stand beside the calls, and stay in view while those scroll. */
const NARROW = 4;

export function Memory({ view, bars, actions, within = Number.POSITIVE_INFINITY }: Props): ReactElement {
  const { variables, locals, more, stop } = view;
  const { depth, frames, chosen, returned } = stop.stack;
  const hasCalls = depth > 0 || returned !== undefined;
  // The locals of the program's own blocks stand among its variables.
  const own = [...variables, ...(locals.at(-1) ?? [])];
  const aliases = locals[frames.findIndex((each) => each.depth === chosen)] ?? [];
  const draw = (each: VariableView): ReactElement => (
    <Variable key={each.key} view={each} {...{ bars, aliases }} neighbours={own} />
  );
  const collections = own.filter((each) => "cells" in each);
  const isNarrow =
    collections.length > 0 && collections.every(({ type, length }) => type === "array" && length <= NARROW);
  const [stacks, rows] = [true, false].map((upright) =>
    collections.filter(({ type }) => (type === "stack") === upright).map(draw),
  );
  return (
    <ActionsContext value={actions}>
      <Motion view={view} within={within}>
        <div className={classes("rows", hasCalls && isNarrow && "narrow")}>
          {own.length === 0 && !hasCalls && <p className="remark">No variables yet. They appear here as you step.</p>}
          <div className={classes("scalars", collections.length === 0 && !hasCalls && "alone")}>
            {own.filter((each) => !("cells" in each)).map(draw)}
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
        {hasCalls && <Frames {...{ view, bars, aliases }} />}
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
