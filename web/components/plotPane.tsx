// A value over the whole run. A click goes to its step.

import { type PointerEvent, type ReactElement, useMemo, useState } from "react";
import { type Plot, type PlotColumn, type PlotPoint, resampled } from "../../src/entry/explaining.ts";
import { grouped } from "../../src/entry/language.ts";
import { clampIndex } from "../../src/entry/session.ts";
import { usePage } from "../state/page.ts";
import { Question } from "./question.tsx";

const MAX_COLUMNS = 400;
/** How far to each side of the pointer a click looks for an extreme, in pixels. */
const REACH = 10;

export function PlotPane(): ReactElement {
  const { session } = usePage();
  const plot = session.answers.plot?.plot;
  return (
    <>
      <Question
        label="Expression to plot"
        placeholder="an integer, or a collection for its length"
        verb="Plot"
        onAsk={(text) => session.ask("plot", text)}
      />
      {plot ? (
        <Chart plot={plot} />
      ) : (
        <p className="body remark">See how a value rises and falls over the whole run.</p>
      )}
    </>
  );
}

/** Each column is drawn from its lowest value to its highest, in the order in which it had them. */
function outline(columns: readonly PlotColumn[]): { line: string; area: string } {
  let [line, area] = ["", ""];
  for (const [at, { low, high }] of columns.entries()) {
    if (!low || !high) continue;
    const [first, last] = (low.step <= high.step ? [low, high] : [high, low]).map(({ height }) => 1 - height);
    line += `${columns[at - 1]?.low ? "L" : "M"}${at} ${first}h.5V${last}h.5`;
    area += `M${at} 1V${1 - high.height}h1V1z`;
  }
  return { line, area };
}

function Chart({ plot }: { readonly plot: Plot }): ReactElement {
  const { session, picture } = usePage();
  const { title, low, high, steps, complete } = plot;
  const columns = useMemo(() => resampled(plot, Math.min(MAX_COLUMNS, plot.columns.length)), [plot]);
  const { line, area } = useMemo(() => outline(columns), [columns]);
  const [pointed, point] = useState<Pick<PlotPoint, "step"> & Partial<PlotPoint>>();
  const go = (step: number): void => void session.move({ kind: "goto", step });
  const left = (step: number): string => `${(100 * Math.min(steps + 1, step + 0.5)) / (steps + 1)}%`;
  /** A narrow column is hard to hit, so of the extremes within reach, the one nearest the pointer counts. */
  const under = ({ clientX, clientY, currentTarget }: PointerEvent): typeof pointed => {
    const { x, bottom, width, height } = currentTarget.getBoundingClientRect();
    const at = (offset: number): number =>
      clampIndex(Math.floor(((clientX + offset - x) / width) * columns.length), columns.length);
    const reach = columns.length > steps ? 0 : REACH;
    const distance = (each: PlotPoint): number =>
      Math.hypot(x + (width * each.step) / (steps + 1) - clientX, bottom - height * each.height - clientY);
    const near = columns.slice(at(-reach), at(reach) + 1).flatMap((each) => [each.low ?? [], each.high ?? []].flat());
    return near.sort((a, b) => distance(a) - distance(b))[0] ?? { step: columns[at(0)]?.from ?? 0 };
  };
  const extreme = (word: string, { text, step }: PlotPoint): ReactElement => (
    <button type="button" className="tool" onClick={() => go(step)}>
      {word} {text} at step {grouped(step)}
    </button>
  );
  return (
    <div className="body plot">
      <p className="asked">
        <span>
          <code>{title}</code>
          {pointed?.text && <code> = {pointed.text}</code>}
          {pointed ? ` at step ${grouped(pointed.step)}` : low.text === high.text && ` is always ${low.text}`}
        </span>
        {low.text !== high.text && (
          <span>
            {extreme("lowest", low)}
            {extreme("highest", high)}
          </span>
        )}
      </p>
      <div
        className="chart"
        onPointerMove={(event) => point(under(event))}
        onPointerLeave={() => point(undefined)}
        onPointerUp={(event) => event.button === 0 && go(under(event)?.step ?? 0)}
      >
        <svg viewBox={`0 0 ${columns.length} 1`} preserveAspectRatio="none" role="img" aria-label={`Plot of ${title}`}>
          <path className="area" d={area} />
          <path className="curve" d={line} />
        </svg>
        <span className="now" style={{ left: left(picture.view?.stop.step ?? 0) }} />
        {pointed && (
          <span className="spot" style={{ left: left(pointed.step), bottom: `${100 * (pointed.height ?? 0)}%` }} />
        )}
      </div>
      <p className="axis kind">
        <span>step 0</span>
        <span>
          {grouped(steps)}
          {!complete && ", and the run goes on"}
        </span>
      </p>
    </div>
  );
}
