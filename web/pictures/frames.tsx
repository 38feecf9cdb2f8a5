// The calls that are running. The stack grows downwards, so that a frame stays where it is while its callees come and go.

import { type CSSProperties, Fragment, type ReactElement, use, useLayoutEffect, useRef } from "react";
import type { FrameView, MemoryView, VariableView } from "../../src/entry/debugging.ts";
import { counted, grouped } from "../../src/entry/language.ts";
import { ActionsContext, classes } from "./box.tsx";
import { reveal } from "./reveal.ts";
import { Variable } from "./variable.tsx";

interface Props {
  readonly view: MemoryView;
  readonly bars: boolean;
  readonly aliases: readonly VariableView[];
}

/** Each frame is indented under its caller, up to this many times. */
const DEEPEST_INDENT = 7;

const indented = (level: number): CSSProperties => ({ "--level": Math.min(level, DEEPEST_INDENT) }) as CSSProperties;

export function Frames({ view: { stop, locals }, ...props }: Props): ReactElement {
  const { depth, returned } = stop.stack;
  const frames = stop.stack.frames.toReversed();
  const list = useRef<HTMLOListElement>(null);
  // An answer that opens takes room from the pane, and would push the chosen frame out of view.
  useLayoutEffect(() => {
    const pane = list.current?.closest(".pictures")?.parentElement as HTMLElement;
    let height = pane.clientHeight;
    const observer = new ResizeObserver(() => {
      if (pane.clientHeight < height) reveal(pane, list.current?.querySelector(".chosen"), { margin: 12 });
      height = pane.clientHeight;
    });
    observer.observe(pane);
    return () => observer.disconnect();
  }, []);
  return (
    <ol ref={list} className="frames" aria-label="Running calls, the outermost first">
      {frames.map((frame, at) => {
        const omitted = frame.depth - (frames[at - 1]?.depth ?? -1) - 1;
        const variables = frame.depth > 0 ? (locals.at(-1 - at) ?? []) : [];
        const state = frame.depth < depth ? "waiting" : stop.failed ? "failed" : "running";
        return (
          <Fragment key={frame.calledAt}>
            {omitted > 0 && (
              <li className="omitted" style={indented(at)}>
                {counted(omitted, "more call")}
              </li>
            )}
            <li className={classes("frame", state, frame.isChosen && "chosen")} style={indented(at)}>
              <Heading frame={frame} verb={VERBS[state]} isBrief={variables.some(({ standsFor }) => standsFor)} />
              <div className="locals">
                {variables.map((each) => (
                  <Variable key={each.key} view={each} neighbours={variables} {...props} />
                ))}
              </div>
            </li>
          </Fragment>
        );
      })}
      {returned && (
        <li className="frame returned" style={indented(frames.length)}>
          <span className="name">{returned.name}</span> <span className="state">has returned</span>{" "}
          {returned.value !== undefined && <span className="result">{returned.value}</span>}
        </li>
      )}
    </ol>
  );
}

const VERBS = { waiting: "waits at", running: "is at", failed: "stops at" } as const;

interface HeadingProps {
  readonly frame: FrameView;
  readonly verb: string;
  /** Leaves out the arguments, which with `var` parameters would fill the line and repeat the arrows below it. */
  readonly isBrief: boolean;
}

function Heading({ frame, verb, isBrief }: HeadingProps): ReactElement {
  const actions = use(ActionsContext);
  const { depth, name, line, loops, isChosen, awaits, results } = frame;
  return (
    <button
      type="button"
      className="heading"
      aria-current={isChosen}
      title="Choose this frame, to see its line and to ask about its variables"
      onClick={() => actions?.choose(depth)}
    >
      <span className="name">{isBrief ? name.replace(/\(.*/s, "") : name}</span>{" "}
      <span className="state">
        {line === undefined ? "has ended" : `${verb} line ${grouped(line)}`}
        {loops[0] && ` (${loops[0]})`}
        {awaits && (
          <>
            {" "}
            for <code>{awaits}</code>
          </>
        )}
      </span>
      {results.map(({ call, value }, at) => (
        <span className="got" key={at}>
          {" "}
          <code>{call}</code> gave <b>{value}</b>
        </span>
      ))}
    </button>
  );
}
